"""The library and DOUBLE PRECISION, against closed forms and Python's own arithmetic."""
import cmath
import decimal
import math
import random
import unittest
from decimal import Decimal
from fractions import Fraction

from fortran_support import FortranTest

MACHINES = [["--rounding", rule] for rule in ("cdc", "nearest", "truncate")] \
    + [["--arithmetic", "ieee"]]
DOUBLE_BITS = {"cdc": 72, "ieee": 106}
decimal.getcontext().prec = 150


def rounded(value, bits):
    """To the nearest number with so many bits, ties to even."""
    if value == 0:
        return value
    unit = Fraction(2) ** (math.frexp(value)[1] - bits)
    return round(value / unit) * unit


def taylor(x, first_power, sign):
    """The sine or the cosine, or with a sign of 1 their hyperbolic kin."""
    return sum(sign**k * x**(2 * k + first_power) / math.factorial(2 * k + first_power)
               for k in range(90))


class Exactness(FortranTest):
    def assert_all_hold(self, conditions, declarations=""):
        text = f"{declarations}LOGICAL L; 1 FORMAT (L1)" + "".join(
            f"; L = {condition}; PRINT 1, L" for condition in conditions)
        for flags in MACHINES:
            verdicts = zip(conditions, self.listing(text, *flags), strict=True)
            failed = [condition for condition, holds in verdicts if holds != "T"]
            self.assertEqual(failed, [], flags)

    def test_values_that_are_words(self):
        self.assert_all_hold([
            "COS(0.).EQ.1.", "SIN(0.).EQ.0.", "TAN(0.).EQ.0.", "EXP(0.).EQ.1.", "ALOG(1.).EQ.0.",
            "COS(1.E-12).EQ.1.", "TANH(50.).EQ.1.", "COSH(0.).EQ.1.", "ACOS(1.).EQ.0.",
            "4.*ATAN(1.).EQ.2.*ASIN(1.)", "ATAN2(-0.,-1.).EQ.ARCOS(-1.)", "2.**3. .EQ.8.",
            "81.**.25.EQ.3.", "1.**1.E9.EQ.1.", "7.1**0. .EQ.1.", "7.1**1. .EQ.7.1",
            "CABS((3.,4.)).EQ.5.", "AIMAG(CSQRT((-4.,0.))).EQ.2.", "REAL((0.,1.)**2).EQ.-1.",
            "AIMAG((0.,2.)**(-1)).EQ.-.5", "DCOS(0.D0).EQ.1.D0", "DSQRT(1.D10).EQ.1.D5",
            "DEXP(0.D0).EQ.1.D0", "DLOG(1.D0).EQ.0.D0", "DLOG10(1.D20).EQ.20.D0",
            "3.D0**4.D0.EQ.81.D0", "DMOD(1.D20,7.D0).EQ.2.D0", "IDINT(3.D0-1.D-19).EQ.2",
            "DSIGN(2.D0,-1.D-99).EQ.-2.D0", "DMAX1(1.D0,1.D0+1.D-19).GT.1.D0"]
            + [f"ALOG10(1.E{k}).EQ.{k}." for k in range(11)])

    def test_what_is_too_small_is_zero(self):
        self.assert_all_hold(["10.**(-400).EQ.0.", "10.**(-400.).EQ.0.", ".1**400.EQ.0.",
                              "10.D0**(-400).EQ.0.D0", "10.D0**(-1.D30).EQ.0.D0",
                              "CABS((9.,9.)**(-400)).EQ.0.", "DEXP(-1.D200).EQ.0.D0",
                              "2.**(-1023).GT.0."])

    def test_no_sine_is_above_one(self):
        text = ("DO 1 I = -2000, 2000; X = I*1.E-9; Y = X + 1.5707963268;"
                "1 IF (COS(X).GT.1. .OR. SIN(Y).GT.1.) N = N + 1; PRINT 2, N; 2 FORMAT (I1)")
        for flags in MACHINES:
            self.assertEqual(self.listing(text, *flags), ["0"])

    def test_faults(self):
        self.assert_each_stops(1, [
            ("!X = .1**(-400)", "overflow"), ("!X = 0.**(-1)", "zero"),
            ("!X = SINH(1.E3)", "overflow"), ("!X = ASIN(1.1)", "above 1"),
            ("!X = DACOS(1.D0+1.D-20)", "above 1"), ("!X = DEXP(1.D9)", "overflow"),
            ("!X = 1.D300*1.D300", "overflow"), ("!X = 1.D0/0.D0", "zero"),
            ("!X = DLOG(0.D0)", "DLOG"), ("!X = DSQRT(-1.D0)", "DSQRT"),
            ("!X = DSIN(1.D30)", "too large"), ("!X = CABS(CLOG((0.,0.)))", "CLOG")])


