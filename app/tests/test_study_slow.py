"""One default run of the whole study: its results, its report, and the docs that quote it."""
import functools
import json
import pathlib
import re
import shutil
import subprocess
import tempfile
import unittest

from browser import Browser
from support import PROGRAM, ROOT, undocumented_fields

FAULTS = """
const faults = [];
const page = document.documentElement;
if (page.scrollWidth > page.clientWidth) faults.push("the page scrolls sideways");
for (const svg of document.querySelectorAll("svg")) {
  const frame = svg.getBoundingClientRect();
  if (frame.width < 250) faults.push("a figure is too small");
  for (const text of svg.querySelectorAll("text")) {
    const box = text.getBoundingClientRect();
    if (box.left < frame.left - 1 || box.right > frame.right + 1 || box.bottom > frame.bottom + 1)
      faults.push("cut off: " + text.textContent);
  }
}
for (const table of document.querySelectorAll(".panels table, #table-figures table"))
  if (table.getBoundingClientRect().right > table.parentNode.getBoundingClientRect().right + 1)
    faults.push("cut off: " + table.closest("figure").id);
for (const box of document.querySelectorAll("figure .scroll")) {
  box.scrollLeft = box.scrollWidth;
  if (box.querySelector("td").getBoundingClientRect().left < 0)
    faults.push("the names of its rows scroll away: " + box.parentNode.id);
}
for (const link of document.querySelectorAll("a"))
  if (!document.getElementById(link.hash.slice(1))) faults.push("dead link " + link.hash);
for (const entry of performance.getEntriesByType("resource")) faults.push("fetched " + entry.name);
return faults;
"""
FOLDER = tempfile.TemporaryDirectory()


@functools.cache
def study():
    folder = pathlib.Path(FOLDER.name)
    shutil.copy(ROOT / "README.md", folder)
    shutil.copytree(ROOT / "docs", folder / "docs", ignore=shutil.ignore_patterns("figures"))
    (folder / "printed").write_bytes(subprocess.check_output(
        [PROGRAM, "reproduce", "--docs", folder, "--out", folder / "out"]))
    return folder


class Study(unittest.TestCase):
    def test_every_claim_has_a_measurement_a_rule_and_a_verdict(self):
        claims = json.loads((study() / "out/results.json").read_text())["claims"]
        self.assertEqual(len({claim["id"] for claim in claims}), 33)
        for claim in claims:
            self.assertRegex(claim["measured"], r"\d")
            described, fitted = claim["readings"]
            self.assertEqual((described["reading"], fitted["reading"]), ("described", "fitted"))
            for key in ("found", "measured", "verdict"):
                self.assertTrue(fitted[key])
                self.assertEqual(claim[key], described[key])
            self.assertEqual(set(claim["rests_on"]), {c["assumption"] for c in claim["changes"]})
            self.assertTrue(claim["paper"] and claim["rule"])

    def test_each_cell_of_the_figures_has_the_verdict_of_its_own_number(self):
        line = re.compile(r"  (≤ )?([\d.]+)(?: to ([\d.]+))? (%|s|min)"
                          r" +([\d.]+) \4  (\w+) +([\d.]+) \4  (\w+)$", re.M)
        lines = line.findall((study() / "printed").read_text())
        self.assertEqual(len(lines), 15)
        for is_limit, least, most, _, *cells in lines:
            for ours, verdict in (cells[:2], cells[2:]):
                factor = max(float(ours) / float(most or least),
                             0 if is_limit else float(least) / float(ours))
                expected = "holds" if factor <= 1.25 else "partly" if factor <= 2 else "fails"
                self.assertEqual(verdict, expected, (least, ours))

    def test_the_readme_the_terminal_and_the_page_open_alike(self):
        rows = json.loads((study() / "out/results.json").read_text())["tables"]
        for name in ("README.md", "printed", "out/report.html"):
            text = " ".join((study() / name).read_text().split())
            opening = text.partition("His method works")[0]
            for row in rows:
                for cost in (row["legacy"]["algol"]["objective"]["median"],
                             row["legacy"]["fitted"]["objective"]["median"],
                             row["modern"]["objective"]):
                    self.assertIn(f"{cost:.3f}", opening, name)
            self.assertIn("with his results in view", opening, name)

    def test_an_assumption_that_a_verdict_rests_on_changes_it(self):
        claims = json.loads((study() / "out/results.json").read_text())["claims"]
        for name in ("error-1000-points", "time-fortran-2.6", "gain-at-high-r"):
            (claim,) = (claim for claim in claims if claim["id"] == name)
            change = claim["changes"][0]
            done = subprocess.run(
                [PROGRAM, "reproduce", "--only", name, "--out", study() / "one", "--json",
                 "--assume", f"{change['assumption']}={change['alternative']}"],
                check=True, capture_output=True)
            (changed,) = json.loads(done.stdout)["claims"]
            self.assertEqual(changed["verdict"], change["verdict"])
            self.assertNotEqual(changed["verdict"], claim["verdict"])

    def test_the_figures_bear_out_every_sentence(self):
        self.assertNotIn("do not bear that out", (study() / "out/report.html").read_text())

    def test_the_docs_are_not_stale(self):
        def pages(root):
            found = [root / "README.md", *(root / "docs").rglob("*.*")]
            return {str(path.relative_to(root)): path.read_text() for path in found}

        fresh, kept = pages(study()), pages(ROOT)
        stale = [name for name in fresh | kept if fresh.get(name) != kept.get(name)]
        self.assertEqual(stale, [], "run ./run docs")

    def test_the_summary_is_short_and_the_manual_names_every_field(self):
        results = json.loads((study() / "out/results.json").read_text())
        lines = (study() / "printed").read_text().splitlines()
        self.assertLessEqual(len(lines), 80)
        self.assertLessEqual(max(len(line) for line in lines if str(study()) not in line), 100)
        self.assertLessEqual(len((study() / "docs/study.md").read_text().split()), 4500)
        del results["study"]  # its keys are the names of tables and their columns
        self.assertEqual(undocumented_fields(results, "reproduce"), set())

    def test_the_report_in_a_browser(self):
        page = study() / "out/report.html"
        own_text = page.read_text().partition('<details class="docs"')[0]
        self.assertNotRegex(own_text, r"\b(nan|inf)\b")
        self.assertLess(page.stat().st_size, 3e6)
        with Browser(self) as browser:
            for width in (1200, 360):
                browser.open(page, width)
                self.assertEqual(len(browser.texts(".claim")), 33)
                self.assertGreaterEqual(len(browser.texts("figure svg")), 6)
                browser.click("#claims > summary")
                self.assertNotIn("Rule.", browser.texts(".claim")[0])
                browser.click(".claim summary")
                self.assertIn("Rule.", browser.texts(".claim")[0])
                self.assertEqual(browser.run(FAULTS), [])
            self.assertEqual(browser.errors(), [])


if __name__ == "__main__":
    unittest.main()
