"""A 1972 run that goes wrong draws a note, whose flags help. A sound run draws none."""
import re
import unittest

from notes_survey import answer_of, far_and_near, runs_of
from support import PROGRAM, ROOT, CommandTest, undocumented_fields

HEATING = ROOT / "examples/heating.toml"
# Five strongly correlated rows, which defeat both programs' estimators.
WATER = """
minimize = "10 K + 4 b1 + 5 b2 + 6 b3 + 6 b4 + 5 b5"
subject_to = ["s0 <= 0.9 K"]
bounds = ["K <= 400", "b1 <= 20", "b2 <= 20", "b3 <= 20", "b4 <= 20", "b5 <= 20"]
[chance]
probability = 0.9
random = ["may", "jun", "jul", "aug", "sep"]
mean = [60, 45, 30, 22, 28]
sd = [18, 14, 10, 8, 10]
correlation = 0.7
rows = ["s0 + b1 + may >= 50",
        "s0 + b1 + b2 + may + jun >= 115",
        "s0 + b1 + b2 + b3 + may + jun + jul >= 195",
        "s0 + b1 + b2 + b3 + b4 + may + jun + jul + aug >= 270",
        "s0 + b1 + b2 + b3 + b4 + b5 + may + jun + jul + aug + sep >= 315"]
"""
SLACK = """
minimize = "x + y"
bounds = ["x >= 9", "y >= 9"]
[chance]
probability = 0.6
rows = ["x >= 5", "y >= 5"]
sd = [1, 1]
"""


class Notes(CommandTest):
    def assert_the_flags_help(self, note, model, engine):
        flags = re.search("Try (.*?), to ", note).group(1).split()
        answer = self.answer("solve", model, "--engine", engine, *flags)
        self.assertEqual(answer["notes"], [])
        self.assertAlmostEqual(answer["true_probability"], answer["p"], delta=0.03)
        self.assertLess(answer["cdc_seconds"], 2 * 3600)

    def test_seeded_models(self):
        far, near = far_and_near(runs_of(PROGRAM, range(14), cdc_hours=0.5))
        self.assertGreaterEqual(min(len(far), len(near)), 4)
        self.assertEqual([run["model"] for run in far if not run["notes"]], [])
        self.assertEqual([run["model"] for run in near if run["notes"]], [])

    def test_an_estimator_that_fails(self):
        model = self.write("water.toml", WATER)
        for engine, words in (("fortran", "unsafe plan.*the complement method"),
                              ("algol", "needlessly safe plan.*the direct method")):
            answer = answer_of(PROGRAM, "solve", model, "--engine", engine, "--cdc-hours", 1)
            note, = answer["notes"]
            self.assertRegex(note, words)
            self.assertEqual(undocumented_fields(answer, "solve"), set())
            self.assert_the_flags_help(note, model, engine)

    def test_a_run_that_creeps(self):
        model = self.write("dear.toml", HEATING.read_text().replace(
            "0.12 coal + 0.20 gas + 0.13 oil", "1200 coal + 2000 gas + 1300 oil"))
        said = self.run_program("solve", model, "--engine", "fortran", "--cdc-hours", 4.1,
                                code=1).stderr
        self.assertRegex(said, "(?s)forecast: fortran: it may creep.*crept, for 4 hours")
        self.assert_the_flags_help(said, model, "fortran")

    def test_a_run_that_lacked_only_time(self):
        note, = self.answer("solve", HEATING, "--engine", "algol", "--cdc-hours", 1e-4,
                            code=1)["notes"]
        self.assertIn("--cdc-hours", note)
        self.assertNotIn("--estimator", note)

    def test_a_slack_constraint_is_no_fault(self):
        note, = self.answer("solve", self.write("m.toml", SLACK), "--engine", "algol")["notes"]
        self.assertIn("rightly so", note)
        self.assertNotIn("--", note)

    def test_compare_has_one_note_for_all_of_a_programs_runs(self):
        answer = self.answer("compare", self.write("water.toml", WATER), "--runs", 3,
                             "--cdc-hours", 0.5)["fortran"]
        unsafe = sum(run["true_probability"] < 0.8 for run in answer["each_run"])
        note, = answer["notes"]
        self.assertIn("all 3 runs" if unsafe == 3 else f"{unsafe} of the 3 runs", note)

    def test_the_example_of_the_guide_is_sound(self):
        answer = self.answer("compare", HEATING, "--runs", 2)
        self.assertEqual(answer["notes"], [])
        for engine in ("algol", "fortran"):
            self.assertAlmostEqual(answer[engine]["objective"], 5.59, delta=0.15)


if __name__ == "__main__":
    unittest.main()
