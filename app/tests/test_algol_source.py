"""The ways in which an ALGOL program may be spelt."""
import re
import unittest

from algol_support import AlgolTest, program

PLAIN = """start: begin comment a note; integer i; Boolean t; array a[1:3];
  for i := 1 step 1 until 3 do a[i] := i ^ 2 * 3 % 2;
  t := a[1] <= 1 and a[2] >= 6 and not a[3] != 13 or false;
  if t impl true equiv true then go to done else begin i := 0 end of it;
  done: outinteger(1, a[3] - 1#1)
end
"""
WORDS = (r"\b(begin|comment|integer|Boolean|array|for|step|until|do|and|not|or|false|if|impl|true|"
         r"equiv|then|go to|else|end)\b")


def respelt(text, spellings):
    return re.sub("|".join(map(re.escape, spellings)), lambda found: spellings[found[0]], text)


def quoted(quote):
    return re.sub(WORDS, lambda word: quote + word[0].upper() + quote, PLAIN)


class Spellings(AlgolTest):
    def test_one_program_in_each_representation(self):
        for source in [
                PLAIN, PLAIN.upper(), quoted("'"), quoted('"'), quoted("'").lower(),
                quoted("'").replace(" ", ""), quoted("'").replace("GO TO", "GO' 'TO"),
                PLAIN.replace("\n", "\r\n").replace(" ", "\t"), "\ufeff" + PLAIN,
                "comment before it;\n" + PLAIN + ";\n",
                respelt(PLAIN, {"^": "**", "%": "div", "go to": "goto", "Boolean": "boolean",
                                "!=": "<>", "#": "e"}),
                respelt(PLAIN, {"and": "&", " or": " |", "not ": "!", "impl": "->",
                                "equiv": "=="}),
                respelt(PLAIN, {"^": "↑", "*": "×", "%": "÷", "<=": "≤", ">=": "≥", "!=": "≠",
                                "and": "∧", " or": " ∨", "not ": "¬", "impl": "⊃", "equiv": "≡",
                                "#": "₁₀", "-": "−"}),
                respelt(quoted("'").upper(), {
                    ":=": ".=", ":": "..", ";": ".,", "[": "(/", "]": "/)", "^": "'POWER'",
                    "%": "'/'", "<=": "'NOT GREATER'", ">=": "'GE'", "!=": "'NOTEQUAL'",
                    "#": "'"})]:
            with self.subTest(source):
                self.assertEqual(self.output(source).split(), ["3"])

    def test_numbers(self):
        self.assert_prints([
            ("p(.5); p(#2); p(2.5#-1); p(25E-2); p(1⏨+3); p(007); p(1 000 . 5)",
             [0.5, 100, 0.25, 0.25, 1000, 7, 1000.5]),
            ("p(if true then 1else 2); p(1#-999)", [1, 0])])

    def test_identifiers(self):
        self.assert_prints([
            ("integer row sum 2, ending, div; rowsum2 := 7; ending := div := 2;"
             " p(row sum2 div div + ending)", [5])])
        self.assertEqual(self.output(
            "'BEGIN' 'INTEGER' begin, end; begin := end := 4; outinteger(1, end) 'END'").split(),
            ["4"])

    def test_comments_and_delimiters(self):
        self.assert_prints([
            ("comment \"begin; comment ; p(1); comment end; p(2)", [1, 2]),
            ("if false then begin p(1) end weekend (it's) else p(2); begin end p(3); p(4)",
             [2, 4]),
            ("procedure q(x) and then: (y); real x, y; p(x - y); q(3, 1); q(5) less:\n(1)",
             [2, 4]),
            ("integer n; n := 2; begin array a[(n) div n : (n)]; a[1] := 6; p(a[1]) end", [6])])

    def test_a_statement_that_is_lost_after_end_draws_a_note(self):
        for comment, count in [("of the loop", 0), ("\np(1)", 1), ("x := 1", 1)]:
            source = self.write("p.alg", program(f"\nbegin end {comment}"))
            notes = self.answer("algol", source)["notes"]
            self.assertEqual([bool(re.search("p.alg:2: .*`;`", note)) for note in notes],
                             [True] * count)

    def test_strings(self):
        for string, printed in [
                (r'"a;\"b\" end"', 'a;"b" end'), ("`a `b' c'", "a `b' c"), ("'end'", "end"),
                ("'10'", "10"), ("‘a b’", "a b"), ('"a" "b"', "ab"), ('") x: ("', ") x: (")]:
            with self.subTest(string):
                self.assertEqual(self.output(program(f"outstring(1, {string})")).rstrip(), printed)
        self.assertEqual(self.output(
            "\"BEGIN\" outstring(1, \"END\"); outstring(1, '('a')') \"END\"").rstrip(), "ENDa")

    def test_a_string_cannot_command_the_terminal(self):
        self.assertEqual(self.output(program('outstring(1, "é\\t\x1b\x9b\u202e")')),
                         "é\t \\x9b\\u202e\n")


if __name__ == "__main__":
    unittest.main()
