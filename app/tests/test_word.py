import json
import unittest
from fractions import Fraction

from support import CommandTest


class Word(CommandTest):
    def test_words_and_operations(self):
        self.assertEqual(self.answer("word", "-1")["octal"], "5776377777777777")
        self.assertEqual(self.answer("word", "-.5 * 0o2002600000000000")["value"], -1.5)
        self.assertEqual(self.answer("word", "1", "-", "-2")["value"], 3)
        self.assertIn("2004 5000 0000 0000", self.run_program("word", "10").stdout)

    def test_rounding(self):
        self.assertEqual(self.answer("word", "2 / 3")["octal"], "2000525252525253")
        truncated = self.answer("word", "2 / 3", "--rounding", "truncate")
        self.assertEqual(truncated["octal"], "2000525252525252")

    def test_the_octal_that_it_prints_is_read_back(self):
        for number in ("10", "-0.1", "0", "1e-300"):
            groups = self.run_program("word", number).stdout.split()[1:5]
            for words in (groups, [" ".join(groups)], ["0o" + " ".join(groups)]):
                self.assertEqual(self.answer("word", *words)["octal"], "".join(groups))
        ten = "2004 5000 0000 0000"
        lines = self.answers("word", "-", stdin=f"{ten} * {ten}\n2004 - {ten}\n{ten} + 1000\n")
        self.assertEqual([line["value"] for line in lines], [100, 1994, 1010])
        self.assert_refused(["word", "2004 5000 0000 0008"], "not one number")

    def test_the_exact_result_is_beside_the_rounded_one(self):
        self.assertIn("exact     -0." + "6" * 40 + "...\n",
                      self.run_program("word", "2 / -3").stdout)
        for expression, exact in (("0.1", "0.1"), ("20 * 50", "1000"), ("1 - 1", "0"),
                                  ("0 / -2", "0"), ("1 / 1024", "0.0009765625")):
            self.assertEqual(self.answer("word", expression)["exact"], exact)
        for a, b in (("0.1", "-3e7"), ("1e-300", "1e-7"), ("-7e20", "1e-30"), ("1e-200", "3e-200")):
            x, y = (Fraction(self.answer("word", each)["value"]) for each in (a, b))
            for sign, exact in (("+", x + y), ("-", x - y), ("*", x * y), ("/", x / y)):
                shown = Fraction(self.answer("word", a, sign, b)["exact"])
                self.assertLess(abs(shown / exact - 1), 1e-39)

    def test_faults(self):
        self.assertEqual(self.answer("word", "1 / 0", code=1), {"fault": "divide"})
        self.assertEqual(self.answer("word", "1e300 * 1e300", code=1), {"fault": "exponent"})
        self.assertTrue(self.answer("word", "1e-300 * 1e-300")["underflow"])

    def test_lines_go_on_after_a_bad_one(self):
        lines = self.answers("word", "-", stdin="\ufeff1 + 1\r\nx\n\n3\n", code=2)
        self.assertEqual([line.get("value") for line in lines], [2, None, 3])

    def test_bad_usage(self):
        self.assert_refused(["word", "0o123"], "16 octal digits")
        self.assert_refused(["word", "1", "--rounding", "up"], "--rounding", "up")
        self.assert_refused(["word", "1", "--frobnicate"], "--frobnicate")
        self.assert_refused(["word"], "EXPRESSION")
        self.assert_refused(["reproduce", "--runs", "0"], "--runs")
        self.assert_refused(["reproduce", "--seed", "-1"], "seed")
        for flags in (["cdf", "--upper", "1,2", "--correlation"], ["cdf", "--upper", 1, "--mean"],
                      ["solve", "model.toml", "-p"], ["solve", "model.toml", "--report"],
                      ["solve", "model.toml", "--gap"], ["reproduce", "--only"]):
            self.assert_refused([*flags, ""], "empty", flags[-1])
        self.assert_refused(["frobnicate"], "frobnicate")
        self.assert_refused([], "no command")

    def test_two_hyphens_may_stand_before_a_negative_number(self):
        for expression, value in (([-5], -5), ([-5, "-", 2], -7)):
            done = self.run_program("word", "--json", "--", *expression)
            self.assertEqual(json.loads(done.stdout)["value"], value)

    def test_a_whole_number_is_decimal(self):
        flags = ["cdf", "--upper", "1,1", "--method", "mean", "--points"]
        self.assertEqual(self.answer(*flags, "+010")["points"], 10)
        self.assert_refused([*flags, "0x10"], "0x10", "whole number")


if __name__ == "__main__":
    unittest.main()
