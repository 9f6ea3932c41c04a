import csv
import json
import signal
import subprocess
import time
import unittest

from support import PROGRAM, ROOT, CommandTest, undocumented_fields

PAPER = (ROOT / "examples/paper.toml").read_text()
FITTED = ["start=edge", "algol-search=one-step-back", "sampling=absolute-2-sigma", "form=entries"]


def flags_of(program, p):
    if program != "fitted":
        return ["--engine", program, "--start", "3,3"]
    return ["--engine", "algol", "--start", "2,1" if p == 0.8 else "2.3,1", "--step-back", 1,
            "--sample-until-bound", "--sigmas", 2, "--absolute-error", "--form", "entries"]


def assuming(changes):
    return [word for change in changes for word in ("--assume", change)]


class Reproduce(CommandTest):
    def files_in(self, name):
        return {path.name: path.read_bytes() for path in (self.folder / name).iterdir()}

    def test_results_do_not_depend_on_threads(self):
        self.run_program("reproduce", "--runs", 2, "--threads", 1, "--out", "one")
        printed = self.answer("reproduce", "--runs", 2, "--threads", 2, "--out", "two")
        files = self.files_in("one")
        self.assertEqual(files, self.files_in("two"))
        self.assertEqual(printed, json.loads(files["results.json"]))

        first = printed["tables"][0]
        self.assertEqual(len(printed["tables"]), 7)
        self.assertAlmostEqual(first["paper"]["true_probability"], 0.718972482, delta=1e-9)
        self.assertAlmostEqual(first["modern"]["objective"], 2.9756109110411, delta=1e-11)
        self.assertEqual(first["legacy"]["fortran"]["runs"], 2)
        # Of two runs, the first is at one end of their range.
        algol = first["legacy"]["algol"]
        spread = (algol["objective"]["q95"] - algol["objective"]["q05"]) / 0.9
        self.assertAlmostEqual(abs(algol["first_run"]["objective"] - algol["objective"]["median"]),
                               spread / 2, delta=1e-12)
        row = next(csv.DictReader(files["table-p80.csv"].decode().splitlines()))
        self.assertAlmostEqual(float(row["algol_objective_median"]),
                               first["legacy"]["algol"]["objective"]["median"], delta=1e-9)

        self.check_the_runs(files["runs.csv"].decode().splitlines(), printed["tables"])
        alone = self.answer("reproduce", "--tables", "--runs", 2)
        self.assertEqual((alone["runs"], alone["tables"]), (2, printed["tables"]))

    def check_the_runs(self, lines, tables):
        self.assertEqual(lines[0], "program,p,r,seed,x1,x2,objective,true_probability,"
                                   "iterations,cdc_minutes,stopped")
        runs = [{name: cell if name == "program" else float(cell) for name, cell in run.items()}
                for run in csv.DictReader(lines)]
        self.assertEqual(len({(run["program"], run["seed"]) for run in runs}), 3 * 7 * 2)
        self.assertEqual(runs[0]["objective"],
                         tables[0]["legacy"]["algol"]["first_run"]["objective"])
        for run in (runs[1], runs[27], runs[-1]):
            model = self.write("row.toml", PAPER.replace("= 0.5", f"= {run['r']}"))
            solved = self.answer("solve", model, "-p", run["p"], "--seed", int(run["seed"]),
                                 *flags_of(run["program"], run["p"]))
            self.assertEqual(list(solved["x"].values()), [run["x1"], run["x2"]])
            self.assertEqual(solved["cdc_seconds"] / 60, run["cdc_minutes"])
            self.assertEqual(run["stopped"], 1)

    def test_the_tables_show_medians_and_their_spread(self):
        flags = ["reproduce", "--tables", "--runs", 3, "--assume", "start=2.05,1.05"]
        answer = self.answer(*flags)
        self.assertEqual(undocumented_fields(answer, "reproduce"), set())
        self.assertEqual(answer["starts"], [[2.05, 1.05], [3, 3]])
        text = self.run_program(*flags).stdout
        self.assertLessEqual(max(map(len, text.splitlines()[:-1])), 100)
        for row in answer["tables"]:
            for runs in row["legacy"].values():
                self.assertEqual(runs["runs"], 3)
                self.assertIn("{median:.3f}  {q05:.3f}–{q95:.3f}".format(**runs["objective"]), text)

    def test_a_word_length_changes_the_tables(self):
        usual = self.answer("reproduce", "--tables")["tables"]
        flags = ["reproduce", "--tables", "--assume", "word-length=24"]
        for row, short in zip(usual, self.answer(*flags)["tables"]):
            self.assertEqual(list(row["legacy"]["algol"]), ["first_run"])
            self.assertNotEqual(row["legacy"], short["legacy"])
        text = self.run_program(*flags).stdout
        self.assertIn("no command", " ".join(text.split()))
        self.assertNotIn("./run solve", text)

    def test_what_would_be_ignored_is_refused(self):
        for flags, *causes in (
                ("--tables --out x", "--out", "--tables"),
                ("--tables --full", "--full", "--tables"),
                ("--only angle --full", "--full", "--only"),
                ("--json --full", "--full", "--json"),
                ("--tables --assume meaning-of-error=absolute-2-sigma", "cannot reach the tables"),
                ("--tables --assume generated-model=r-0.2", "cannot reach the tables"),
                ("--only table-p80 --assume theta=5", "theta=5", "table-p80", "misprint"),
                ("--only time-fortran-2.6 --assume algol-factor=2", "cannot reach the claim"),
                ("--only time-algol-2.6 --assume algol-factor=2", "cannot reach the claim"),
                ("--only time-algol-2.6 --assume generator=randu", "cannot reach the claim"),
                ("--only angle --assume word-length=24", "word-length", "--tables"),
                ("--only error-2.6 --assume cutoff=1", "cutoff below 3"),
                ("--tables --assume theta=5 --assume theta=2", "theta=5", "theta=2", "two values"),
                ("--tables --assume theta=0", "theta=0", "above 0")):
            self.assert_refused(["reproduce", *flags.split()], *causes)

    def test_a_claim_takes_any_value_of_what_it_reads(self):
        def minutes(factor):
            (claim,) = self.answer("reproduce", "--only", "solve-algol", "--runs", 1, "--assume",
                                   f"algol-factor={factor}")["claims"]
            return claim["figures"][0]["value"]
        self.assertAlmostEqual(minutes(7.5) / minutes(2.5), 3)

    def test_the_time_of_the_algol_text_follows_the_clock(self):
        def seconds(*changes):
            (claim,) = self.answer("reproduce", "--only", "time-algol-2.6",
                                   *assuming(changes))["claims"]
            return claim["figures"][0]["value"]
        self.assertLess(seconds("instruction-times=lowest"), seconds())
        self.assertLess(seconds(), seconds("instruction-times=highest"))

    def test_a_shown_run_is_repeated_by_solve(self):
        tables = self.answer("reproduce", "--tables", "--seed", 7)["tables"]
        self.assertEqual(list(self.folder.iterdir()), [])
        for row in (tables[0], tables[3], tables[6]):
            model = self.write("row.toml", PAPER.replace("= 0.5", f"= {row['r']}"))
            for engine, runs in row["legacy"].items():
                shown = runs["first_run"]
                solved = self.answer("solve", model, "-p", row["p"], "--seed", shown["seed"],
                                     *flags_of(engine, row["p"]))
                self.assertEqual(list(solved["x"].values()), shown["x"])
                self.assertEqual(solved["cdc_seconds"] / 60, shown["cdc_minutes"])

    def test_the_printed_command_repeats_its_row_under_any_assumption(self):
        (self.folder / "examples").symlink_to(ROOT / "examples")
        for changes in ([], ["form=entries", "theta=0.2", "start=near", "cutoff=4"],
                        ["algol-search=plain", "sampling=relative-1-sigma", "generator=randu"],
                        ["sample=shared", "step-back-floor=round", "simplex-ties=dearest"],
                        ["theta=2.5", "theta=2.50", "cutoff=3.5", "margin=0.05", "skip-i1=0.1",
                         "start=2.05,1.05", "algol-factor=2.5", "sampling=100,400,1600"],
                        ["reconstruction=fitted"],
                        ["word-length=53", "algol-search=one-step-back",
                         "algol-search=no-sequential-test"]):
            done = self.run_program("reproduce", "--tables", *assuming(changes))
            lines = done.stdout.splitlines()
            self.assertLessEqual(max(map(len, lines[:-1])), 100)
            (shown,) = (line.split() for line in lines if line.split()[:1] == ["+0.5"])
            solved = json.loads(subprocess.run([PROGRAM, *lines[-1].split()[1:], "--json"],
                                               cwd=self.folder, capture_output=True).stdout)
            self.assertEqual([f"{x:.3f}" for x in solved["x"].values()], shown[4:6], changes)
        self.assert_refused(["reproduce", "--assume", "form=entries"], "--tables")
        self.assert_refused(["reproduce", "--tables", "--assume", "form=x"], "form=entries")

    def test_the_second_reconstruction_is_its_four_assumptions(self):
        usual = self.answer("reproduce", "--tables")["tables"]
        for changes in (["reconstruction=fitted"], FITTED):
            changed = self.answer("reproduce", "--tables", *assuming(changes))["tables"]
            self.assertEqual([row["legacy"]["algol"] for row in changed],
                             [row["legacy"]["fitted"] for row in usual])
            text = self.run_program("reproduce", "--tables", *assuming(changes)).stdout
            (heads,) = (line.split() for line in text.splitlines() if "p=0.8 " in line)
            self.assertEqual(heads[1:], ["Deák", "fitted", "exact"])
            self.assertIn("with his results in view", " ".join(text.split()))
        only = ["reproduce", "--only", "error-2.6"]
        (claim,) = self.answer(*only)["claims"]
        (changed,) = self.answer(*only, "--assume", "reconstruction=fitted")["claims"]
        self.assertEqual([reading["found"] for reading in claim["readings"]],
                         ["4.3 to 7.1 %", "8.5 to 14 %"])
        self.assertEqual(changed["found"], "8.5 to 14 %")

    def test_a_changed_run_is_labelled_so(self):
        only = ["reproduce", "--only", "first-step", "--runs", 4, "--assume", "start=far"]
        text = " ".join(self.run_program(*only).stdout.split())
        self.assertIn("described, changed: fails", text)
        self.assertIn("start at (5, 5)", text)
        self.assertNotRegex(text, r"\(3, 3\)|\(2, 1\)")
        self.assertNotIn("runs.csv", self.files_in("reproduction"))
        text = self.run_program("reproduce", "--tables", "--assume", "misprint=as-printed").stdout
        self.assertIn("fitted, changed", text)

    def test_the_costs_reach_a_pipe_while_the_study_runs(self):
        with subprocess.Popen([PROGRAM, "reproduce", "--runs", "2"], cwd=self.folder, text=True,
                              stdout=subprocess.PIPE) as process:
            self.assertTrue(any("3.2108" in line for line in process.stdout))
            self.assertFalse((self.folder / "reproduction/results.json").exists())
            process.kill()

    def test_one_claim_leaves_a_whole_study_alone(self):
        (self.folder / "reproduction").mkdir()
        self.write("reproduction/ladder.csv", "")
        self.write("reproduction/results.json", "earlier")
        (claim,) = self.answer("reproduce", "--only", "deterministic-optimum")["claims"]
        self.assertEqual(claim["verdict"], "holds")
        self.assertEqual((self.folder / "reproduction/results.json").read_text(), "earlier")
        self.assertIn("report.html", self.files_in("reproduction/deterministic-optimum"))
        self.assert_refused(["reproduce", "--only", "error"], "'error'", "error-2.6")

    def test_an_unwritable_folder_is_refused(self):
        self.write("file", "")
        self.assert_refused(["reproduce", "--out", "file/below"], "file/below", "--out")

    def test_an_interrupted_run_leaves_earlier_output(self):
        (self.folder / "out").mkdir()
        self.write("out/results.json", "earlier")
        process = subprocess.Popen([PROGRAM, "reproduce", "--out", "out"], cwd=self.folder,
                                   stdout=subprocess.DEVNULL)
        time.sleep(1)
        process.send_signal(signal.SIGTERM)
        self.assertNotEqual(process.wait(), 0)
        self.assertEqual(self.files_in("out"), {"results.json": b"earlier"})


if __name__ == "__main__":
    unittest.main()
