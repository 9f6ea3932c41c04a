"""The study's page in a browser: its links, its layout, its print and its replay."""
import json
import math
import pathlib
import random
import shutil
import subprocess
import tempfile
import unittest

import page_checks
from browser import Browser
from replay_oracle import READ_FRAMES, faults_in
from support import PROGRAM

WIDTHS = (1280, 390, 320)
PAPER_HEIGHTS = (11.69, 11, 7)  # A4, Letter, and a short sheet that gives many more page ends
LINKS_AT_ONCE = 40  # Chromium ignores a page that changes its history 200 times in ten seconds

# Plays with a clock that the test turns by hand, and notes how long each step was to stay.
PLAY = """
const part = name => document.getElementById("replay-" + name);
const steps = [];
let due;
window.setTimeout = (then, wait) => {
  steps.push({wait, step: part("step").valueAsNumber, words: part("says").innerText});
  due = then;
  return 1;
};
part("play").click();
while (part("play").textContent === "Pause") due();
return steps;
"""


def squeezed(text):
    return "".join(text.split())


def direct_estimate(h, r, points, generator):
    """The paper's (2.6) for two rows, with the domain cut off at 4.5."""
    sides = [min(limit, 4.5) + 4.5 for limit in h]
    total = 0
    for _ in range(points):
        u, v = (generator.random() * side - 4.5 for side in sides)
        total += math.exp(-(u * u - 2 * r * u * v + v * v) / (2 - 2 * r * r))
    return math.prod(sides) * total / points / (2 * math.pi * math.sqrt(1 - r * r))


