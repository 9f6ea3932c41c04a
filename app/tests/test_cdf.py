import json
import math
import unittest

from support import CommandTest

ORTHANT = {"upper": [0, 0], "correlation": [[1, 0.5], [0.5, 1]]}


class Cdf(CommandTest):
    def test_one_case_by_flags(self):
        answer = self.answer("cdf", "--upper", "0,0", "--correlation", 0.5, "--gradient")
        self.assertAlmostEqual(answer["probability"], 1 / 3, 14)
        self.assertAlmostEqual(answer["gradient"][0], 0.5 / math.sqrt(2 * math.pi), 14)
        self.assertTrue(answer["converged"])

    def test_negative_and_infinite_limits_and_a_matrix_file(self):
        self.write("c.csv", "4;-1,0\r\n-1;1\r\n")
        answer = self.answer("cdf", "--lower", "-inf,-1", "--upper", "-2,inf", "--mean", "-2,-1",
                             "--covariance", "c.csv")
        self.assertAlmostEqual(answer["probability"], 1 / 3, 14)

    def test_a_bad_line_does_not_stop_the_rest(self):
        lines = [json.dumps(ORTHANT), "{", json.dumps({**ORTHANT, "mean": [0, math.nan]}), "",
                 json.dumps({**ORTHANT, "upper": ["inf", math.inf], "name": "NaN"})]
        answers = self.answers("cdf", "-", stdin="\n".join(lines), code=2)
        self.assertEqual([("refused" in a) for a in answers], [False, True, True, False])
        self.assertIn("NaN", answers[2]["refused"])
        self.assertEqual(answers[3]["probability"], 1)

    def test_a_file_in_utf16(self):
        self.write("cases.jsonl", (json.dumps(ORTHANT) + "\r\n").encode("utf-16"))
        self.assertIn("0.33333",
                      self.run_program("cdf", "cases.jsonl", "--encoding", "UTF-16").stdout)
        self.assert_refused(["cdf", "cases.jsonl"], "--encoding UTF-16")

    def test_a_spent_budget_exits_with_1(self):
        answer = self.answer("cdf", "--upper", "0,0,0,0,0", "--correlation", 0.5,
                             "--method", "sampled",
                             "--abs-error", 1e-9, "--max-work", 1e4, code=1)
        self.assertFalse(answer["converged"])

    def test_a_relative_error_replaces_the_absolute_one(self):
        answer = self.answer("cdf", "--upper", "-9,-9,-9,-9", "--correlation", 0.5,
                             "--rel-error", 1e-3)
        self.assertTrue(0 < answer["error"] <= 1e-3 * answer["probability"])

    def test_the_papers_estimators(self):
        for method in ("frequency", "mean", "complement"):
            answer = self.answer("cdf", "--upper", "0,0", "--correlation", 0.5,
                                 "--method", method, "--points", 20000)
            self.assertLess(abs(answer["probability"] - 1 / 3), answer["error"])
            self.assertLess(answer["error"], 0.06)
            self.assertGreater(answer["cdc_seconds"], 1)

    def test_bad_flags(self):
        self.assert_refused(["cdf"], "no limits")
        self.assert_refused(["cdf", "--upper", "1,x"], "--upper", "'x'")
        self.assert_refused(["cdf", "--upper", "1,1", "--correlation", "r.csv"], "r.csv")
        self.assert_refused(["cdf", "--upper", "1,1", "--abs-error", -1], "abs_error")
        self.assert_refused(["cdf", "--upper", "1", "--lower", "0", "--method", "mean"], "lower")

    def test_the_entries_of_r_give_the_density_of_minus_r(self):
        def value(r, *flags):
            return self.answer("cdf", "--upper", "0,0", "--correlation", r, *flags)

        entries = value(0.5, "--method", "mean", "--points", 200000, "--form", "entries")
        # The quadrant has 1/4 + asin(r) / (2 pi).
        self.assertAlmostEqual(entries["probability"], 1 / 6, delta=entries["error"])
        self.assertLess(entries["error"], 0.01)


if __name__ == "__main__":
    unittest.main()
