"""Files as users have them: packed, rounded, oddly named, and with control characters."""
import gzip
import json
import math
import re
import statistics
import unittest

from support import CommandTest, undocumented_fields

Z = statistics.NormalDist().inv_cdf(0.9)
CHANCE = '[chance]\nprobability = 0.9\nrows = ["need"]\nsd = 2\n'
LP = "Minimize\n 3 x\nSubject To\n need: x >= 10\nEnd\n"
MPS = "ROWS\nN c\nG need\nCOLUMNS\nx c 3 need 1\nRHS\nneed 10\nENDATA\n"
CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ufffd]")


class ReadingTest(CommandTest):
    def model_with(self, name, content, more=""):
        self.write(name, content)
        return self.write("m.toml", f'lp = "{name}"\n{more}\n{CHANCE}')

    def assert_cost(self, model, cost):
        self.assertAlmostEqual(self.answer("solve", model)["objective"], cost, delta=2e-4 * cost)

    def test_gzip_is_read_by_its_content(self):
        halves = gzip.compress(LP[:20].encode()) + gzip.compress(LP[20:].encode()) + bytes(9)
        from_windows = MPS.replace("\n", "\r\n").encode("utf-8-sig")
        for name, packed in [("a.lp.gz", gzip.compress(LP.encode())), ("b.lp.gz", halves),
                             ("a", gzip.compress(MPS.encode())),
                             ("b.mps.gz", gzip.compress(from_windows))]:
            self.assert_cost(self.model_with(name, packed), 3 * (10 + 2 * Z))
        self.write("s.csv.gz", gzip.compress(b"need\n8\n10\n12\n"))
        text = ('minimize = "3 x"\n[chance]\nprobability = 0.9\nrows = ["need: x >= 0"]\n'
                'samples = "s.csv.gz"')
        self.assert_cost(self.write("m.toml.gz", gzip.compress(text.encode())), 3 * (10 + 2 * Z))

    def test_bad_gzip_is_refused_with_its_cause(self):
        packed = gzip.compress(LP.encode())
        for content, cause in [(packed[:-3], "truncated"), (packed[:-8] + bytes(8), "damaged"),
                               (gzip.compress(packed), "twice"),
                               (gzip.compress(b" " * 2**20) * 257, "limit of 256 MiB")]:
            self.assert_refused(["solve", self.model_with("a.lp.gz", content)], "a.lp.gz", cause)

    def test_solve_and_compare_say_what_they_read(self):
        self.write("in.csv", "date,South [<b>m3/s</b>],North (m3/s)\n,m3/s,m3/s\n2024-01,1,8\n"
                             "2024-02,NA,9\n2024-03,3,12\n2024-04,2,11\n2024-05,4,9\n")
        model = self.write("m.toml", 'minimize = "x + y"\n[chance]\nprobability = 0.9\n'
                                     'rows = ["north: x >= 0", "south: y >= 0"]\n'
                                     'samples = "in.csv"')
        wanted = [{"file": "in.csv", "key": "samples", "rows_used": 4, "lines_left_out": [2, 4],
                   "columns": {"north": "North (m3/s)", "south": "South [<b>m3/s</b>]"}}]
        for command in (["solve"], ["solve", "--engine", "fortran"], ["compare", "--runs", 1]):
            answer = self.answer(*command, model, "--report", "page.html")
            self.assertEqual(answer["data"], wanted)
            self.assertEqual(undocumented_fields(answer, "solve", "compare"), set())
            self.assertIn("&lt;b&gt;m3/s", (self.folder / "page.html").read_text())
            self.assertRegex(" ".join(self.run_program(*command, model).stdout.split()),
                             r"Read 4 rows .* north from 'North \(m3/s\)'.* lines 2, 4\.")

    def test_the_encoding_of_the_files_that_a_model_names(self):
        chance = ('minimize = "x + 3 y"\n[chance]\nprobability = 0.9\n'
                  'rows = ["Győr: x >= 0", "Hűvös: y >= 0"]\nsamples = "s.csv"')
        for encoding in ["ISO-8859-2", "UTF-16"]:
            self.write("s.csv", "Hűvös,Győr\n8,5\n10,5\n12,5\n".encode(encoding))
            key = f'encoding = "{encoding}"'
            self.assert_refused(["solve", self.write("m.toml", chance)], "s.csv", key)
            self.assert_cost(self.write("m.toml", f"{key}\n{chance}"), 5 + 3 * (10 + 2 * Z))
        self.assert_refused(["solve", self.write("m.toml", f'encoding = "runes"\n{chance}')],
                            "'runes' is unknown")

    def test_a_stray_byte_may_stand_in_a_comment_but_not_in_a_name(self):
        self.assert_cost(self.model_with("a.lp", b"\\ 20 \xb0C\n" + LP.encode()), 3 * (10 + 2 * Z))
        named = LP.replace("x", "búza").encode("cp1252")
        self.assert_refused(["solve", self.model_with("a.lp", named)], "encoding")
        self.assertIn("búza", self.answer(
            "solve", self.model_with("a.lp", named, 'encoding = "windows-1252"'))["x"])

    def test_a_bad_key_for_a_csv_file_is_refused(self):
        self.write("s.csv", "need\n8\n10\n12\n")
        head = 'minimize = "x"\n[chance]\nprobability = 0.9\nrows = ["need: x >= 0"]\n'
        for key, cause in [('lines = "4-2"', "a range"), ('lines = "2-9"', "ends at line 4"),
                           ('lines = ["2-3", "3-4"]', "overlap"), ("columns = [1, 2]", "2 entries"),
                           ("columns = [0]", "from 1"), ('columns = ["other"]', "another"),
                           ('decimal = ";"', "decimal is"), ('missing = ["NA"]', "number")]:
            self.assert_refused(["solve", self.write("m.toml", f'{head}samples = "s.csv"\n{key}')],
                                cause)
        self.assert_refused(["solve", self.write("m.toml", head + 'sd = 1\nlines = "2-3"')],
                            "only with a CSV file")

    def test_a_singular_matrix_with_five_decimals(self):
        # The optimum is from an integral over the directions of the matrix's plane.
        self.write("r.csv", "1,0.83124,0.39141\n0.83124,1.00001,0.83692\n0.39141,0.83692,1\n")
        self.assert_cost(self.write("m.toml", 'minimize = "x + 3 y + 9 z"\n[chance]\n'
                                    'probability = 0.9\nrows = ["x >= 0", "y >= 0", "z >= 0"]\n'
                                    'sd = [210, 95, 40]\ncorrelation = "r.csv"'), 1374.7476)

    def test_an_empty_file_name_is_named_as_the_cause(self):
        model = self.model_with("a.lp", LP)
        model.write_text(model.read_text() + 'correlation = ""')
        self.assert_refused(["solve", model], "correlation", "empty")

    def test_a_model_file_can_name_the_variables_of_its_program(self):
        for name in ["raw-oil", "x(1)", "x(a,2)"]:
            model = self.model_with("a.mps", MPS.replace("x c", name + " c"),
                                    f'subject_to = ["2 {name} >= 40"]')
            self.assert_cost(model, 60)
            self.assertEqual(self.run_program("solve", model).stderr, "")

    def test_a_misspelt_bound_in_an_lp_file_is_refused(self):
        text = LP.replace("x", "steel").replace("End", "Bounds\n stele <= 4\nEnd")
        self.assert_refused(["solve", self.model_with("a.lp", text)], "a.lp, line",
                            "'stele' has no cost and is only in the bounds; did you mean 'steel'?")

    def test_control_characters_never_reach_the_terminal(self):
        for control in ["\x1b[31m", "\x07", "\x7f", "\x9b31m"]:
            name = "band" + control
            escaped = json.dumps(name).replace("\x7f", "\\u007f")
            odd_variable = LP.replace("x", name)
            crossed_row = LP.replace("End", f"{name}: 9 <= x <= 5\nEnd")
            for text, code in [(odd_variable, 0), (crossed_row, 2)]:
                model = self.model_with("a.lp", text)
                for flags in [[], ["--json"]]:
                    done = self.run_program("solve", model, *flags, code=code)
                    self.assertIn("band", done.stdout + done.stderr)
                    self.assertNotRegex(done.stdout + done.stderr, CONTROL)
            self.assertIn(name, self.answer("solve", self.model_with("a.lp", odd_variable))["x"])
            for arguments, stdin in [(["solve", name], ""), ([name], ""), (["cdf", "-"], name),
                                     (["cdf", "-"], f"{{{escaped}: 1}}"),
                                     (["solve", self.write("k.toml", f"{escaped} = 1")], "")]:
                done = self.run_program(*arguments, stdin=stdin, code=2)
                self.assertNotRegex(done.stdout + done.stderr, CONTROL)

    def test_a_label_of_a_case_draws_no_note(self):
        case = {"upper": [0, 0], "correlation": 0}
        labelled = json.dumps({**case, "id": 7})
        self.assertEqual(self.run_program("cdf", "-", stdin=labelled).stderr, "")
        self.assertIn("write 'covariance'", self.run_program(
            "cdf", "-", stdin='{"upper": [0], "cov": [[1]]}', code=2).stderr)

    def test_a_rounded_singular_matrix_is_mended_wherever_it_is_given(self):
        # Of X, Y and their scaled sum, which is below 0 if both are.
        r = 0.70710679
        matrix = [[1, 0, r], [0, 1, r], [r, r, 1]]
        self.write("r.csv", "\n".join(",".join(map(str, row)) for row in matrix))
        for key in ["correlation", "covariance"]:
            for arguments, stdin in [(["--upper", "0,0,0", "--" + key, "r.csv"], ""),
                                     (["-"], json.dumps({"upper": [0, 0, 0], key: matrix}))]:
                done = self.run_program("cdf", *arguments, "--json", stdin=stdin)
                self.assertAlmostEqual(json.loads(done.stdout)["probability"], 0.25, places=6)
                self.assertIn("mended", done.stderr)
        for given in [f"covariance = {matrix}", 'sd = 1\ncorrelation = "r.csv"']:
            model = self.write("m.toml", 'minimize = "x"\n[chance]\nprobability = 0.9\n'
                                         f'rows = ["x >= 0", "x >= 0", "x >= -9"]\n{given}')
            self.assert_cost(model, statistics.NormalDist().inv_cdf(math.sqrt(0.9)))
            self.assertIn("mended", self.run_program("solve", model).stderr)


if __name__ == "__main__":
    unittest.main()
