"""One program, as glpsol and PuLP write it, has the answer of the same program in TOML."""
import shutil
import subprocess
import sys
import unittest

from support import CommandTest

CHANCE = "[chance]\nprobability = 0.9\nsd = [1, 0.5]\ncorrelation = 0.3\nrows = {}\n"
OWN = """maximize = "3 a + 2 b - y + u"
subject_to = ["cap2: b + y <= 12", "z + y = 1"]
bounds = ["-3 <= y <= 8", "z free", "-inf <= u <= -1"]
"""
MATHPROG = """var a >= 0; var b >= 0; var y >= -3, <= 8; var z; var u <= -1; {}
maximize profit: 3*a + 2*b - y + u;
s.t. cap{{i in 1..2}}: (if i = 1 then a else b) + y <= 10 + i;
s.t. band: 2 <= a - z <= 7;
s.t. link: z + y = 1; {}
end;
"""
PULP = """import pulp
a, b, y, z, u = (pulp.LpVariable(*v) for v in
                 [("a", 0), ("b", 0), ("y", -3, 8), ("z",), ("u", None, -1)])
program = pulp.LpProblem("test", pulp.LpMaximize)
program += 3 * a + 2 * b - y + u
program += a + y <= 11, "cap 1"
program += b + y <= 12
program += a - z <= 7, "band"
program += z + y == 1
program.writeLP("pulp.lp")
program.writeMPS("pulp.mps")
"""
FORMS = (("--wlp", "g.lp"), ("--wmps", "fixed.mps"), ("--wfreemps", "free.mps"))


class OtherTools(CommandTest):
    def objective(self, head, rows):
        self.write("m.toml", head + CHANCE.format(rows))
        return self.answer("solve", "m.toml", "--gap", 1e-8)["objective"]

    def write_with_glpsol(self, *extra):
        if not shutil.which("glpsol"):
            self.skipTest("glpsol is not installed")
        self.write("g.mod", MATHPROG.format(*extra))
        subprocess.run(["glpsol", "--check", "-m", "g.mod", *sum(FORMS, ())], cwd=self.folder,
                       check=True, capture_output=True)

    def test_glpsol(self):
        self.write_with_glpsol("", "")
        truth = self.objective(OWN, ["a + y <= 11", "2 <= a - z <= 7"])
        for _, name in FORMS:
            head = f"lp = '{name}'\nsense = 'maximize'\n"
            self.assertAlmostEqual(self.objective(head, ["cap[1]", "band"]), truth, 5)
        self.write("m.toml", "lp = 'free.mps'\n" + CHANCE.format(["cap[1]", "band"]))
        self.assertIn("leaves the sense out", self.run_program("solve", "m.toml", code=1).stderr)

    def test_integer_variables_are_refused_by_name(self):
        self.write_with_glpsol("var trucks integer >= 0;", "s.t. fleet: trucks <= a;")
        for _, name in FORMS:
            self.write("m.toml", f"lp = '{name}'\n" + CHANCE.format(["cap[1]", "band"]))
            self.assert_refused(["solve", "m.toml"], name, "integer", "'trucks'")

    def test_pulp(self):
        # Debian's PuLP is for the system's Python.
        python = shutil.which("python3", path="/usr/bin") or sys.executable
        if subprocess.run([python, "-c", "import pulp"], capture_output=True).returncode != 0:
            self.skipTest("PuLP is not installed")
        subprocess.run([python, "-c", PULP], cwd=self.folder, check=True)
        truth = self.objective(OWN, ["a + y <= 11", "a - z <= 7"])
        for name in ("pulp.lp", "pulp.mps"):
            self.assertAlmostEqual(self.objective(f"lp = '{name}'\n", ["cap_1", "band"]), truth, 5)


if __name__ == "__main__":
    unittest.main()
