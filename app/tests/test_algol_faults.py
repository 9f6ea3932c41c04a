"""A bad ALGOL program gets its line and the cause, and so does one that passes a limit."""
import re
import unittest

from algol_support import AlgolTest, program


class Refusals(AlgolTest):
    def test_symbols(self):
        self.assert_each_stops(2, [
            ("p(1); $p(2 ? 3)", "no symbol"), ("$p(1.)", "decimal point"), ("$p(1#x)", "exponent"),
            ('$outstring(1, "a)', "closing quote"), ("$here: comment no; p(1)", "comment"),
            ("$p(8388608)", "large"), ("$p(1#999)", "large")])

    def test_syntax(self):
        self.assert_each_stops(2, [
            ("p(1); $real x; x := 1", "before"), ("p(1) $p(2)", "`;`"), ("real x; $x = 1", ":="),
            ("$p((1 + 2); p(1)", r"`\)`"),
            ("$b(1 < 2 < 3)", "<"), ("$p(2 * -1)", "parentheses"), ("$10: p(1)", "identifier"),
            ("$p(1 + if true then 1 else 2)", "parentheses"), ("$p(if true then 1)", "else"),
            ("if true then $if true then p(1)", "begin"), ("real x; $x := 1 := 2", "variable"),
            ("real x; if true then $for x := 1 do p(x) else p(2)", "begin"),
            ("$real x) and: (y; p(1)", "delimiter"), ("$own procedure q; ; q", "procedure")])

    def test_procedure_headings(self):
        self.assert_each_stops(2, [
            ("procedure q(x, $x); real x; ; p(1)", "twice"),
            ("procedure q(x); real x; $integer x; ; p(1)", "twice"),
            ("procedure q(x); $value y; real x; ; p(1)", "no formal"),
            ("procedure q(x); real x; $value x; ; p(1)", "value part"),
            ("$procedure q(x); value x; ; p(1)", "specified"),
            ("$procedure q(x); value x; string x; ; p(1)", "no value")])

    def test_names_and_types(self):
        self.assert_each_stops(2, [
            ("$p(nowhere)", "nowhere"), ("real twin; $integer twin; p(1)", "twin"),
            ("begin real x; inner: end; $go to inner", "inner"),
            ("integer i; $go to inner; for i := 1 do inner: p(1)", "inner"),
            ("integer size; $array a[1:size]; p(1)", "size"),
            ("real x; $x := true", "Boolean"), ("$if 1 then p(1)", "Boolean"),
            ("$p(1 + true)", "Boolean"), ("$p(2.0 % 2)", "integer"),
            ("real x; integer i; $x := i := 1", "type"), ("real plain; $plain[1] := 1", "plain"),
            ("array a[1:2]; $a[1, 1] := 1", "subscript"), ("$p(1, 2)", "parameter"),
            ("real plain; $plain", "plain"), ("real plain; $go to plain", "label"),
            ("procedure none; ; $p(none)", "none|parameter"), ('$p("s")', "string"),
            ("real procedure far; far := 1; $far := 2", "far"),
            ("Boolean t; $for t := true do p(1)", "Boolean|arithmetic")])

    def test_whole_texts(self):
        for source, line, cause in [
                ("", 1, "begin"), ("\nreal x; x := 1", 2, "begin"),
                ("begin\nbegin\nend", 1, "no `end`"), ("begin\nend\nend", 3, "last `end`"),
                ("begin\ncomment open\nend", 2, "semicolon"), ("'BEGIN' 'GO'", 1, "statement")]:
            with self.subTest(source):
                self.write("p.alg", source)
                self.assert_refused(["algol", "p.alg"], f"p.alg:{line}: ", cause)

    def test_faults_are_listed_up_to_twenty(self):
        for fault in ["p(1 +)", "p(nowhere{})"]:
            for count in [3, 30]:
                self.write("p.alg", program("".join(f"\n{fault.format(k)};" for k in range(count))))
                errors = self.run_program("algol", "p.alg", code=2).stderr
                self.assertEqual(re.findall(r"(?m)^p\.alg:(\d+)", errors),
                                 [str(2 + k) for k in range(min(count, 20))])