class StudyPage(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.page = pathlib.Path(folder.name) / "report.html"
        subprocess.run([PROGRAM, "reproduce", "--runs", "2", "--out", folder.name],
                       check=True, capture_output=True)

    def setUp(self):
        self.browser = self.enterContext(Browser(self))
        self.browser.open(self.page, 390)

    def tearDown(self):
        self.assertEqual(self.browser.errors(), [])

    def recordings(self):
        return json.loads(self.browser.run(
            "return document.getElementById('replay-data').textContent"))

    def assert_no_faults(self, script, widths=WIDTHS):
        for width in widths:
            self.browser.open(self.page, width)
            self.assertEqual(self.browser.wait_for(script), [], width)

    def test_each_link_shows_its_target_and_back_goes_back(self):
        links = self.browser.run("return document.links.length")
        self.assertGreater(links, 0)
        for first in range(0, links, LINKS_AT_ONCE):
            self.browser.ask("/url", url="about:blank")
            self.browser.open(self.page, 390)
            self.assertEqual(self.browser.wait_for(page_checks.FOLLOW_LINKS_AND_GO_BACK,
                                                   first, first + LINKS_AT_ONCE), [])

    def test_an_address_or_a_link_that_is_followed_again_opens_its_fold(self):
        is_shown = ("await frames(); const target = document.querySelector(':target');"
                    "return !target.closest('details:not([open])') &&"
                    "  Math.abs(target.getBoundingClientRect().top - 450) < 451")
        first, *_, last = self.browser.run(
            "return [...document.links].filter(link => !link.closest('details') &&"
            "  document.getElementById(link.hash.slice(1)).closest('details'))"
            ".map(link => link.hash)")
        self.browser.ask("/url", url="about:blank")
        for fragment in (first, last):
            self.browser.ask("/url", url=self.page.as_uri() + fragment)
            self.assertTrue(self.browser.wait_for(is_shown))
        self.browser.run("for (const fold of document.querySelectorAll('details'))"
                         "  fold.open = false")
        self.browser.click(f"a[href='{last}']:not(details *)")
        self.assertTrue(self.browser.wait_for(is_shown))

    def test_no_number_is_parted_from_its_unit(self):
        self.assert_no_faults(page_checks.PARTED_UNITS)

    def test_no_columns_run_together(self):
        self.assert_no_faults(page_checks.CROWDED_CELLS)

    def test_what_is_cut_shows_that_it_scrolls(self):
        self.assert_no_faults(page_checks.CUT_WITHOUT_A_SIGN)

    def test_the_heads_of_a_table_are_in_view_at_its_last_row(self):
        self.assert_no_faults(page_checks.HEADS_OUT_OF_VIEW, [320])

    @unittest.skipUnless(shutil.which("pdftotext"), "Poppler is not installed")
    def test_print_has_every_fold_and_no_title_at_the_foot_of_a_page(self):
        titles = set(map(squeezed, self.browser.run(
            "return [...document.querySelectorAll('h2, h3, h4, h5, summary')]"
            ".map(title => title.textContent)")))
        for height in PAPER_HEIGHTS:
            pages = self.browser.printed_pages(height)
            whole = squeezed("".join(line for page in pages for line in page))
            self.assertEqual([title for title in titles if title not in whole], [])
            # A title may take a few lines.
            feet = [squeezed("".join(page[-lines:])) for page in pages for lines in (1, 2, 3)]
            self.assertEqual(titles.intersection(feet), set(), height)
        self.assertEqual(self.browser.texts("details[open]"), [])

    def test_every_sentence_and_mark_of_the_replay_is_true_to_the_record(self):
        data = self.recordings()
        self.assertEqual([row["cost"] for row in data["rows"]],
                         [2.893, 2.943, 2.948, 2.950, 2.953, 3.1227, 3.2108])
        for name in ("algol", "fitted", "fortran"):
            self.browser.click(f"#replay-program [value={name}]")
            self.assertEqual("proves nothing" in self.browser.texts("#replay")[0], name == "fitted")
            for number, row in enumerate(data["rows"], 1):
                self.browser.click(f"#replay-row option:nth-child({number})")
                for view in ("whole", "close up"):
                    shown = json.loads(self.browser.run(READ_FRAMES))
                    faults = list(faults_in(shown, row[name], row, data))
                    self.assertEqual(faults[:3], [], (name, number, view))
                    self.browser.click("#replay-close")

    def test_a_false_alarm_at_the_start_is_as_common_as_the_replay_says(self):
        generator = random.Random(1)
        rows = [row for row in self.recordings()["rows"] if "alarms" in row["algol"]]
        self.assertTrue(rows)
        for row in rows:
            x, y, _ = row["algol"]["start"]
            tries, below = (row["algol"]["alarms"][key] for key in ("tries", "below"))
            ours = sum(direct_estimate([3 * x + y - 6, x + 8 * y - 8], row["r"], 250, generator)
                       < row["p"] for _ in range(tries))
            self.assertLess(abs(below - ours), 4 * math.sqrt(below + ours))

    def test_play_leaves_time_to_read_each_step_or_else_hides_the_words(self):
        last = self.browser.run("return +document.getElementById('replay-step').max")
        steps = self.browser.run(PLAY)
        self.assertEqual([step["step"] for step in steps], list(range(1, last)))
        for step in steps:
            words_a_minute = len(step["words"].split()) / step["wait"] * 60000
            self.assertTrue(150 < words_a_minute < 300, step)
        self.browser.click("#replay-fast")
        steps = self.browser.run(PLAY)
        self.assertEqual({(step["words"], step["wait"] < 500) for step in steps}, {("", True)})
        self.assertIn("Deák published", self.browser.texts("#replay-says")[0])

    def test_each_control_of_the_replay_changes_what_it_says(self):
        said = self.browser.texts("#replay-says")
        for control in ("next", "next", "back", "leap", "row option:last-child", "end", "play"):
            self.browser.click("#replay-" + control)
            said += self.browser.texts("#replay-says")
            self.assertNotEqual(said[-1], said[-2], control)
        self.assertEqual(self.browser.texts("#replay-play"), ["Pause"])
        self.browser.click("#replay-play")
        self.assertEqual(self.browser.texts("#replay-play"), ["Play"])

    def test_the_replay_pauses_for_the_slider_and_comes_back_as_it_was_left(self):
        state = ("return [...document.querySelectorAll('#replay :is(select, input)')]"
                 ".map(control => [control.value, control.checked])"
                 ".concat(document.getElementById('replay').innerText)")
        for control in ("row option:last-child", "program [value=fortran]", "close", "fast", "play",
                        "step"):
            self.browser.click("#replay-" + control)
        self.assertEqual(self.browser.texts("#replay-play"), ["Play"])
        left = self.browser.run(state)
        self.browser.ask("/url", url="about:blank")
        self.browser.ask("/back")
        self.assertEqual(self.browser.run(state), left)


if __name__ == "__main__":
    unittest.main()