class Accuracy(FortranTest):
    def values(self, kind, formula, rows, arithmetic):
        """The formula in X and Y, for each row of their parts."""
        text = (f"{kind} X, Y, Z; 1 READ (5,2,END=3) X, Y; Z = {formula}; PRINT 2, Z; GO TO 1;"
                "2 FORMAT (E200.150); 3 STOP")
        cards = "".join(f"{Decimal(part.numerator) / part.denominator:200.149E}\n"
                        for row in rows for part in map(Fraction, row))
        return [Fraction(line)
                for line in self.listing(text, "--arithmetic", arithmetic, stdin=cards)]

    def test_double_precision_is_rounded_once(self):
        chance = random.Random(1)
        for arithmetic, bits in DOUBLE_BITS.items():
            def number():
                return Fraction(chance.choice([-1, 1]) * chance.getrandbits(bits),
                                2**(bits + chance.randint(-20, 20)))
            rows = [(number(), number()) for _ in range(100)]
            for formula in ("X+Y", "X-Y", "X*Y", "X/Y"):
                with self.subTest(formula, arithmetic=arithmetic):
                    values = self.values("DOUBLE PRECISION", formula, rows, arithmetic)
                    self.assertEqual([rounded(value, 2 * bits) for value in values],
                                     [rounded(eval(formula, {"X": x, "Y": y}), bits)
                                      for x, y in rows])

    def test_functions_in_double_precision(self):
        def sin(x):
            return taylor(x, 1, -1)

        def cos(x):
            return taylor(x, 0, -1)

        def tan(x):
            return sin(x) / cos(x)

        arguments = [Decimal(k) / 64 for k in (1, 7, 23, 41, 63)]
        wide = arguments + [Decimal(2)**-30, Decimal(2)**-60, Decimal("11.5")]
        direct = {"DSQRT(X)": Decimal.sqrt, "DEXP(X)": Decimal.exp, "DLOG(X)": Decimal.ln,
                  "DLOG10(X)": Decimal.log10, "DSIN(X)": sin, "DCOS(X)": cos, "DTAN(X)": tan,
                  "DSINH(X)": lambda x: taylor(x, 1, 1), "DCOSH(X)": lambda x: taylor(x, 0, 1),
                  "DTANH(X)": lambda x: taylor(x, 1, 1) / taylor(x, 0, 1),
                  "X**Y": lambda x: x**Decimal("2.5")}
        inverse = {"DASIN(X)": sin, "DACOS(X)": cos, "DATAN(X)": tan,
                   "DATAN2(X,-Y)": lambda z: tan(z) * Decimal("-2.5")}
        for arithmetic, bits in DOUBLE_BITS.items():
            for formula, function in (direct | inverse).items():
                points = wide if formula in direct else arguments
                values = self.values("DOUBLE PRECISION", formula, [(x, 2.5) for x in points],
                                     arithmetic)
                for x, value in zip(points, values, strict=True):
                    with self.subTest(formula, x=x, arithmetic=arithmetic):
                        z = Decimal(value.numerator) / value.denominator
                        if formula in direct:
                            self.assertLess(abs(z / function(x) - 1) * 2**bits, 1.01)
                        else:
                            self.assertLess(abs(function(z) - x) * 2**bits, 8)

    def test_real_functions_have_a_doubles_accuracy_under_ieee(self):
        points = [k / 16 for k in (1, 5, 11, 15)]
        for name in ("EXP", "ALOG", "ALOG10", "SQRT", "SIN", "COS", "TAN", "ASIN", "ACOS", "ATAN",
                     "SINH", "COSH", "TANH"):
            function = getattr(math, name.replace("ALOG", "LOG").lower())
            values = self.values("REAL", f"{name}(X)", [(x, 0) for x in points], "ieee")
            for x, value in zip(points, values, strict=True):
                self.assertAlmostEqual(value / function(x), 1, delta=3e-16, msg=name)

    def test_complex_functions(self):
        points = [0.5 + 2j, -1.25 + 0.75j, -3 - 0.125j]
        for formula, function in [("CEXP(X)", cmath.exp), ("CLOG(X)", cmath.log),
                                  ("CSQRT(X)", cmath.sqrt), ("CSIN(X)", cmath.sin),
                                  ("CCOS(X)", cmath.cos), ("X**(-3)", lambda z: z**-3)]:
            parts = self.values("COMPLEX", formula, [(z.real, z.imag, 0, 0) for z in points], "cdc")
            for z, real, imaginary in zip(points, parts[::2], parts[1::2], strict=True):
                self.assertLess(abs(complex(real, imaginary) / function(z) - 1), 1e-10, formula)


class Times(FortranTest):
    def test_the_times_on_the_machines_page(self):
        profile = self.result("X = SIN(1.) + TAN(1.) + DSIN(1.D0) + DTAN(1.D0) + DSQRT(2.D0)")
        times = {row["routine"]: round(row["cdc_seconds"] * 1e6) for row in profile["profile"]}
        del times["MAIN"]
        self.assertEqual(times, {"SIN": 371, "TAN": 391, "DSIN": 5111, "DTAN": 5309, "DSQRT": 471})


if __name__ == "__main__":
    unittest.main()
