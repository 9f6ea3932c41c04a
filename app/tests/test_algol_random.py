"""One program, made at random and written in both languages, must leave the same words.

DEAK72_ALGOL_CASES sets how many are made, and DEAK72_ALGOL_SEED the first one's seed.
"""
import os
import random
import re
import unittest
from typing import NamedTuple

from algol_support import AlgolTest
from fortran_support import punch

CASES = int(os.environ.get("DEAK72_ALGOL_CASES", 40))
FIRST_SEED = int(os.environ.get("DEAK72_ALGOL_SEED", 0))
REALS, INTEGERS, LOOP_INDICES = "uvw", "mn", "ij"
RELATIONS = {"<": "LT", "<=": "LE", "=": "EQ", ">=": "GE", ">": "GT", "!=": "NE"}


class Text(NamedTuple):
    algol: str
    fortran: str


def both(algol, fortran=None, *parts):
    """Fills each language's pattern with that language's parts."""
    return Text(algol.format(*(part.algol for part in parts)),
                (fortran or algol).format(*(part.fortran for part in parts)))


class Maker:
    """Whatever is stored is kept small, and no divisor is zero, so that no run ends in a fault."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.label = 10

    def integer(self, depth):
        if depth == 0:
            return both(self.random.choice([*INTEGERS, *LOOP_INDICES, "1", "2", "7"]))
        algol, fortran = self.random.choice([
            ("({0} + {1})", None), ("({0} - {1})", None), ("({0} * {1})", None), ("(-{0})", None),
            ("({0} % (iabs({1}) + 1))", "({0} / (iabs({1}) + 1))")])
        return both(algol, fortran, self.integer(depth - 1), self.integer(0))

    def element(self):
        return both("a[{}, {}]", "a({}, {})",
                    *(both(self.random.choice(LOOP_INDICES + "123")) for _ in range(2)))

    def real(self, depth):
        if depth == 0:
            return self.random.choice([both(self.random.choice(REALS)), self.element(),
                                       both(f"{self.random.uniform(0, 3):.13f}")])
        algol, fortran = self.random.choice([
            ("({0} + {1})", None), ("({0} - {1})", None), ("({0} * {1})", None), ("(-{0})", None),
            ("({0} / (abs({1}) + 0.3))", None), ("({2} * {0})", None), ("({0} - {2})", None),
            ("({2} / 7)", "(float({2}) / 7.0)"), ("sqrt(abs({0}))", None),
            ("ln(abs({0}) + 0.1)", "alog(abs({0}) + 0.1)"), ("exp(arctan({0}))", "exp(atan({0}))"),
            ("sin(arctan({0}))", "sin(atan({0}))"), ("cos(arctan({0}))", "cos(atan({0}))"),
            ("(arctan({0}) ^ 3)", "(atan({0}) ** 3)"), ("f({0}, {1})", None),
            ("((abs({0}) + 0.5) ^ 0.7)", "((abs({0}) + 0.5) ** 0.7)")])
        return both(algol, fortran, self.real(depth - 1), self.real(self.random.randrange(depth)),
                    self.integer(1))

    def condition(self, depth):
        if depth == 0:
            sign, letters = self.random.choice(list(RELATIONS.items()))
            operand = self.random.choice([self.real, self.integer])
            return both(f"{{}} {sign} {{}}", f"{{}} .{letters}. {{}}", operand(1), operand(1))
        algol, fortran = self.random.choice([
            ("({0} and {1})", "({0} .and. {1})"), ("({0} or {1})", "({0} .or. {1})"),
            ("(not {0})", "(.not. {0})"), ("({0} impl {1})", "(.not. {0} .or. {1})")])
        return both(algol, fortran, self.condition(depth - 1), self.condition(depth - 1))

    def statement(self, free_indices, depth):
        self.label += 2
        one, two = self.label, self.label + 1
        kind = self.random.randrange(6 if depth > 0 else 4)
        target = self.random.choice([both(self.random.choice(REALS)), self.element()])
        if kind == 0:
            return both("{0} := {1}; {0} := {0} - {0} % 19 * 19", "{0} = mod({1}, 19)",
                        both(self.random.choice(INTEGERS)), self.integer(3))
        if kind == 1:
            return both("{} := random", "{} = ranf(0)", target)
        if kind < 4:
            return both("{0} := {1}; p({0}); {0} := arctan({0})",
                        "{0} = {1}; print 1, {0}; {0} = atan({0})", target, self.real(3))
        if kind == 4 and free_indices:
            return both("for {0} := 1 step 1 until 3 do begin {1} end; {0} := 2",
                        f"do {one} {{0}} = 1, 3; {{1}}; {one} continue; {{0}} = 2",
                        both(free_indices[0]), self.statements(3, free_indices[1:], depth - 1))
        return both("if {0} then begin {1} end else begin {2} end",
                    f"if ({{0}}) go to {one}; {{2}}; go to {two}; {one} continue; {{1}};"
                    f" {two} continue", self.condition(self.random.randrange(3)),
                    *(self.statements(2, free_indices, depth - 1) for _ in range(2)))

    def statements(self, count, free_indices, depth):
        return both("; ".join(["{}"] * count), None,
                    *(self.statement(free_indices, depth) for _ in range(count)))

    def program(self):
        return both(
            "begin real u, v, w; integer i, j, m, n; array a[1:3, 1:3];"
            ' procedure p(x); real x; begin outreal(1, x); outstring(1, "\\n") end;'
            " real procedure f(x, y); value x; real x, y; f := x / 3.0 - y;"
            " for i := 1, 2, 3 do for j := 1, 2, 3 do a[i, j] := random;"
            " u := v := w := 0.1; i := j := m := n := 2; {}; p(m); p(n) end",
            "dimension a(3, 3); f(x, y) = x / 3.0 - y; 1 format (1pe22.11);"
            " do 2 i = 1, 3; do 2 j = 1, 3; 2 a(i, j) = ranf(0);"
            " u = 0.1; v = u; w = u; i = 2; j = i; m = i; n = i; {};"
            " u = m; v = n; print 1, u, v",
            self.statements(25, LOOP_INDICES, 3))


class BothLanguages(AlgolTest):
    def test_the_words_are_the_same(self):
        """Twelve digits tell any two words apart."""
        for seed in range(FIRST_SEED, FIRST_SEED + CASES):
            with self.subTest(seed=seed):
                text = Maker(seed).program()
                flags = ["--seed", seed]
                deck = self.write("p.f", punch(text.fortran))
                listing = self.run_program("fortran", deck, *flags).stdout
                # FORTRAN has no room for the E before an exponent of three digits.
                expected = re.sub(r"(?<=\d)(?=[-+])", "E", listing).split()
                self.assertGreater(len(expected), 5)
                self.assertEqual(list(map(float, self.output(text.algol, *flags).split())),
                                 list(map(float, expected)))


if __name__ == "__main__":
    unittest.main()
