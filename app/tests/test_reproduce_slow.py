import csv
import json
import signal
import subprocess
import time
import unittest

from support import PROGRAM, CommandTest


class Reproduce(CommandTest):
    def files_in(self, name):
        return {path.name: path.read_bytes() for path in (self.folder / name).iterdir()}

    def test_results_do_not_depend_on_threads(self):
        tables = ("reproduce", "--only", "table-p80", "--runs", 2)
        self.run_program(*tables, "--threads", 1, "--out", "one")
        printed = self.answer(*tables, "--threads", 2, "--out", "two")
        files = self.files_in("one")
        self.assertEqual(files, self.files_in("two"))
        self.assertEqual(printed, json.loads(files["results.json"]))

        first = printed["tables"][0]
        self.assertEqual(len(printed["tables"]), 7)
        self.assertAlmostEqual(first["paper"]["true_probability"], 0.718972482, delta=1e-9)
        self.assertAlmostEqual(first["modern"]["objective"], 2.9756109110411, delta=1e-11)
        self.assertEqual(first["legacy"]["fortran"]["runs"], 2)
        row = next(csv.DictReader(files["table-p80.csv"].decode().splitlines()))
        self.assertAlmostEqual(float(row["algol_objective_median"]),
                               first["legacy"]["algol"]["objective"]["median"], delta=1e-9)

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
        process = subprocess.Popen([PROGRAM, "reproduce", "--out", "out"], cwd=self.folder)
        time.sleep(1)
        process.send_signal(signal.SIGTERM)
        self.assertNotEqual(process.wait(), 0)
        self.assertEqual(self.files_in("out"), {"results.json": b"earlier"})


if __name__ == "__main__":
    unittest.main()
