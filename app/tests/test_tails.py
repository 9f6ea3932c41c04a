"""Logarithms, complements and quantiles on the command line."""
import json
import pathlib
import unittest

from support import CommandTest

CASES = pathlib.Path(__file__).with_name("known_cases.jsonl").read_text().splitlines()


class Tails(CommandTest):
    def test_cases_of_kinds_that_people_ask_for(self):
        for line in CASES:
            case = json.loads(line)
            options = case.pop("options")
            (field,) = case.keys() & {"probability", "log_probability", "complement", "quantile"}
            truth = case.pop(field)
            with self.subTest(case["name"]):
                answer = self.answer("quantile" if field == "quantile" else "cdf", "-", *options,
                                     stdin=json.dumps(case))
                error = answer["log_error" if field == "log_probability" else "error"]
                self.assertAlmostEqual(answer[field], truth, delta=error + 1e-9 * abs(truth))
                self.assertTrue(answer["converged"])

    def test_a_key_that_may_stand_for_a_missing_one_is_refused(self):
        case = {"upper": [0, 0], "correlation": 0.5}
        for key, meant in (("means", "mean"), ("mu", "mean"), ("meen", "mean"), ("Lower", "lower"),
                           ("lower_bounds", "lower"), ("lowr", "lower"), ("sd", "covariance")):
            answer = self.answer("cdf", "-", stdin=json.dumps({**case, key: [-1, -1]}), code=2)
            self.assertIn(f"'{meant}'", answer["refused"])
        twice = '{"upper": [0], "upper": [1], "correlation": 0}'
        self.assertIn("twice", self.answer("cdf", "-", stdin=twice, code=2)["refused"])
        answer = self.answer("cdf", "-", stdin=json.dumps(
            {**case, "_mu": 1, "expected": 0.3, "lower": [-9, -9], "lower_note": "x"}))
        self.assertAlmostEqual(answer["probability"], 1 / 3)
        self.assertEqual(len(answer["notes"]), 2)

    def test_an_empty_region_has_no_logarithm(self):
        answer = self.answer("cdf", "--lower", "1,0", "--upper", "1,2", "--rel-error", 1e-3)
        self.assertEqual((answer["log_probability"], answer["complement"]), (None, 1))

    def test_the_text_shows_what_was_asked_for(self):
        self.assertIn("logarithm -5005.52", self.run_program("cdf", "--upper", -100).stdout)
        self.assertIn("complement 1.1285", self.run_program(
            "cdf", "--upper", 9, "--complement", "--rel-error", 1e-3).stdout)

    def test_a_complement_is_relative_by_default(self):
        answer = self.answer("cdf", "--upper", "9,9,9", "--correlation", 0.5, "--complement")
        # Three times one tail of 1.128588e-19; two together are under a millionth of that.
        self.assertAlmostEqual(answer["complement"], 3.385765e-19, delta=3.4e-22)
        self.assertLessEqual(answer["error"], 3.4e-22)

    def test_a_quantile_of_huge_means_is_as_good_as_a_double_allows(self):
        flags = ["quantile", "-p", 0.9, "--correlation", 0.5, "--mean"]
        usual = self.answer(*flags, "0,0")["quantile"]
        for mean in (1e13, 1e15, -1e14):
            answer = self.answer(*flags, f"{mean},{mean}", code=1)
            self.assertAlmostEqual(answer["quantile"] - mean, usual, delta=answer["error"])
            self.assertLess(answer["error"], 3e-15 * abs(mean))

    def test_a_leading_zero_is_not_octal(self):
        def plan(seed, points):
            return self.answer("cdf", "--upper", "1,1", "--method", "mean", "--seed", seed,
                               "--points", points)["estimate"]

        self.assertEqual(plan("010", "0100"), plan(10, 100))
        self.assertEqual(plan("09", 100), plan(9, 100))
        self.assertNotEqual(plan(10, 100), plan(8, 100))

    def test_method_says_whether_the_structure_was_used(self):
        case = ["cdf", "--upper", ",".join(["2"] * 12), "--correlation", 0.5]
        self.assertEqual(self.answer(*case)["method"], "one factor")
        self.assertRegex(self.answer(*case, "--method", "sampled")["method"], "^sampled: ")

    def test_a_quantile_by_flags_by_a_matrix_file_and_by_lines(self):
        by_flags = self.answer("quantile", "-p", 0.95, "--size", 3, "--correlation", 0.5)
        self.assertAlmostEqual(by_flags["quantile"], 2.06, delta=0.005)  # Dunnett's table
        for text in ("1,.5,.5\n.5,1,.5\n.5,.5,1\n", ";a;b;c\r\na;1\r\nb;0,5;1\r\nc;0,5;0,5;1\r\n"):
            by_file = self.answer("quantile", "-p", 0.95, "--correlation", self.write("r", text))
            self.assertEqual(by_file["quantile"], by_flags["quantile"])
        good, bad = self.answers("quantile", "-", "-p", 0.95, code=2, stdin=(
            '{"size": 3, "correlation": 0.5}\n{"size": 3, "correlation": 0.5, "tails": "lower"}\n'))
        self.assertEqual(good["quantile"], by_flags["quantile"])
        self.assertIn("tails", bad["refused"])

    def test_a_quantile_converges_however_large_the_means_are(self):
        for size in (1e4, -1e4, 3e6, 1e9, 1e11):
            for apart in (0.5, 5, 50):
                flags = ["quantile", "-p", 0.95, "--correlation", 0.5]
                near = self.answer(*flags, f"--mean=0,{apart}", "--abs-error", 1e-8)
                far = self.answer(*flags, f"--mean={size},{size + apart}")
                self.assertLessEqual(far["error"], 1e-3)
                self.assertAlmostEqual(far["quantile"] - size, near["quantile"],
                                       delta=far["error"] + near["error"])

    def test_a_quantile_names_what_it_lacks(self):
        self.assert_refused(["quantile", "--size", 3], "-p")
        self.assert_refused(["quantile", "-p", 0.9, "--correlation", 0.5], "--size")
        self.assert_refused(["quantile", "-p", 95, "--size", 3], "0.95")


if __name__ == "__main__":
    unittest.main()