class Faults(AlgolTest):
    def test_arithmetic(self):
        self.assert_each_stops(1, [
            ("$p(1 / 0)", "zero"), ("$p(1 % 0)", "zero"), ("$p(maxint + 1)", "overflow|large"),
            ("integer i; $i := 1#9", "overflow|large"), ("$p(1#300 * 1#300)", "overflow|large"),
            ("$p(sqrt(-1))", "sqrt"), ("$p(ln(0))", "ln|log"), ("$p(0 ^ 0)", "power|zero"),
            ("$p(0.0 ^ 0)", "power|zero"), ("$p((-2) ^ 3.0)", "power|negative")])

    def test_subscripts_and_parameters(self):
        self.assert_each_stops(1, [
            ("array a[1:3, 1:3]; $a[4, 1] := 1", "subscript"),
            ("array a[1:3, 1:3]; $p(a[2, 0])", "subscript"),
            ("array a[1:3]; procedure q(x); real x; x := 1; $q(a[4])", "subscript"),
            ("switch s := out; $go to s[2]; out: ", "switch"),
            ("array a[1:3]; procedure q(v); array v; $p(v[1, 1]); q(a)", "subscript"),
            ("procedure q(x); real x; $x := 1; q(2)", "variable"),
            ("procedure q(f); procedure f; $f(1, 2); q(p)", "parameter"),
            ('$fault("my own words", 1)', "my own words")])

    def test_devices(self):
        self.assert_each_stops(1, [
            ("$outreal(7, 1)", "channel"), ("real x; $inreal(0, x)", "card")])
        self.assert_each_stops(1, [("real x; $inreal(0, x)", "number")], stdin="abc\n")


class Limits(AlgolTest):
    def test_what_is_within_them_runs(self):
        self.assert_prints([
            ("p(" + "(" * 280 + "1" + ")" * 280 + ")", [1]), ("p(0" + " + 1" * 990 + ")", [990]),
            ("begin real x; " * 280 + "p(1)" + " end" * 280, [1]),
            ("if false then p(0) else " * 280 + "p(1)", [1]),
            ("procedure q; begin " * 140 + "p(1)" + " end; q" * 140, [1]),
            ("integer procedure r(n); value n; integer n; r := if n = 0 then 0 else 1 + r(n - 1);"
             " p(r(50000))", [50000])])

    def test_the_text(self):
        many = 20_000
        self.assert_each_stops(2, [
            ("$p(" + "(" * many + "1" + ")" * many + ")", "300 deep"),
            ("$" + "begin " * many + "end " * many, "300 deep"),
            ("$" + "if true then p(1) else " * many, "300 deep"),
            ("$" + "procedure q; begin " * many + "end; " * many, "300 deep"),
            ("$p(0" + " + 1" * many + ")", "1000 operations"), ("$" + ";" * 500_000, "symbols"),
            ("$real " + "x" * 201 + "; p(1)", "200 characters"),
            ("$switch s := " + "out, " * 1000 + "out; out: ", "1000 elements"),
            ("real x; $for x := " + "1, " * 1000 + "1 do", "1000 elements"),
            ("array a[0:0]; $for a[0" + " + 0" * 900 + "] := " + "1 step 1 until 0," * 999 + "1 do",
             "instructions")])
        self.write("p.alg", program("\n" * 50_000))
        self.assert_refused(["algol", "p.alg"], "50000 lines")

    def test_the_run(self):
        self.assert_each_stops(1, [
            ("$procedure r; r; r", "stack|memory|words"),
            ("$switch s := s[1]; go to s[1]", "stack|memory|words"),
            ("integer n; n := maxint; begin $array a[-n:n, -n:n, -n:n]; p(1) end",
             "stack|memory|words")])
        self.assert_each_stops(1, [("$again: go to again", "--cdc-hours")], "--cdc-hours", "0.01")
        self.assert_each_stops(1, [("$again: go to again", "--max-seconds")],
                               "--cdc-hours", "1e9", "--max-seconds", "0.1")

    def test_the_output(self):
        for text in ["x" * 1000, "x" * 1000 + r"\n"]:
            self.write("p.alg", program(f'again: outstring(1, "{text}"); go to again'))
            done = self.run_program("algol", "p.alg", code=1)
            self.assertRegex(done.stderr, r"^p\.alg:1: .*characters")


if __name__ == "__main__":
    unittest.main()
