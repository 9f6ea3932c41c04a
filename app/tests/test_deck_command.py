"""The command deck: changed copies, the plan's true reliability, and the exit codes."""
import shutil
import statistics
import unittest

from support import ROOT, CommandTest, undocumented_fields

PAPER = ROOT / "examples/paper.toml"
DECK = ROOT / "legacy/deck"
QUICK = ("--points", "50,100,200")
# Its points take two lines of the listing, and its reliability is known in closed form.
SIX_VARIABLES = """maximize = "9 - 2 a - 3 b - 4 c - 5 d - 6 e - 7 f"
[chance]
probability = 0.8
rows = ["a + b + c + d + e + 4 f >= 4"]
sd = [2]
"""


class DeckCommand(CommandTest):
    def changed(self, name, old, new, copy=None):
        text = (DECK / name).read_text()
        self.assertIn(old, text)
        return self.write(copy or name, text.replace(old, new))

    def test_it_gives_the_true_reliability_of_the_last_plan(self):
        arguments = ("deck", self.write("m.toml", SIX_VARIABLES), *QUICK)
        answer = self.answer(*arguments)
        supply = sum(answer["x"].values()) + 3 * answer["x"]["f"]
        exact = statistics.NormalDist(4, 2).cdf(supply)
        self.assertAlmostEqual(answer["true_probability"], exact, places=9)
        self.assertAlmostEqual(answer["objective"], float(answer["listing"][-1].split()[1]))
        self.assertEqual(undocumented_fields(answer, "deck", "fortran"), set())
        done = self.run_program(*arguments)
        self.assertEqual(done.stdout.splitlines(), answer["listing"])
        self.assertIn(f"true reliability is {exact:.4f}; 0.8 was asked for", done.stderr)

    def test_the_flags_reach_the_cards_and_the_machine(self):
        flags = (*QUICK, "--engine", "fortran", "--seed", 7, "-p", 0.9, "--rounding", "truncate")
        deck, port = self.answer("deck", PAPER, *flags), self.answer("solve", PAPER, *flags)
        for name, value in port["x"].items():
            self.assertAlmostEqual(deck["x"][name], value, delta=1e-11)

    def test_a_file_or_a_folder_replaces_its_namesakes(self):
        port = self.answer("solve", PAPER, *QUICK, "--engine", "algol", "--step-back", 1)
        single = self.answer("deck", PAPER, self.changed("22-walk.f", "J - 2", "J - 1"), *QUICK)
        self.assertAlmostEqual(single["objective"], port["objective"], places=9)
        shutil.copytree(DECK, self.folder / "mine")
        shutil.copy(self.folder / "22-walk.f", self.folder / "mine")
        self.assertEqual(self.answer("deck", PAPER, "mine", *QUICK), single)

    def test_the_algol_text_or_a_copy_of_it_ends_at_the_plan_of_the_deck(self):
        model = self.write("m.toml", SIX_VARIABLES)
        self.assertEqual(self.answer("deck", model, "--language", "algol", *QUICK)["x"],
                         self.answer("deck", model, *QUICK)["x"])
        text = (ROOT / "legacy/algol/deak72.alg").read_text()
        (self.folder / "mine").mkdir()
        self.write("mine/any.alg", text.replace("(j - 2)", "(j - 1)"))
        walk = self.changed("22-walk.f", "J - 2", "J - 1")
        self.assertEqual(self.answer("deck", PAPER, "mine", *QUICK)["x"],
                         self.answer("deck", PAPER, walk, *QUICK)["x"])
        done = self.run_program("deck", PAPER, "mine", "--estimator", "frequency", code=1)
        self.assertIn("NOT SOLVED", done.stdout)

    def test_a_changed_generator_is_used(self):
        changed = self.changed("90-ranf.f", "IX(I) = KSEED(I)", "IX(I) = 1")
        plans = [self.answer("deck", PAPER, changed, *QUICK, "--seed", seed)["x"]
                 for seed in (1, 2)]
        self.assertEqual(plans[0], plans[1])

    def test_a_run_without_an_answer_ends_with_1(self):
        gives_up = self.changed("00-main.f", "1, MAXIT\n", "1, 2\n")
        done = self.run_program("deck", PAPER, gives_up, code=1)
        self.assertIn("NOT SOLVED", done.stdout)
        self.assertIn("true reliability is", done.stderr)
        done = self.run_program("deck", PAPER, "--cdc-hours", 1e-6, code=1)
        self.assertIn("no plan", done.stderr)
        beyond_reach = self.write("m.toml", 'minimize = "x"\nbounds = ["x <= 2"]\n[chance]\n'
                                  'probability = 0.9\nrows = ["x >= 1"]\nsd = [1]\n')
        self.assertEqual(self.answer("deck", beyond_reach, code=1)["status"], "no start")

    def test_what_would_be_ignored_or_cannot_run_is_refused(self):
        walk = DECK / "22-walk.f"
        broken = self.changed("22-walk.f", "(J - 2)", "(J - ")
        (self.folder / "empty").mkdir()
        for arguments, cause in (
                ([broken], "22-walk.f:18"), (["absent.f"], "absent.f"), (["empty"], "empty"),
                ([walk, broken], "both replace"), ([walk, "--language", "algol"], ".alg"),
                ([walk, self.write("mine.alg", "begin end")], "two languages"),
                ([shutil.copy(walk, self.folder / "walk.f")], "WALK"),
                (["-p", "0.8,0.9"], "one p"), (["--shared-sample"], "default choices"),
                (["--report", "page.html"], "--report")):
            with self.subTest(arguments=arguments):
                self.assert_refused(["deck", PAPER, *arguments], cause)


if __name__ == "__main__":
    unittest.main()
