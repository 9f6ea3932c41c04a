"""Reads docs/experiments.md, and does what it tells its reader to do."""
import re
import shlex
import subprocess

from support import ROOT, CommandTest

PAGE = (ROOT / "docs/experiments.md").read_text()


def rows_of_table(section):
    """Each is a mapping from a column's heading to the numbers in its cell, as they are written."""
    headings, _, *rows = [line.strip("| ").split(" | ") for line in section.splitlines()
                          if line.startswith("|")]
    return [{heading: re.findall(r"\d[\d.]*", cell) for heading, cell in zip(headings, row)}
            for row in rows]


class ExperimentTest(CommandTest):
    def make_change(self, diff):
        original, copy, old, *new = diff.splitlines()
        lines = (ROOT / original.removeprefix("--- ")).read_text().splitlines()
        self.assertEqual(lines.count(old[1:]), 1, old)
        place = lines.index(old[1:])
        lines[place:place + 1] = [line[1:] for line in new]
        self.write(copy.removeprefix("+++ "), "\n".join(lines) + "\n")

    def runs_of(self, section):
        """Makes the section's changes, and gives the arguments of each of its runs."""
        for diff in re.findall("```diff\n(.*?)```", section, re.S):
            self.make_change(diff)
        runs = []
        for command in "".join(re.findall("```sh\n(.*?)```", section, re.S)).splitlines():
            program, *arguments = shlex.split(command)
            if program == "./run":
                runs.append(arguments)
            else:
                subprocess.run([program, *arguments], cwd=self.folder, check=True,
                               capture_output=True)
        return runs

    def runs_and_rows(self):
        for name in ("examples", "legacy"):
            (self.folder / name).symlink_to(ROOT / name)
        sections = PAGE.split("\n## ")[1:]
        self.assertEqual(len(sections), 7)
        return [pair for section in sections
                for pair in zip(self.runs_of(section), rows_of_table(section), strict=True)]

    def assert_written(self, written, *values):
        digits = len(written[0].partition(".")[2])
        self.assertEqual(written, [f"{value:.{digits}f}" for value in values])
