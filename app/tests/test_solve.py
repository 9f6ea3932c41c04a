import json
import statistics
import subprocess
import unicodedata
import unittest

from support import PROGRAM, ROOT, CommandTest

EXAMPLES = ROOT / "examples"
PAPER = EXAMPLES / "paper.toml"
OPTIMUM = 2.94606


class Solve(CommandTest):
    def test_every_example(self):
        for path in EXAMPLES.glob("*.toml"):
            answer = self.answer("solve", path)
            self.assertEqual(answer["status"], "optimal", path)
            self.assertLessEqual(abs(answer["bound"] / answer["objective"] - 1), 1e-4)
            self.assertAlmostEqual(answer["probability"], answer["p"], delta=3e-4)
            self.assertIn("Bonferroni", self.run_program("solve", path).stdout)

    def test_the_papers_example(self):
        answer = self.answer("solve", PAPER)
        self.assertAlmostEqual(answer["objective"], OPTIMUM, delta=3e-4)
        self.assertEqual(list(answer["x"]), ["x1", "x2"])
        self.assertAlmostEqual(answer["shortcuts"]["mean_values"]["objective"], 58 / 23)

    def test_several_probabilities(self):
        for flags in (["-p", "0.5,0.9"], ["-p", 0.5, "-p", 0.9], ["-p", 0.5, 0.9]):
            low, high = self.answers("solve", PAPER, *flags)
            self.assertLess(low["objective"], OPTIMUM)
            self.assertGreater(high["objective"], OPTIMUM)
        self.assertIn("Cost against", self.run_program("solve", "-p", "0.5,0.9", PAPER).stdout)

    def test_rows_show_as_they_were_written(self):
        for name in ("reservoir.toml", "inflows.toml"):
            spring = self.answer("solve", EXAMPLES / name)["x"]["spring"]
            self.assertRegex(self.run_program("solve", EXAMPLES / name).stdout,
                             rf"june +[\d.]+ +{105 - spring:.5g} +20 +100 +9 ")
        self.write("m.toml", "minimize = 'x'\n[chance]\nprobability = 0.5\nrandom = ['a', 'b']\n"
                             "mean = [30, 4]\nsd = [4, 3]\nrows = ['need: a + 1 <= x + b + 2']")
        self.assertRegex(self.run_program("solve", "m.toml").stdout, r"need +[\d.]+ +31 +31 +5\n")

    def test_wide_and_accented_names_keep_the_columns_aligned(self):
        names = ["倉庫の需要", "cafe\u0301", "plain"]
        self.write("m.toml", f"minimize = '{' + '.join(names)}'\n[chance]\nprobability = 0.9\n"
                             f"sd = 1\nrows = {[name + ' >= 5' for name in names]}")
        table = self.run_program("solve", "m.toml").stdout.split("The plan.\n")[1].split("\n\n")[0]
        widths = [sum(2 if unicodedata.east_asian_width(letter) == "W" else 1
                      for letter in unicodedata.normalize("NFC", line))
                  for line in table.splitlines()]
        self.assertEqual(widths, [widths[0]] * 4)

    def test_three_ways_to_have_no_answer(self):
        def status(old, new):
            answer = self.answer("solve", self.write("m.toml", PAPER.read_text().replace(old, new)),
                                 code=1)
            return answer["status"], answer.get("best_probability")

        self.assertEqual(status("minimize", "maximize"), ("unbounded", None))
        self.assertEqual(status('"3 x1 + x2 >= 3"', '"x1 + x2 <= 0.5"'), ("infeasible", None))
        word, best = status('"3 x1 + x2 >= 3"', '"3 x1 + x2 <= 6"')
        self.assertEqual(word, "infeasible")
        self.assertAlmostEqual(best, 0.5, delta=2e-4)

    def test_samples_give_the_mean_and_the_deviation(self):
        past = [12.5, 9, 14, 11, 10.25]
        self.write("past.csv", "demand\n" + "\n".join(map(str, past)).replace(".", ","))
        model = ("minimize = 'x'\n[chance]\nprobability = 0.9\nrows = ['x + 2 >= {}']\n"
                 "samples = 'past.csv'")
        truth = statistics.NormalDist.from_samples(past).inv_cdf(0.9) - 2
        for written in (0, 11):
            answer = self.answer("solve", self.write("m.toml", model.format(written)))
            self.assertAlmostEqual(answer["objective"], truth, delta=2e-3)

    def test_a_plan_that_fails_its_own_samples_draws_a_note(self):
        def solved(past, *flags):
            self.write("past.csv", "demand\n" + "\n".join(map(str, past)))
            done = self.run_program(*flags, "m.toml", "--json")
            answer = json.loads(done.stdout)
            self.assertEqual(done.stderr, "".join(f"deak72: note: {n}\n" for n in answer["notes"]))
            return answer

        self.write("m.toml", "minimize = 'x'\n[chance]\nprobability = 0.99\nrows = ['x >= 0']\n"
                             "samples = 'past.csv'")
        # The mean is 15 and the deviation 22, so the plan of 66 misses every 110.
        skewed = [10] * 19 + [110]
        answer = solved(skewed * 50, "solve")
        self.assertEqual(answer["samples_held"], 0.95)
        self.assertIn("950 of the 1000 samples", answer["notes"][-1])
        self.assertIn("samples held   0.95", self.run_program("solve", "m.toml").stdout)
        answer = solved(skewed * 50, "compare", "--runs", 1)
        self.assertEqual(answer["fortran"]["samples_held"], 0.95)
        self.assertTrue(any(note.startswith("modern: the plan") for note in answer["notes"]))
        # One miss in 20 may be chance.
        answer = solved(skewed, "solve")
        self.assertEqual(answer["samples_held"], 0.95)
        self.assertFalse(any("clearly below" in note for note in answer["notes"]))

    def test_every_plan_has_its_worst_breach_and_a_list_of_notes(self):
        for engine in ("modern", "algol", "fortran"):
            answer = self.answer("solve", PAPER, "--engine", engine)
            self.assertLessEqual(answer["max_violation"], 1e-6)
            self.assertEqual(answer["notes"], [])
            self.assertNotIn("samples_held", answer)

    def test_nothing_that_is_read_is_overwritten(self):
        samples = "a\n1\n2\n4\n"
        self.write("sales.txt", samples)
        self.write("program", "Minimize\n x\nSubject To\n a: x >= 0\nEnd\n")
        self.write("model", "lp = 'program'\n[chance]\nprobability = 0.9\nrows = ['a']\n"
                            "samples = 'sales.txt'\n")
        (self.folder / "link").symlink_to("sales.txt")
        solve = ["solve", "model", "--engine", "algol"]
        for name in ("sales.txt", "./link", "program", "model"):
            for command in ([*solve, "--report"], [*solve, "--punch"],
                            ["compare", "model", "--report"]):
                self.assert_refused([*command, name], command[-1], "part of the model")
        self.assert_refused([*solve, "--report", "out", "--punch", "./out"], "one file")
        self.assertEqual((self.folder / "sales.txt").read_text(), samples)

    def test_a_replaced_file_keeps_its_mode(self):
        for mode in (0o600, 0o664):
            page = self.write("page.html", "earlier")
            page.chmod(mode)
            self.run_program("solve", PAPER, "--report", page)
            self.assertIn("<h1>", page.read_text())
            self.assertEqual(page.stat().st_mode & 0o777, mode)

    def test_a_model_however_it_was_saved(self):
        text = PAPER.read_text().replace("x1", "búza").replace("\n", "\r\n")
        for encoding in ("utf-8-sig", "utf-16", "utf-16be", "cp1252"):
            named = [] if encoding == "utf-8-sig" else ["--encoding", encoding]
            answer = self.answer("solve", self.write("m.toml", text.encode(encoding)), *named)
            self.assertAlmostEqual(answer["x"]["búza"], 2.002, delta=5e-3)

    def test_bad_input_names_the_file_and_the_place(self):
        def refused(old, new, *causes, source=PAPER):
            self.write("m.toml", source.read_text().replace(old, new))
            self.assert_refused(["solve", "m.toml"], "m.toml, line", *causes)

        refused("correlation", "corelation", "line 9", "did you mean 'correlation'")
        refused("0.8", "80", "line 6", "write 0.8")
        refused("x1 + 8 x2", "x1 * x2", "line 7", "product")
        refused("0.5", "'r.csv'", "r.csv", "No such file")
        refused("[1, 1]", "[1, 1, 1]", "line 8", "3 entries")
        mps = (EXAMPLES / "transport.mps").read_text()
        self.write("transport.mps", mps)
        refused("PORT", "PROT", "did you mean 'PORT'", source=EXAMPLES / "transport.toml")
        self.write("transport.mps", mps[:500])
        refused("", "", "transport.mps, line", "truncated", source=EXAMPLES / "transport.toml")
        self.assert_refused(["solve", "none.toml"], "none.toml")
        self.assert_refused(["solve", PAPER, "-p", 80], "write 0.8")
        self.assert_refused(["solve", PAPER, "--theta", 2], "--engine")

    def test_input_past_a_limit(self):
        with open(self.folder / "huge.toml", "wb") as file:
            file.truncate(257 << 20)
        self.assert_refused(["solve", "huge.toml"], "256 MiB")
        self.write("m.toml", f"minimize = 'x'\n[chance]\nrows = {['x >= 1'] * 1001}")
        self.assert_refused(["solve", "m.toml"], "the limit is 1000")


