"""The FORTRAN IV deck and the port, each a witness for the other."""
import functools
import pathlib
import shutil
import subprocess
import tempfile
import unittest

from port_support import (FIVE_ROWS, ONE_ROW, PAPER, PUBLISHED, PortTest, numbers_listed,
                          numbers_traced)
from support import ROOT

CARDS = sorted((ROOT / "legacy/deck").glob("*.f"))
# The emulated machine has its own RANF.
DECK = [path for path in CARDS if not path.name.endswith("-ranf.f")]
FOLDER = tempfile.TemporaryDirectory()
# With a whole number of deviations, a count of hits can meet the bound exactly. The last bit of a
# square root then decides, and gfortran's is not the machine's.
UNTIL_BOUND = ("--sample-until-bound", "--sigmas", 1.1)
SAMPLINGS = [
    ("--estimator", "frequency"),
    ("--estimator", "frequency", "--terms", 5, "--cubic-correction", "--points", "70,250,900"),
    ("--estimator", "frequency", "--terms", 1),
    *[("--estimator", estimator, *UNTIL_BOUND, *error) for error in ((), ("--absolute-error",))
      for estimator in ("frequency", "mean", "complement")]]


@functools.cache
def built_by_gfortran():
    program = pathlib.Path(FOLDER.name) / "deck"
    subprocess.run(["gfortran", "-std=legacy", "-fdefault-real-8", "-ffp-contract=off", *CARDS,
                    "-o", program], check=True)
    return program


