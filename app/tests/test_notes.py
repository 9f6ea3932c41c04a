"""Each 1972 program is judged by its own numbers. Where it is off, its advice helps."""
import re
import unittest

from notes_survey import answer_of, far_and_near, flags_in, runs_of, share_of_saving
from support import PROGRAM, ROOT, CommandTest, undocumented_fields

HEATING = ROOT / "examples/heating.toml"
TRANSPORT = ROOT / "examples/transport.toml"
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
        flags = flags_in(note)
        answer = self.answer("solve", model, "--engine", engine, *flags)
        self.assertEqual(answer["notes"], [])
        self.assertAlmostEqual(answer["true_probability"], answer["p"], delta=0.03)
        self.assertLess(answer["cdc_seconds"], 2 * 3600)

    def test_seeded_models(self):
        far, near = far_and_near(runs_of(PROGRAM, range(14), cdc_hours=0.5))
        self.assertGreaterEqual(min(len(far), len(near)), 4)
        self.assertEqual([run["model"] for run in far if not run["notes"]], [])
        for run in near:
            context = run["context"]
            has_room = abs(context["start_objective"] / context["optimal_objective"] - 1) > 1e-3
            is_off = run["status"] == "limit" or (has_room and share_of_saving(run) < 0.5)
            self.assertEqual(bool(run["notes"]), is_off, run["model"])

    def test_an_estimator_that_fails(self):
        model = self.write("water.toml", WATER)
        for engine, words in (("fortran", "below p.*misjudges reliability"),
                              ("algol", "above p.*theta")):
            answer = answer_of(PROGRAM, "solve", model, "--engine", engine, "--cdc-hours", 1)
            note, = answer["notes"]
            self.assertRegex(note, words)
            self.assertEqual(undocumented_fields(answer, "solve"), set())
            self.assert_the_flags_help(note, model, engine)

    def test_a_run_that_creeps(self):
        model = self.write("dear.toml", HEATING.read_text().replace(
            "0.12 coal + 0.20 gas + 0.13 oil", "1200 coal + 2000 gas + 1300 oil"))
        said = self.run_program("solve", model, "--engine", "fortran", "--cdc-hours", 4.1,
                                code=1).stdout
        self.assertRegex(said, "(?s)machine time ran out.*theta")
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

    def test_the_sentence_has_the_numbers_of_the_run_that_is_shown(self):
        gain = self.write("gain.toml", "maximize = 'x + y'\n[chance]\nprobability = 0.8\nsd = 1\n"
                                       "rows = ['x <= 5', 'y <= 6']\ncorrelation = 0.8")
        for model in (TRANSPORT, HEATING, gain):
            answer = self.answer("compare", model, "--runs", 3)
            said = " ".join(self.run_program("compare", model, "--runs", 3).stdout.split())
            for engine in ("algol", "fortran"):
                run = answer[engine]
                share, miss, side = re.search(
                    engine.upper() + r" made (\d+) % .*? ended (?:within )?([\d.]+) (\w+) p",
                    said).groups()
                self.assertAlmostEqual(int(share), 100 * max(share_of_saving(run), 0), delta=0.51)
                self.assertAlmostEqual(float(miss) * {"above": 1, "below": -1, "of": 0}[side],
                                       run["probability"] - run["p"], delta=1e-3)

    def test_runs_that_hardly_leave_their_start(self):
        stalled = self.answer("compare", TRANSPORT, "--runs", 3)
        for engine in ("algol", "fortran"):
            self.assertLess(share_of_saving(stalled[engine]), 0.05)
            note, = stalled[engine]["notes"]
            mended = self.answer("compare", TRANSPORT, "--runs", 3, *flags_in(note))[engine]
            self.assertGreater(share_of_saving(mended), 0.5)
            self.assertEqual(mended["notes"], [])

    def test_a_start_that_is_optimal_leaves_nothing_to_save(self):
        model = self.write("m.toml", "minimize = 'x'\n[chance]\nprobability = 0.9\nsd = 1\n"
                                     "rows = ['x >= 5']")
        said = self.run_program("compare", model, "--runs", 1).stdout
        self.assertEqual(said.count("had next to nothing to improve on"), 2)

    def test_the_example_of_the_guide_is_sound(self):
        answer = self.answer("compare", HEATING)
        self.assertEqual(answer["notes"], [])
        for engine in ("algol", "fortran"):
            self.assertAlmostEqual(answer[engine]["objective"], 5.59, delta=0.15)
            self.assertIn(f"{answer[engine]['cdc_seconds'] / 60:.0f} minutes in {engine.upper()}",
                          (ROOT / "docs/guide.md").read_text())


if __name__ == "__main__":
    unittest.main()