class Legacy(CommandTest):
    def test_both_engines_with_a_trace(self):
        for engine in ("algol", "fortran"):
            answer = self.answer("solve", PAPER, "--engine", engine, "--trace")
            self.assertEqual(answer["status"], "stopped")
            self.assertNotIn("bound", answer)
            self.assertAlmostEqual(answer["objective"], OPTIMUM, delta=0.1)
            self.assertAlmostEqual(answer["true_probability"], 0.8, delta=0.08)
            self.assertEqual(answer["trace"][-1]["objective"], answer["objective"])

    def test_the_limit_on_1972_time(self):
        answer = self.answer("solve", PAPER, "--engine", "algol", "--cdc-hours", 0.01, code=1)
        self.assertEqual(answer["status"], "limit")

    def test_a_bounded_model_is_not_called_unbounded(self):
        self.write("m.toml", "minimize = 'x + 2 y'\nbounds = ['x free']\n[chance]\n"
                             "probability = 0.8\nrows = ['y >= 2000', 'x + y >= 1200']\n"
                             "sd = [50, 200]")
        self.assertAlmostEqual(self.answer("solve", "m.toml")["objective"], 3480.629, delta=0.5)
        for engine in ("algol", "fortran"):
            answer = self.answer("solve", "m.toml", "--engine", engine, code=1)
            self.assertEqual(answer["status"], "limit")
            self.assertIn("linear problem (1.4)", answer["message"])

    def test_compare(self):
        answer = self.answer("compare", PAPER, "--runs", 3)
        self.assertEqual([answer[engine]["status"] for engine in ("modern", "algol", "fortran")],
                         ["optimal", "stopped", "stopped"])
        self.assertIn("minutes in 1972", self.run_program("compare", PAPER, "--runs", 1).stdout)

    def test_compare_fits_one_screen(self):
        commands = [[path] for path in EXAMPLES.glob("*.toml")]
        commands.append([EXAMPLES / "transport.toml", "-p", "0.8,0.9,0.99", "--runs", 2])
        for command in commands:
            done = self.run_program("compare", *command, code=int("-p" in command))
            lines = (done.stdout + done.stderr).splitlines()
            self.assertLessEqual(len(lines), 35, command)
            self.assertLessEqual(max(map(len, lines)), 100, command)
            if "were not run" not in done.stdout:
                self.assertRegex(done.stdout, r"(?s)ALGOL made \d+ %.*FORTRAN made \d+ %")

    def test_full_adds_what_solve_shows(self):
        brief, full, solved = (
            [line for line in self.run_program(*command).stdout.splitlines()
             if " s now" not in line]
            for command in (["compare", PAPER, "--runs", 1],
                            ["compare", PAPER, "--runs", 1, "--full"], ["solve", PAPER]))
        heading = "Today's plan in detail"
        details = solved[solved.index("status         optimal"):]
        self.assertEqual([line.split() for line in full],
                         [line.split() for line in brief + ["", heading] + details])

    def test_each_run_can_be_repeated_from_its_seed(self):
        answer = self.answer("compare", PAPER, "--runs", 3, "--seed", 7)["fortran"]
        self.assertEqual([run["seed"] for run in answer["each_run"]], [7, 8, 9])
        middle = sorted(answer["each_run"], key=lambda run: run["objective"])[1]
        again = self.answer("solve", PAPER, "--engine", "fortran", "--seed", answer["seed"])
        for key in ("status", "objective", "true_probability", "cdc_seconds"):
            self.assertEqual((middle[key], again[key]), (answer[key], answer[key]))

    def test_a_bad_start_is_refused_before_anything_is_printed(self):
        for command in (["compare"], ["solve", "--engine", "algol"]):
            self.assert_refused([*command, PAPER, "--start", "1,1"], "must start at 0.8")

    def test_the_profile_adds_up_to_the_time(self):
        for engine in ("algol", "fortran"):
            answer = self.answer("solve", PAPER, "--engine", engine)
            self.assertAlmostEqual(sum(row["cdc_seconds"] for row in answer["profile"]),
                                   answer["cdc_seconds"], places=6)
        for command in (["solve", "--engine", "fortran"], ["compare", "--runs", 1]):
            self.assertIn("simplex method", self.run_program(*command, PAPER, "--profile").stdout)
            self.assertNotIn("simplex method", self.run_program(*command, PAPER).stdout)
        self.assert_refused(["solve", PAPER, "--profile"], "--engine")

    def test_todays_answer_reaches_a_pipe_while_1972_is_still_at_work(self):
        for command in (["compare"], ["solve", "--engine", "algol"]):
            endless = ["--points", "8000000,8000000,8000000", "--cdc-hours", "1e6",
                       "--max-seconds", "60"]
            with subprocess.Popen([PROGRAM, *command, PAPER, *endless], text=True,
                                  stdout=subprocess.PIPE) as running:
                try:
                    self.assertTrue(any("2.946" in line for line in running.stdout))
                    self.assertRaises(subprocess.TimeoutExpired, running.wait, 0.3)
                finally:
                    running.kill()

    def test_a_model_outside_the_paper(self):
        text = self.run_program("compare", EXAMPLES / "reservoir.toml").stdout
        self.assertIn("two-sided", text)
        self.assertIn("optimal", text)
        self.assert_refused(["solve", EXAMPLES / "reservoir.toml", "--engine", "algol"],
                            "two-sided")

    def test_the_default_1972_runs_keep_their_plans(self):
        for engine, x1, x2 in (("algol", 1.9827296010626014, 0.9505021666554967),
                               ("fortran", 2.0158225202467293, 0.9376044154487317)):
            answer = self.answer("solve", ROOT / "examples/paper.toml", "--engine", engine)
            self.assertEqual(answer["x"], {"x1": x1, "x2": x2})


