"""One default run of the whole study: its results, its report, and the docs that quote it."""
import functools
import json
import pathlib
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
for (const table of document.querySelectorAll(".panels table, [id^=table-claims-] table"))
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
VERDICTS = ["holds", "partly", "fails", "untestable"]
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
            self.assertEqual(claim["readings"][0]["verdict"], claim["verdict"])
            self.assertEqual(set(claim["rests_on"]), {c["assumption"] for c in claim["changes"]})
            self.assertTrue(claim["paper"] and claim["rule"])
            fair = sorted((reading["verdict"] for reading in claim["readings"]
                           if not reading["reading"].startswith("For comparison")),
                          key=VERDICTS.index)
            self.assertEqual((fair[0], fair[-1]), (claim["verdict"], claim["strictest"]))
            self.assertEqual(bool(claim["turns_on"]), fair[0] != fair[-1], claim["id"])
            if claim["id"] == "share-in-cdf":
                self.assertEqual(claim["verdict"], "untestable")
                self.assertGreater(claim["figures"][0]["value"], 0.9)

    def test_the_readme_the_terminal_and_the_page_count_alike(self):
        claims = json.loads((study() / "out/results.json").read_text())["claims"]
        sure = sum(claim["strictest"] == "holds" for claim in claims)
        open_ = sum(claim["strictest"] != claim["verdict"] for claim in claims)
        for name in ("README.md", "printed", "out/report.html"):
            self.assertIn(f"{sure} hold however they are read, {open_} depend on the reading",
                          " ".join((study() / name).read_text().split()), name)

    def test_an_assumption_that_a_verdict_rests_on_changes_it(self):
        claims = json.loads((study() / "out/results.json").read_text())["claims"]
        for name in ("error-1000-points", "time-2.9-n5", "table-p80"):
            (claim,) = (claim for claim in claims if claim["id"] == name)
            change = claim["changes"][0]
            done = subprocess.run(
                [PROGRAM, "reproduce", "--only", name, "--out", study() / "one", "--json",
                 "--assume", f"{change['assumption']}={change['alternative']}"],
                check=True, capture_output=True)
            (changed,) = json.loads(done.stdout)["claims"]
            self.assertEqual(changed["verdict"], change["verdict"])
            self.assertNotEqual(changed["verdict"], claim["verdict"])

    def test_p_values_are_calibrated_on_fresh_full_runs(self):
        explanations = json.loads((study() / "out/results.json").read_text())["explanations"]
        self.assertLessEqual({"as-printed", "entries", "entries-plain-search", "entries-biased",
                              "shared-sample"}, {e["id"] for e in explanations})
        for explanation in explanations:
            self.assertTrue(0.01 <= explanation["false_alarm_share"] <= 0.1, explanation)
            self.assertGreater(explanation["recovered_share"], 2 / len(explanations), explanation)

    def test_the_figures_bear_out_every_sentence(self):
        self.assertNotIn("do not bear that out", (study() / "out/report.html").read_text())
        explanations = json.loads((study() / "out/results.json").read_text())["explanations"]
        rises = {explanation["id"]: explanation["rise_share"] for explanation in explanations}
        self.assertGreater(rises["entries"], 5 * rises["shared-sample"])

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
        self.assertLessEqual(len(lines), 130)
        self.assertLessEqual(max(len(line) for line in lines if str(study()) not in line), 100)
        for claim in results["claims"]:
            parts = [claim[key] for key in ("title", "stated", "found", "verdict", "strictest")]
            self.assertTrue(all(parts), claim["id"])
            if claim["id"] == "solve-algol-hard":  # it has a line for each of two cases
                parts[:3] = claim["stated"], claim["found"].split(" and ")[0]
            self.assertEqual(any(all(part in line for part in parts) for line in lines),
                             any(map(str.isdigit, claim["stated"])), parts)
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
                self.assertNotIn("Rule.", browser.texts(".claim")[0])
                browser.click(".claim summary")
                self.assertIn("Rule.", browser.texts(".claim")[0])
                self.assertEqual(browser.run(FAULTS), [])
            self.assertEqual(browser.errors(), [])


if __name__ == "__main__":
    unittest.main()
