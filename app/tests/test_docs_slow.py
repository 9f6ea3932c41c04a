"""The commands in the docs run as written, and their links lead somewhere."""
import re
import subprocess
import unittest

from support import PROGRAM, ROOT, CommandTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", page.read_text(), re.S)


class Docs(CommandTest):
    def test_commands(self):
        (self.folder / "run").symlink_to(PROGRAM)
        (self.folder / "examples").symlink_to(ROOT / "examples")
        self.write("shop.toml", blocks(ROOT / "docs/guide.md", "toml")[0])
        # What is left out has tests of its own, or is this very run.
        lines = [line for page in PAGES if page.name != "experiments.md"
                 for block in blocks(page, "sh") for line in block.splitlines()]
        commands = [line for line in lines
                    if not re.match(r"\./run (test|python|reproduce *(#|$))", line)]
        self.assertGreater(len(commands), 10)
        for command in commands:
            done = subprocess.run(command, shell=True, cwd=self.folder, capture_output=True)
            self.assertEqual(done.returncode, 0, (command, done.stderr))

    def test_links(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
                path = page.parent / target if target else page
                self.assertTrue(path.exists(), (page, target))
                if anchor:
                    headings = re.findall("^#+ (.*)", path.read_text().lower(), re.M)
                    slugs = [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings]
                    ids = re.findall(r' id="([^"]+)"', path.read_text())
                    self.assertIn(anchor, slugs + ids, page)


if __name__ == "__main__":
    unittest.main()