class Quantities(CommandTest):
    def test_samples_and_labels_are_matched_by_the_quantities_names(self):
        head = ('minimize = "x + y"\n[chance]\nprobability = 0.7\nrandom = ["a", "b"]\n'
                'rows = ["x >= a", "y >= a + 2 b"]\n')
        self.write("s.csv", "b,other,a\n1,7,10\n3,7,10\n1,7,16\n3,7,16\n2,7,13\n")
        self.write("c.csv", ",b,a\nb,1,0\na,0,9\n")
        sampled = self.answer("solve", self.write("s.toml", head + 'samples = "s.csv"'))
        given = self.answer("solve", self.write("c.toml", head + 'mean = [13, 2]\n'
                                                'covariance = "c.csv"'))
        self.assertAlmostEqual(sampled["objective"], given["objective"], delta=1e-9)
        self.assertEqual([row["lower"] for row in given["rows"]], [13, 17])
        self.assertEqual(sampled["samples_held"], 0.6)
        self.assertEqual(self.answer("solve", "c.toml", "--engine", "fortran")["status"], "stopped")

    def test_a_step_into_a_thin_corner_of_a_singular_model_does_not_stall_the_search(self):
        model = self.write("m.toml", """
            minimize = "1.03 a + 1.17 b + 1.57 c + 1.39 d"
            bounds = ["a <= 10", "b <= 10", "c <= 10", "d <= 10"]
            [chance]
            probability = 0.1
            random = ["u", "v"]
            sd = 1
            rows = ["3.44 <= -0.5 a + 0.53 b - 1.09 c + 1.5 d + 0.55 u - 0.7 v",
                    "0.14 <= 0.02 a + 0.23 b - 0.18 c + 0.37 d - 0.59 u + 0.8 v <= 5.61",
                    "-6.18 <= -1.84 a + 0.6 b + 1.49 c - 0.13 d - 0.19 u + 1.06 v",
                    "-21.24 <= -1.23 a - 0.82 b + 0.03 c + 0.04 d + 2.06 u - 0.69 v"]""")
        answer = self.answer("solve", model)
        self.assertEqual(answer["status"], "optimal")
        self.assertAlmostEqual(answer["probability"], 0.1, delta=2e-4)

    def test_a_first_value_that_is_lost_in_its_error_does_not_end_the_search(self):
        model = self.write("m.toml", """
            minimize = "1.45 a + 0.83 b + 1.98 c + 1.28 d"
            bounds = ["a <= 10", "b <= 10", "c <= 10", "d <= 10"]
            [chance]
            probability = 0.8
            random = ["u", "v"]
            sd = 1
            rows = ["-15.95 <= -1.49 a - 2.1 b - 0.06 c + 0.9 d + 0.59 u + 0.16 v <= -14.29",
                    "7.78 <= -0.42 a + 0.65 b + 0.86 c + 0.38 d + 0.87 u + 0.71 v",
                    "11.64 <= 2.96 a + 0.14 b + 0.49 c - 0.24 d - 0.03 u + 0.36 v",
                    "-3.33 <= 1.16 a - 0.03 b - 0.58 c - 0.14 d + 1.07 u - 0.3 v",
                    "-2.23 <= -0.69 a + 0.31 b + 0.36 c + 0.31 d - 1.24 u - v",
                    "-4.43 <= -0.09 a - 0.93 b + 0.52 c - 0.01 d - 0.49 u - 0.43 v <= -3.78",
                    "-7.49 <= -1.09 a - 0.12 b + 0.27 c + 0.64 d - 1.95 u + 2.14 v",
                    "-15.16 <= -0.2 a + 0.29 b - 0.92 c - 1.81 d + 0.59 u + 0.71 v",
                    "-13.48 <= -0.45 a - 0.19 b - c - 0.71 d + 0.39 u + 0.3 v <= -9.78",
                    "3.73 <= 0.1 a + 0.65 b + 1.97 c - 1.42 d - 0.1 u - 1.08 v",
                    "-16.03 <= -0.03 a - 0.75 b - 0.07 c - 1.24 d - 0.4 u - 1.02 v"]""")
        answer = self.answer("solve", model, code=1)
        self.assertEqual(answer["status"], "infeasible")
        # By a simplex search on the mass of the polygon.
        self.assertAlmostEqual(answer["best_probability"], 0.37882, delta=5e-4)


if __name__ == "__main__":
    unittest.main()
