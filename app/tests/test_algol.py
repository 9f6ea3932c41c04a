"""What ALGOL programs mean. Each expected value is worked out from the Modified Report."""
import math
import unittest

from algol_support import AlgolTest, program
from support import ROOT, undocumented_fields

EXAMPLES = ROOT / "examples/algol"
# Knuth's test, from k = 0. It is sequence A132343 of the OEIS.
MAN_OR_BOY = [1, 0, -2, 0, 1, 0, 1, -1, -10, -30, -67, -138, -291, -642, -1446, -3250]


class Expressions(AlgolTest):
    def test_arithmetic(self):
        self.assert_prints([
            ("p(1 + 2 * 3); p(7 - 2 - 1); p(7 / 2); p(8 / 2 / 2); p(+3)", [7, 4, 3.5, 2, 3]),
            ("p(7 % 2); p((-7) % 2); p(7 % (-2)); p(7 % 2 * 2)", [3, -3, -3, 6]),
            ("p(-2 ^ 2); p(2 ^ 3 ^ 2); p(2.0 ^ (-2)); p((-2) ^ 3); p(5 ^ 0)",
             [-4, 64, 0.25, -8, 1]),
            ("p(2 ^ 3 % 3); p(0 ^ 2.0); p(0.0 ^ 3); p(entier(4 ^ 0.5 + 0.5))", [2, 0, 0, 2]),
            ("p(if false then 1 else if true then 2.5 else 3); p((if true then 7 else 9) % 2)",
             [2.5, 3]),
            ("p(if if true then false else true then 1 else 2)", [2])])

    def test_a_real_is_rounded_when_it_becomes_an_integer(self):
        self.assert_prints([
            ("integer i; real x; for x := 2.5, 2.4, -2.5, -2.6 do begin i := x; p(i) end",
             [3, 2, -2, -3]),
            ("array a[0.6:2.5]; a[2.6] := 7; p(a[3]); a[1] := 2; p(a[0.5])", [7, 2]),
            ("integer procedure f(n); value n; integer n; f := n / 2; p(f(4.5))", [3])])

    def test_truth_tables(self):
        for operator, table in [("and", [0, 0, 0, 1]), ("or", [0, 1, 1, 1]),
                                ("impl", [1, 1, 0, 1]), ("equiv", [1, 0, 0, 1])]:
            self.assert_prints([("integer i, j; for i := 0, 1 do for j := 0, 1 do"
                                 f" b(i = 1 {operator} j = 1)", table)])
        self.assert_prints([
            ("b(true or true and false); b(not true and false); b(not 1 = 2)", [1, 0, 1]),
            ("b(true or false impl false); b(false equiv false impl true)", [0, 0]),
            ("real x; for x := 0, 1, 2 do"
             " begin b(x < 1); b(x <= 1); b(x = 1); b(x >= 1); b(x > 1); b(x != 1) end",
             [1, 1, 0, 0, 0, 1, 0, 1, 1, 1, 0, 0, 0, 0, 0, 1, 1, 1])])

    def test_operands_are_all_evaluated_from_the_left(self):
        counter = "integer n; integer procedure next; next := n := n + 1; n := 0;"
        self.assert_prints([
            (counter + "p(next - next * next)", [-5]),
            (counter + "p(n + next); p(next + n); b(n < next)", [1, 4, 1]),
            (counter + "b(false and next > 0); b(true or next > 0); p(n)", [0, 1, 2]),
            (counter + "begin array a[0:3]; a[n] := a[next] := next; p(a[0]); p(a[1]) end",
             [2, 2]),
            (counter + "begin array a[0:3, 0:3]; a[0, 1] := 5; a[1, 1] := 6; p(a[n, next]) end",
             [5])])

    def test_standard_functions(self):
        self.assert_prints([
            ("p(abs(-2.5)); p(iabs(-3)); p(sign(-0.1)); p(sign(0)); p(sign(9))",
             [2.5, 3, -1, 0, 1]),
            ("p(entier(2.9)); p(entier(-2.1)); p(entier(-2)); p(maxint)", [2, -3, -2, 2**23 - 1]),
            ('p(length("abc")); b(1 + epsilon > 1); b(minreal > 0); b(maxreal > 1e300)',
             [3, 1, 1, 1]),
            ("real sin; integer procedure abs(x); real x; abs := 7; sin := 2; p(sin + abs(1))",
             [9])])
        for name, function in [("sqrt", math.sqrt), ("sin", math.sin), ("cos", math.cos),
                               ("arctan", math.atan), ("ln", math.log), ("exp", math.exp)]:
            for found in self.numbers("real procedure at(f); real procedure f; at := f(2);"
                                      f" p({name}(2)); p(at({name}))"):
                self.assertAlmostEqual(found, function(2), 8, name)


