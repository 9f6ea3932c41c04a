"""The estimators of 1972 beside the truth, and lists of methods and of points."""
import json
import unittest

from support import CommandTest, undocumented_fields

ORTHANT = ("cdf", "--upper", "0,0", "--correlation", 0.5)
RIDGE = ("cdf", "--upper", "1,1", "--correlation", 0.999999)
LINE = json.dumps({"upper": [0, 0], "correlation": 0.5})
ALL_THREE = ("--method", "frequency,mean,complement")


def pairs(answers):
    return [(answer["asked_method"], answer["asked_points"]) for answer in answers]


class Truth(CommandTest):
    def test_a_sound_estimate_has_the_truth_and_no_note(self):
        for method in ("frequency", "mean", "complement"):
            answer = self.answer(*ORTHANT, "--method", method)
            self.assertAlmostEqual(answer["true_probability"], 1 / 3, 10)
            self.assertEqual(answer["notes"], [])
            self.assertNotIn("asked_method", answer)

    def test_the_text_says_what_the_error_means(self):
        done = self.run_program(*RIDGE, "--method", "mean")
        self.assertIn("true value 0.841", done.stdout)
        self.assertIn("three standard errors", done.stdout)
        self.assertIn("thin ridge", done.stderr)

    def test_a_note_gives_the_cause_and_a_cure(self):
        for flags, cause, cure in (
                ("--upper 1,1 --correlation 0.999999 --method mean", "ridge", "frequency"),
                ("--upper 2,2,2,2,2,2,2,2,2,2,2,2 --correlation 0.8 --method mean", "12 variables",
                 "frequency"),
                ("--upper -3,-3 --method frequency", "within the limits", "modern"),
                ("--upper 4 --method frequency", "beyond the limits", "--points"),
                ("--upper -5,0 --method mean", "no points", "--cutoff"),
                ("--upper 1,1 --method mean --cutoff 1.5", "1.5 standard", "--cutoff"),
                ("--upper 1,1 --method mean --points 1", "too few", "--points"),
                ("--upper 0,0 --correlation 0.8 --method mean --form entries", "entries",
                 "cofactors")):
            with self.subTest(flags):
                note, = self.answer("cdf", *flags.split())["notes"]
                self.assertIn(cause, note)
                self.assertIn(cure, note.split("Try")[1])

    def test_there_is_a_note_just_when_the_truth_is_outside(self):
        lines = [json.dumps({"upper": [limit] * n, "correlation": r})
                 for n in (1, 2, 3) for limit in (-3, 0, 2, 5) for r in (0, 0.5, 0.9999)]
        answers = self.answers("cdf", "-", *ALL_THREE, "--points", "10,300", stdin="\n".join(lines))
        self.assertEqual(len(answers), 6 * len(lines))
        for answer in answers:
            excess = abs(answer["probability"] - answer["true_probability"]) - answer["error"]
            self.assertEqual(bool(answer["notes"]), excess > answer["true_error"], answer)


class Lists(CommandTest):
    def test_each_pair_is_answered_as_it_is_alone(self):
        answers = self.answers(*ORTHANT, *ALL_THREE, "--points", "0200,100")
        self.assertEqual(pairs(answers), [(method, points) for method in ALL_THREE[1].split(",")
                                          for points in (200, 100)])
        self.assertEqual(undocumented_fields(answers, "cdf"), set())
        for answer, (method, points) in zip(answers, pairs(answers)):
            alone = self.answer(*ORTHANT, "--method", method, "--points", points)
            del alone["seconds"]
            self.assertEqual(alone, {key: answer[key] for key in alone})

    def test_repeats_and_todays_methods_are_answered_once(self):
        answers = self.answers(*ORTHANT, "--method", "modern,mean,sampled,mean",
                               "--points", "100,200,100", "--abs-error", 1e-3)
        self.assertEqual(pairs(answers),
                         [("modern", None), ("mean", 100), ("mean", 200), ("sampled", None)])

    def test_todays_methods_take_a_gradient_and_a_complement(self):
        flags = ("cdf", "--upper", "1,1,1,1,1", "--correlation", 0.5, "--method", "sampled,modern",
                 "--gradient", "--complement")
        sampled, modern = self.answers(*flags)
        self.assertIn("sampled", sampled["method"])
        self.assertNotIn("sampled", modern["method"])
        self.assertRegex(self.run_program(*flags).stdout, "today's method: complement .* gradient")

    def test_a_file_may_follow_either_list(self):
        self.write("cases.jsonl", LINE)
        method, points = ("--method", "mean,frequency"), ("--points", "100,200")
        for flags in (method + points, points + method):
            self.assertEqual(len(self.answers("cdf", *flags, "cases.jsonl")), 4)
            self.assertEqual(len(self.answers("cdf", *flags, "-", stdin=LINE)), 4)

    def test_a_case_is_refused_whole_and_the_rest_go_on(self):
        lines = [LINE, json.dumps({"lower": [0], "correlation": 0}), "", LINE]
        answers = self.answers("cdf", "-", "--method", "modern,mean", code=2,
                               stdin="\n".join(lines))
        self.assertEqual([answer.get("case") for answer in answers], [1, 1, None, 3, 3])
        self.assertIn("lower", answers[2]["refused"])

    def test_the_table(self):
        done = self.run_program(*RIDGE, *ALL_THREE, "--points", "100,1000")
        self.assertEqual(done.stdout.count("1972 time"), 1)
        self.assertRegex(done.stdout, r"counting hits +1000 +0\.8.* s\n")
        self.assertRegex(done.stdout, r"the direct method +1000 .* s  missed\n")
        self.assertRegex(done.stdout, r"the complement method +100 ")
        self.assertLessEqual(max(map(len, done.stdout.splitlines())), 80)
        self.assertEqual(done.stderr.count("the direct method with --points 100,1000"), 1)

    def test_one_answer_that_is_cut_short_exits_with_1(self):
        answers = self.answers(*ORTHANT, "--method", "frequency", "--points", "8000000,1",
                               "--max-seconds", 0.01, code=1)
        self.assertEqual([answer["converged"] for answer in answers], [False, True])

    def test_bad_lists(self):
        for flags, cause in (("--method mean,median", "median"), ("--method ,", "--method"),
                             ("--method mean --points 100,x", "--points"),
                             ("--method mean --points 100,0", "--points"),
                             ("--method mean --points ,", "--points"),
                             ("--method modern,sampled --points 1,2", "1972"),
                             ("--method modern,mean --gradient", "--gradient"),
                             ("--method modern,mean --complement", "--complement"),
                             ("--method mean,frequency --abs-error 0.1", "tolerance")):
            with self.subTest(flags):
                self.assert_refused([*ORTHANT, *flags.split()], cause)
        self.assert_refused([*ORTHANT, "--method", ""], "--method")
        self.assert_refused([*ORTHANT, "--method", "mean", "--points", ""], "--points")


if __name__ == "__main__":
    unittest.main()
