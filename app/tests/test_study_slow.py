"""One default run of the whole study: its results, its report, and the docs that quote it."""
import functools
import html
import json
import os
import pathlib
import re
import shutil
import subprocess
import tempfile
import unittest

from support import PROGRAM, ROOT

# Run in the browser, on a copy of the report.
PROBE = """<script>
const faults = [];
addEventListener("error", event => faults.push(event.message));
addEventListener("load", () => {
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
  for (const link of document.querySelectorAll("a"))
    if (!document.getElementById(link.hash.slice(1))) faults.push("dead link " + link.hash);
  const count = selector => document.querySelectorAll(selector).length;
  document.title = JSON.stringify({faults, figures: count("svg"), tables: count("table tbody"),
      claims: count(".claim"), fetched: performance.getEntriesByType("resource").length});
});
</script>"""
FOLDER = tempfile.TemporaryDirectory()
BROWSER = next(filter(shutil.which, ("chromium", "chromium-browser", "google-chrome")), None)


@functools.cache
def study():
    folder = pathlib.Path(FOLDER.name)
    shutil.copy(ROOT / "README.md", folder)
    shutil.copytree(ROOT / "docs", folder / "docs", ignore=shutil.ignore_patterns("figures"))
    subprocess.run([PROGRAM, "reproduce", "--docs", folder, "--out", folder / "out"], check=True,
                   capture_output=True)
    return folder


def in_chromium(page, width):
    flags = ["--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
             "--disable-component-update", "--disable-sync", "--enable-logging=stderr",
             f"--user-data-dir={page.parent}/profile", f"--window-size={width},900"]
    if os.geteuid() == 0:
        flags.append("--no-sandbox")  # Chromium does not start as root without it
    return subprocess.run([BROWSER, *flags, "--dump-dom", page.as_uri()], check=True, text=True,
                          capture_output=True, timeout=120)


class Study(unittest.TestCase):
    def test_every_claim_has_a_measurement_a_rule_and_a_verdict(self):
        claims = json.loads((study() / "out/results.json").read_text())["claims"]
        self.assertEqual(len({claim["id"] for claim in claims}), 33)
        for claim in claims:
            self.assertRegex(claim["measured"], r"\d")
            self.assertEqual(claim["readings"][0]["verdict"], claim["verdict"])
            self.assertEqual(set(claim["rests_on"]), {c["assumption"] for c in claim["changes"]})
            self.assertTrue(claim["paper"] and claim["rule"])
            self.assertIn(claim["verdict"], ("holds", "partly", "fails", "untestable"))

    def test_an_assumption_that_a_verdict_rests_on_changes_it(self):
        claims = json.loads((study() / "out/results.json").read_text())["claims"]
        for name in ("error-1000-points", "gain-at-high-r", "table-p95"):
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

    def test_the_docs_are_not_stale(self):
        def pages(root):
            found = [root / "README.md", *(root / "docs").rglob("*.*")]
            return {str(path.relative_to(root)): path.read_text() for path in found}

        fresh, kept = pages(study()), pages(ROOT)
        stale = [name for name in fresh | kept if fresh.get(name) != kept.get(name)]
        self.assertEqual(stale, [], "run ./run docs")

    def test_the_report_in_a_browser(self):
        report = (study() / "out/report.html").read_text()
        self.assertNotRegex(report, r"\b(nan|inf)\b")
        if not BROWSER:
            self.skipTest("Chromium is not installed")
        page = study() / "probed.html"
        page.write_text(report.replace("<head>", "<head>" + PROBE))
        for width in (1200, 500):
            done = in_chromium(page, width)
            self.assertNotIn("CONSOLE", done.stderr)
            seen = json.loads(html.unescape(re.search("<title>(.*?)</title>", done.stdout)[1]))
            self.assertEqual((seen["faults"], seen["fetched"], seen["claims"]), ([], 0, 33))
            self.assertGreaterEqual(min(seen["figures"], seen["tables"]), 6)


if __name__ == "__main__":
    unittest.main()