class Statements(AlgolTest):
    def test_for(self):
        self.assert_prints([
            ("integer i; for i := 7, 1 step 2 until 5, i + 1 while i < 10, 3 step -1 until 2"
             " do p(i)", [7, 1, 3, 5, 8, 9, 3, 2]),
            ("integer i; for i := 2 step 1 until 1 do p(0); p(i)", [2]),
            ("real x; for x := 1 step -0.25 until 0.5 do p(x)", [1, 0.75, 0.5]),
            ("integer i; for i := 1 step i until 9 do p(i)", [1, 2, 4, 8]),
            ("integer i, n; n := 5; for i := 1 step 1 until n do begin n := n - 1; p(i) end",
             [1, 2, 3]),
            ("integer i; for i := 1 step 1.6 until 5.5 do p(i)", [1, 3, 5]),
            ("integer i; for i := 1 step 1 until 9 do if i = 4 then go to out; out: p(i)", [4]),
            ("integer i; for i := 1, 2, 3 do begin if i = 2 then go to on; p(i); on: end", [1, 3]),
            ("procedure count(i); integer i; for i := 1 step 1 until 2 do p(i);"
             " integer array a[1:1]; count(a[1]); p(a[1])", [1, 2, 3]),
            ("procedure r(n); value n; integer n; begin integer i;"
             " for i := 1, 2 do if n > 0 then r(n - 1) else p(i) end; r(1)", [1, 2, 1, 2])])

    def test_jumps_and_switches(self):
        self.assert_prints([
            ("go to inside; if false then begin p(1); inside: p(2) end else p(3); p(4)", [2, 4]),
            ("go to if false then one else (two); one: p(1); two: three: p(2)", [2]),
            ("integer i; switch s := one, if i = 2 then two else one, t[i - 2]; switch t := three;"
             " i := 0; again: i := i + 1; go to s[i];"
             " one: p(1); go to again; two: p(2); go to again; three: p(3)", [1, 2, 3]),
            ("switch s := out; begin go to s[1]; begin integer i; out: p(1) end end; out: p(2)",
             [2]),
            ("real procedure f; go to out; p(1 + f); p(2); out: p(3)", [3]),
            ("integer i; i := 0; again: i := i + 1; if i < 2000 then"
             " begin array a[1:10000]; go to again end; p(i)", [2000]),
            ("p(1); stop; p(2)", [1])])

    def test_scopes(self):
        self.assert_prints([
            ("integer i; procedure show; p(i); i := 1;"
             " begin integer i; i := 2; show; p(i) end; p(i)", [1, 2, 1]),
            ("procedure show; p(late); real late; late := 3; show", [3]),
            ("Boolean procedure even(n); integer n; even := if n = 0 then true else odd(n - 1);"
             " Boolean procedure odd(n); integer n; odd := if n = 0 then false else even(n - 1);"
             " b(even(10)); b(even(7))", [1, 0]),
            ("integer x, X; x := 1; X := 2; p(x)", [1])])


class Storage(AlgolTest):
    def test_arrays(self):
        self.assert_prints([
            ("integer n; for n := 1, 3 do begin integer array a, c[-n:n, 2:3], d[0:0];"
             " a[-n, 3] := n; c[-n, 3] := 7; a[n, 2] := d[0] := 9; p(a[-n, 3]) end", [1, 3]),
            ("Boolean array a[1:2]; a[1] := true; a[2] := not a[1]; b(a[1]); b(a[2])", [1, 0]),
            ("integer array a[1:3]; a[1] := 2; a[2] := 3; a[a[a[1]]] := 8; p(a[3])", [8]),
            ("array a[1:0]; p(1)", [1]),
            ("array a[1:2, 1:2, 1:2, 1:2, 1:2]; a[2, 1, 2, 1, 2] := 4; a[1, 2, 1, 2, 1] := 5;"
             " p(a[2, 1, 2, 1, 2])", [4]),
            ("procedure r(n); value n; integer n; begin array a[0:n]; a[n] := n;"
             " if n > 0 then r(n - 1); p(a[n]) end; r(2)", [0, 1, 2])])

    def test_own(self):
        self.assert_prints([
            ("procedure c; begin own integer n; n := n + 1; p(n) end; c; c; c", [1, 2, 3]),
            ("integer i; for i := 1, 2 do begin own real array a[-1:1]; own Boolean seen;"
             " a[-1] := a[-1] + 0.5; p(a[-1]); b(seen); seen := true end", [0.5, 0, 1, 1]),
            ("procedure r; begin own integer n; n := n + 1; if n < 3 then r; p(n) end; r",
             [3, 3, 3])])


