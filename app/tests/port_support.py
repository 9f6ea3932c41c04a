"""Holds a listing of the 1972 program, in either language, to the trace of the port."""
import math
import re

from support import ROOT, CommandTest

PAPER = ROOT / "examples/paper.toml"
MOVES = ["to a fixed row", "to the surface", "in fine steps", "back by q_min", "none"]
ROWS = [(0.8, -0.9), (0.8, -0.2), (0.8, 0.2), (0.8, 0.5), (0.8, 0.9), (0.95, 0.2), (0.95, 0.9)]
PUBLISHED = {(p, r): re.sub(r"(?m)^correlation.*", f"correlation = {r}", PAPER.read_text())
             .replace("probability = 0.8", f"probability = {p}") for p, r in ROWS}
FIVE_ROWS = """maximize = "-3 a - 2 b - 4 c - d"
subject_to = ["a + b + c + d <= 40", "a - b >= -3", "d + c >= 1"]
bounds = ["d free", "d <= 6"]
[chance]
probability = 0.85
rows = ["a + b >= 4", "b + 2 c >= 5", "a + c + d >= 6", "2 a + d >= 3", "b - d <= 9"]
sd = [1, 1.5, 1, 2, 1]
correlation = 0.3
"""
ONE_ROW = """minimize = "2 a + 3 b"
[chance]
probability = 0.8
rows = ["a + b >= 4"]
sd = [1]
"""


def nearest_word(number):
    fraction, exponent = math.frexp(number)
    return math.ldexp(round(fraction * 2**36), exponent - 36)


def numbers_listed(listing):
    # A blank line ends the iterations. The deck asks the printer for it with a 0.
    body = re.split(r"\n[0\n]", listing.split("OBJECTIVE\n")[1])[0].replace("X", " ")
    return [float(word) for word in body.split()]


def numbers_traced(answer):
    return [number for step in answer["trace"]
            for number in (step["iteration"], step["phase"], MOVES.index(step["move"]) + 1,
                           step["estimate"], step["y"], step["lambda"], step["objective"],
                           *step["x"])]


class PortTest(CommandTest):
    def port_and_cards(self, *arguments):
        answer = self.answer("solve", *arguments, "--trace", "--punch", "cards")
        cards = (self.folder / "cards").read_text()
        self.assertLessEqual(max(map(len, cards.splitlines())), 80)
        return answer, cards

    def assert_same_words(self, listing, port):
        listed = [nearest_word(number) for number in numbers_listed(listing)]
        traced = numbers_traced(port)
        # The answer's objective is no word of the port: it is worked out from x, on doubles.
        objectives = slice(6, None, 7 + len(port["x"]))
        for printed, value in zip(listed[objectives], traced[objectives]):
            self.assertAlmostEqual(printed / value, 1, delta=2**-33)
        del listed[objectives], traced[objectives]
        self.assertEqual(listed, traced)
        self.assertIn("THE STOPPING RULE IS MET", listing)
