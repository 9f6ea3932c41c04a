"""The ALGOL text and the port, each a witness for the other."""
import re
import subprocess
import textwrap
import unittest

from port_support import FIVE_ROWS, ONE_ROW, PAPER, PUBLISHED, PortTest
from support import ROOT

TEXT = ROOT / "legacy/algol/deak72.alg"
FITTED = ["--step-back", 1, "--sample-until-bound", "--sigmas", 2, "--absolute-error",
          "--form", "entries"]


class AlgolText(PortTest):
    def listing(self, cards, text=TEXT, machine=()):
        return self.run_program("algol", text, *machine, stdin=cards).stdout

    def assert_same_run(self, model, *flags, text=TEXT, changes=(), machine=()):
        """The changes are flags to the port, and lines of the text, so no card holds them."""
        with self.subTest(model=model, flags=flags, machine=machine):
            run = [self.write("m.toml", model), "--engine", "algol", *flags, *machine]
            port, cards = self.port_and_cards(*run)
            if changes:
                port = self.answer("solve", *run, *changes, "--trace")
            listing = self.listing(cards, text, machine)
            self.assert_same_words(listing, port)
            word, objective = listing.splitlines()[-1].split()
            self.assertEqual(word, "OBJECTIVE")
            self.assertAlmostEqual(float(objective) / port["objective"], 1, delta=2**-33)

    def test_described_gives_the_words_of_the_port(self):
        for model in [*PUBLISHED.values(), FIVE_ROWS]:
            self.assert_same_run(model)

    def test_fitted_gives_the_words_of_the_port(self):
        fitted = self.folder / "fitted.alg"
        done = subprocess.run(["patch", "-o", fitted, TEXT, TEXT.with_name("fitted.patch")],
                              check=True, capture_output=True, text=True)
        self.assertNotIn("Hunk", done.stdout, "the patch no longer fits its lines exactly")
        for (p, _), model in PUBLISHED.items():
            self.assert_same_run(model, "--start", "2,1" if p == 0.8 else "2.3,1",
                                 text=fitted, changes=FITTED)

    def test_they_agree_on_what_else_the_cards_hold(self):
        self.assert_same_run(PAPER.read_text(), "--seed", 7, "--theta", 0.5, "--margin", 0.05,
                             "--points", "100,300,900", "--cutoff", 4, "--start", "4,2")
        self.assert_same_run(FIVE_ROWS.replace('"-3 a', '"500 - 3 a'), "--points", "50,100,200")
        self.assert_same_run(ONE_ROW, "--start", "5,4")

    def test_they_agree_on_rough_samples_under_each_rounding(self):
        # So rough a sample often retreats, and further than to the point before.
        for seed, rule in enumerate(["cdc", "nearest", "truncate"] * 3):
            self.assert_same_run(PAPER.read_text(), "--points", "20,20,20", "--seed", seed,
                                 machine=("--rounding", rule))

    def test_what_is_not_solved_says_so(self):
        _, cards = self.port_and_cards(PAPER, "--engine", "fortran")
        self.assertRegex(self.listing(cards), "NOT SOLVED.*ONLY THE DIRECT METHOD")
        _, cards = self.port_and_cards(PAPER, "--engine", "algol")
        self.assertRegex(self.listing(cards.replace("    2000", "       2", 1)),
                         r"NOT SOLVED.*LIMIT ON ITERATIONS.*\nOBJECTIVE")

    def test_the_readme_shows_lines_of_the_text(self):
        (shown,) = re.findall(r"```algol\n(.*?)```", (ROOT / "README.md").read_text(), re.S)
        self.assertTrue(any(textwrap.indent(shown, " " * depth) in TEXT.read_text()
                            for depth in range(20)))


if __name__ == "__main__":
    unittest.main()