class Parameters(AlgolTest):
    def test_by_name_and_by_value(self):
        self.assert_prints([
            ("integer i; procedure q(v, n); value v; integer v, n;"
             " begin v := v + 1; n := n + 10; p(v) end; i := 1; q(i, i); p(i)", [2, 11]),
            ("integer i; integer array a[1:2]; procedure swap(x, y); integer x, y;"
             " begin integer t; t := x; x := y; y := t end;"
             " i := 1; a[1] := 2; a[2] := 5; swap(i, a[i]); p(i); p(a[1]); p(a[2])", [2, 2, 1]),
            ("integer i, j; real procedure sum(k, n, t); value n; integer k, n; real t;"
             " begin real s; s := 0; for k := 1 step 1 until n do s := s + t; sum := s end;"
             " p(sum(i, 3, sum(j, i, i * j)))", [25]),
            ("procedure unused(x); real x; p(1); unused(1 / 0)", [1]),
            ("integer i; real x; procedure set(r, n); real r; integer n;"
             " begin r := 2.6; n := 2.6; p(r / 2) end; set(i, x); p(i); p(x)", [1.5, 3, 3]),
            ("integer i; procedure q(x); integer x; begin integer i; i := 5; p(x) end;"
             " i := 1; q(i + 1)", [2]),
            ("Boolean t; procedure on(x, n); value n; Boolean x; integer n;"
             " if n = 0 then x := true else on(x, n - 1); t := false; on(t, 9); b(t)", [1])])

    def test_arrays(self):
        self.assert_prints([
            ("array a[2:3]; procedure q(v, n); value v; array v, n;"
             " begin n[2] := 5; p(v[2]); v[3] := 6 end; a[2] := a[3] := 1; q(a, a);"
             " p(a[2]); p(a[3])", [1, 5, 1]),
            ("array a[1:1]; procedure q(v); value v; integer array v; p(v[1]);"
             " a[1] := 2.5; q(a)", [3])])

    def test_procedures_keep_their_own_surroundings(self):
        self.assert_prints([
            ("procedure r(n, f); value n; integer n; procedure f; begin procedure show; p(n);"
             " f; if n < 3 then r(n + 1, show) end; procedure none; ; r(1, none)", [1, 2]),
            ("real procedure twice(f, x); real procedure f; real x; twice := f(f(x));"
             " integer procedure square(n); value n; integer n; square := n * n;"
             " p(twice(square, 3))", [81]),
            ("procedure apply(f); procedure f; f(a, 2, out, \"s\"); array a[1:2];"
             " procedure g(v, x, l, s); value v, x; array v; real x; label l; string s;"
             " begin p(v[x] + length(s)); go to l end; a[2] := 4; apply(g); p(0); out: ", [5]),
            ("integer procedure f; begin procedure set; f := 4; set end; p(f); f", [4])])

    def test_labels_and_switches(self):
        self.assert_prints([
            ("procedure r(n, l); value n; integer n; label l; begin if n = 3 then go to l;"
             " r(n + 1, if n = 1 then here else l); p(0); here: p(n) end; r(1, out); out: ", [1]),
            ("integer i; switch s := one, two; procedure q(v, n); value v; label v, n;"
             " begin i := 3 - i; go to if i = 2 then v else n end;"
             " i := 1; q(s[i], s[i]); two: p(2); one: p(i); if i = 2 then q(two, s[i])", [2, 1]),
            ("switch s := one, two; procedure q(t); switch t; go to t[2]; q(s);"
             " one: p(1); two: p(2)", [2])])


class Devices(AlgolTest):
    def test_reading(self):
        self.assertEqual(self.numbers(
            "integer i; array a[1:3]; ininteger(0, i); p(i);"
            " for i := 1, 2, 3 do begin inreal(60, a[i]); p(a[i]) end",
            stdin="-12 2.5\n\n  1.25E+02\n3\n"), [-12, 2.5, 125, 3])

    def test_printing(self):
        self.assertEqual(self.output(program(
            r'outinteger(1, -12); outstring(61, "a b\n"); outchar(1, "xyz", 2); outstring(1, "\n")'
        )), "-12 a b\ny\n")
        self.assertRegex(self.output(program("p(1 / 3)")), r"^\S*3{11}\d\S* ")

    def test_json_has_the_fields_of_fortran(self):
        answer = self.answer("algol", EXAMPLES / "jensen.alg")
        self.assertEqual(undocumented_fields(answer, "fortran"), set())
        self.assertIn("sum", [row["routine"] for row in answer["profile"]])
        self.assertAlmostEqual(sum(row["cdc_seconds"] for row in answer["profile"]),
                               answer["cdc_seconds"])


class Examples(AlgolTest):
    def last_numbers(self, name):
        lines = self.run_program("algol", EXAMPLES / name).stdout.splitlines()
        return [float(line.split()[-1]) for line in lines]

    def test_man_or_boy(self):
        self.assertEqual(self.last_numbers("man-or-boy.alg"), MAN_OR_BOY)

    def test_jensen(self):
        expected = [sum(1 / i for i in range(1, 101)), 55 * 55, 0.5 * math.erf(0.5 ** 0.5)]
        for found, wanted in zip(self.last_numbers("jensen.alg"), expected, strict=True):
            self.assertAlmostEqual(found, wanted, 5)

    def test_queens(self):
        self.assertEqual(self.last_numbers("queens.alg"), [1, 0, 0, 2, 10, 4, 40, 92])


if __name__ == "__main__":
    unittest.main()