class Deck(PortTest):
    def need(self, tool):
        if not shutil.which(tool):
            self.skipTest(f"{tool} is not installed")

    def runs(self):
        """The seven published rows and a model with five random rows, by both programs."""
        for number, text in enumerate([*PUBLISHED.values(), FIVE_ROWS]):
            for engine in ("algol", "fortran"):
                yield self.write(f"{number}.toml", text), "--engine", engine

    def listing(self, cards, deck=DECK):
        return self.run_program("fortran", *deck, stdin=cards).stdout

    def assert_close(self, listing, port, tolerance):
        listed, traced = numbers_listed(listing), numbers_traced(port)
        self.assertEqual(len(listed), len(traced))
        word, objective = listing.splitlines()[-1].split()
        self.assertEqual(word, "OBJECTIVE")
        for printed, value in zip([*listed, float(objective)], [*traced, port["objective"]]):
            self.assertAlmostEqual(printed, value, delta=tolerance * max(1, abs(value)))

    def assert_same_run(self, *arguments, machine=()):
        with self.subTest(arguments=arguments, machine=machine):
            port, cards = self.port_and_cards(*arguments, *machine)
            deck = self.answer("fortran", *DECK, *machine, stdin=cards)
            self.assert_same_words("\n".join(deck["listing"]), port)
            algol_factor = 3 if "algol" in arguments else 1
            ratio = deck["cdc_seconds"] * algol_factor / port["cdc_seconds"]
            # So tight that a charge which the port forgets for each point would show.
            self.assertAlmostEqual(ratio, 1, delta=0.005)

    def test_the_deck_and_the_port_give_the_same_words_and_time(self):
        for arguments in self.runs():
            self.assert_same_run(*arguments)

    def test_they_agree_on_what_else_the_cards_hold(self):
        self.assert_same_run(PAPER, "--engine", "fortran", "--seed", 7, "--theta", 0.5,
                             "--points", "100,300,900", "--margin", 0.05, "--cutoff", 4,
                             "--skip-i1", 0.1, "--start", "4,2")

    def test_they_agree_on_counting_hits_and_on_sampling_to_an_accuracy(self):
        for sampling in SAMPLINGS:
            self.assert_same_run(PAPER, "--engine", "fortran", *sampling)
        self.assert_same_run(self.write("m.toml", FIVE_ROWS), "--engine", "algol", *SAMPLINGS[1])
        self.assert_same_run(self.write("m.toml", ONE_ROW), "--engine", "algol", "--estimator",
                             "frequency", "--cubic-correction", "--sample-until-bound")

    def test_the_older_points_go_to_tape_and_come_back(self):
        def changed(*changes):
            text = "".join(path.read_text() for path in DECK)
            for old, new in changes:
                self.assertEqual(text.count(old), 1)
                text = text.replace(old, new)
            return [self.write("deck.f", text)]

        port, cards = self.port_and_cards(PAPER, "--engine", "algol", "--points", "20,20,20")
        room_for_four = ("KEEP = 100", "KEEP = 2")
        self.assertGreater(len(port["trace"]), 8)
        self.assert_same_words(self.listing(cards, changed(room_for_four)), port)
        # A long retreat is rare, so this deck is made to go all the way back, again and again.
        retreats = [("IF (Y) 30, 30, 50", "IF (MOD(ITER, 250) - 11) 40, 40, 50"),
                    ("CLOSE = .TRUE.", "CLOSE = .FALSE.")]
        in_memory = self.listing(cards, changed(*retreats))
        self.assertEqual(self.listing(cards, changed(*retreats, room_for_four)), in_memory)
        self.assertEqual(numbers_listed(in_memory)[-11:-9], [3, 3])

    def test_the_largest_model_fits_in_the_machine(self):
        names = [f"x{j}" for j in range(60)]
        fixed = [f"{names[i % 60]} + {i // 60 + 1} {names[(i + 1) % 60]} <= {90 + i}"
                 for i in range(200)]
        random = [" + ".join(names[4 * i:4 * i + 4]) + " >= 4" for i in range(15)]
        model = self.write("m.toml", f"""minimize = "{' + '.join(names)}"
subject_to = {fixed}
[chance]
probability = 0.8
rows = {random}
sd = {[1] * 15}
correlation = 0.3
""")
        port, cards = self.port_and_cards(model, "--engine", "fortran", "--estimator", "frequency",
                                          "--terms", 3, "--points", "20,20,20")
        self.assertEqual(cards.split()[1:4], ["15", "200", "60"])
        deck = self.answer("fortran", *DECK, stdin=cards)
        self.assertLessEqual(deck["words"], 262_144)
        self.assert_same_words("\n".join(deck["listing"]), port)

    def test_they_agree_with_one_random_row_and_no_fixed_row(self):
        self.assert_same_run(self.write("m.toml", ONE_ROW), "--engine", "algol", "--start", "5,4")

    def test_they_agree_under_each_rule_on_an_input_where_it_turns(self):
        # The 17 digits of each start lie on the wrong side of that point.
        starts = (("cdc", 3 + 1 * 2**-35), ("nearest", 3 + 7 * 2**-35),
                  ("truncate", 3 + 4 * 2**-35))
        for rule, start in starts:
            self.assert_same_run(PAPER, "--engine", "algol", "--start", f"{start!r},3",
                                 machine=("--rounding", rule))

    def test_they_agree_on_doubles_with_a_constant_in_the_objective(self):
        model = self.write("m.toml", FIVE_ROWS.replace('"-3 a', '"50 - 3 a'))
        port, cards = self.port_and_cards(model, "--engine", "fortran", "--arithmetic", "ieee")
        done = self.run_program("fortran", *DECK, "--arithmetic", "ieee", stdin=cards)
        self.assert_close(done.stdout, port, 1e-11)

    def test_the_cards_of_an_earlier_release_are_read(self):
        port, _ = self.port_and_cards(PAPER, "--engine", "algol")
        cards = (ROOT / "app/tests/cards_of_0.3.0.txt").read_text()
        self.assert_same_words(self.listing(cards), port)

    def test_the_generator_in_fortran_gives_the_words_of_the_library(self):
        port, cards = self.port_and_cards(PAPER, "--engine", "algol")
        self.assert_same_words(self.listing(cards, CARDS), port)

    def test_gfortran_is_a_second_witness(self):
        self.need("gfortran")
        sampled = [(PAPER, "--engine", "fortran", *sampling) for sampling in SAMPLINGS]
        for arguments in [*self.runs(), *sampled]:
            with self.subTest(arguments=arguments):
                port, cards = self.port_and_cards(*arguments, "--arithmetic", "ieee")
                listing = subprocess.check_output([built_by_gfortran()], input=cards, text=True,
                                                  cwd=self.folder)
                self.assert_close(listing, port, 1e-7)

    def test_the_essay_shows_real_cards_and_a_real_listing(self):
        listing = self.listing(self.port_and_cards(PAPER, "--engine", "algol")[1])
        for piece in (ROOT / "legacy/deck/sample/listing.txt").read_text().split(" ...\n"):
            self.assertIn(piece, listing)
        self.assertIn((ROOT / "legacy/deck/sample/cards.txt").read_text(),
                      [path.read_text() for path in CARDS])

    def test_the_cards_are_in_fixed_form_and_ftnchek_is_clean(self):
        self.assertIn("RECONSTRUCTION", CARDS[0].read_text().splitlines()[0])
        for path in CARDS:
            self.assertRegex(path.read_text(), r"\A([ -Z]{1,72}\n)+\Z")
        self.need("ftnchek")
        # These are meant: long constants, a column passed by its first element, COMMON that the
        # main program only declares, and RANF's dummy argument and state.
        meant = ["-truncation=no-significant-figures", "-array=no-dimensions",
                 "-usage=no-com-block-unused,no-arg-unused", "-nopure"]
        report = subprocess.check_output(["ftnchek", "-quiet", *meant, *CARDS], text=True)
        self.assertNotRegex(report, "(?i)warning|error")

    def test_what_the_deck_cannot_run_is_refused(self):
        solve = ["solve", PAPER, "--punch", "cards"]
        self.assert_refused(solve, "--engine algol")
        self.assert_refused([*solve, "--engine", "algol", "--form", "entries"], "default choices")
        self.assert_refused([*solve, "--engine", "algol", "-p", "0.8,0.9"], "one p")
        self.assertFalse((self.folder / "cards").exists())


if __name__ == "__main__":
    unittest.main()
