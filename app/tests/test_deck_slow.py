"""The FORTRAN IV deck and the port, each a witness for the other."""
import functools
import pathlib
import re
import shutil
import subprocess
import tempfile
import unittest

from support import ROOT, CommandTest

CARDS = sorted((ROOT / "legacy/deck").glob("*.f"))
FOLDER = tempfile.TemporaryDirectory()
MOVES = ["to a fixed row", "to the surface", "in fine steps", "back by q_min", "none"]
ROWS = [(0.8, -0.9), (0.8, -0.2), (0.8, 0.2), (0.8, 0.5), (0.8, 0.9), (0.95, 0.2), (0.95, 0.9)]
FIVE_ROWS = """maximize = "50 - 3 a - 2 b - 4 c - d"
subject_to = ["a + b + c + d <= 40", "a - b >= -3", "d + c >= 1"]
bounds = ["d free", "d <= 6"]
[chance]
probability = 0.85
rows = ["a + b >= 4", "b + 2 c >= 5", "a + c + d >= 6", "2 a + d >= 3", "b - d <= 9"]
sd = [1, 1.5, 1, 2, 1]
correlation = 0.3
"""


@functools.cache
def deck():
    program = pathlib.Path(FOLDER.name) / "deck"
    subprocess.run(["gfortran", "-std=legacy", "-fdefault-real-8", "-ffp-contract=off", *CARDS,
                    "-o", program], check=True)
    return program


class Deck(CommandTest):
    def need(self, tool):
        if not shutil.which(tool):
            self.skipTest(f"{tool} is not installed")

    def listing_and_answer(self, model, *flags):
        self.need("gfortran")
        answer = self.answer("solve", model, *flags, "--arithmetic", "ieee", "--trace",
                             "--punch", "cards")
        cards = (self.folder / "cards").read_text()
        self.assertLessEqual(max(map(len, cards.splitlines())), 80)
        return subprocess.check_output([deck()], input=cards, text=True), answer

    def assert_same_run(self, model, *flags):
        listing, answer = self.listing_and_answer(model, *flags)
        body = listing.split("OBJECTIVE\n")[1].split("\n0")[0].replace("X", " ")
        numbers = [float(word) for word in body.split()]
        expected = []
        for step in answer["trace"]:
            expected += [step["iteration"], step["phase"], MOVES.index(step["move"]) + 1,
                         step["estimate"], step["y"], step["lambda"], step["objective"],
                         *step["x"]]
        self.assertEqual(len(numbers), len(expected), flags)
        for printed, value in zip(numbers, expected):
            self.assertAlmostEqual(printed, value, delta=1e-7 * max(1, abs(value)), msg=flags)
        word, value = listing.splitlines()[-1].split()
        self.assertEqual(word, "OBJECTIVE")
        self.assertAlmostEqual(float(value), answer["objective"], delta=1e-7)

    def test_both_programs_agree_with_the_port_on_the_seven_rows(self):
        text = (ROOT / "examples/paper.toml").read_text()
        for p, r in ROWS:
            model = self.write("m.toml", re.sub(r"(?m)^correlation.*", f"correlation = {r}", text))
            for engine in ("algol", "fortran"):
                self.assert_same_run(model, "-p", p, "--engine", engine)

    def test_they_agree_with_five_random_rows(self):
        for engine in ("algol", "fortran"):
            self.assert_same_run(self.write("m.toml", FIVE_ROWS), "--engine", engine)

    def test_they_agree_on_what_else_the_cards_hold(self):
        self.assert_same_run(ROOT / "examples/paper.toml", "--engine", "fortran", "--seed", 7,
                             "--theta", 0.5, "--points", "100,300,900", "--margin", 0.05,
                             "--cutoff", 4, "--skip-i1", 0.1, "--start", "4,2")

    def test_the_essay_shows_real_cards_and_a_real_listing(self):
        listing, _ = self.listing_and_answer(ROOT / "examples/paper.toml", "--engine", "algol")
        for piece in (ROOT / "legacy/deck/sample/listing.txt").read_text().split(" ...\n"):
            self.assertIn(piece, listing)
        self.assertIn((ROOT / "legacy/deck/sample/cards.txt").read_text(),
                      [path.read_text() for path in CARDS])

    def test_the_cards_are_in_fixed_form_and_ftnchek_is_clean(self):
        self.assertIn("RECONSTRUCTION", CARDS[0].read_text().splitlines()[0])
        for path in CARDS:
            self.assertRegex(path.read_text(), r"\A([ -Z]{1,72}\n)+\Z")
        self.need("ftnchek")
        report = subprocess.check_output(["ftnchek", "-quiet", *CARDS], text=True)
        self.assertNotRegex(report, "(?i)warning|error")

    def test_what_the_deck_cannot_run_is_refused(self):
        solve = ["solve", ROOT / "examples/paper.toml", "--punch", "cards"]
        self.assert_refused(solve, "--engine algol")
        self.assert_refused([*solve, "--engine", "algol", "--form", "entries"], "default choices")
        self.assert_refused([*solve, "--engine", "algol", "-p", "0.8,0.9"], "one p")
        self.assertFalse((self.folder / "cards").exists())


if __name__ == "__main__":
    unittest.main()
