"""The processor under FORTRAN: its words, its types, its arguments, and its accounts."""
import unittest

from fortran_support import FortranTest, punch

SHOW_INTEGERS = "9 FORMAT (8I9)"
SHOW_REALS = "9 FORMAT (8F8.2)"


class ProcessorTest(FortranTest):
    def numbers(self, text, *flags):
        return [float(word) for line in self.listing(text, *flags) for word in line.split()]

    def assert_stops(self, table):
        for text, cause in table:
            with self.subTest(text):
                done = self.run_program("fortran", self.write("p.f", punch(text)), code=1,
                                        stdin="    7\n")
                self.assertIn(cause, done.stderr)


class Words(ProcessorTest):
    def test_text_is_bcd_with_its_first_character_highest(self):
        self.assertEqual(self.numbers("K = 4H1AI9; L = 4H000S; WRITE (6,9) K, L; "
                                      f"{SHOW_INTEGERS}"), [0o01213111, 0o62])

    def test_an_integer_is_the_first_word_of_a_real(self):
        text = ("EQUIVALENCE (X,K), (Y,L); X = 10.; Y = -10.; K1 = K + 0; L1 = L + 0; "
                f"WRITE (6,9) K1, L1; {SHOW_INTEGERS}")
        self.assertEqual(self.numbers(text), [0o20045000, -0o20045000])
        self.assertEqual(self.numbers(f"EQUIVALENCE (X,K); K = {0o20045000}; Y = X*2.; "
                                      f"WRITE (6,9) Y; {SHOW_REALS}"), [20])

    def test_a_copy_keeps_every_bit(self):
        text = ("EQUIVALENCE (X,K), (Y,L); X = 1./3.; L = ID(K); D = X - Y; K = -77; Y = X; "
                "WRITE (6,9) D, L; "
                "9 FORMAT (E12.4,I5); END; FUNCTION ID(N); ID = N")
        for flags in [], ["--arithmetic", "ieee"]:
            self.assertEqual(self.numbers(text, *flags), [0, -77])

    def test_texts_that_differ_in_one_character_are_unequal_and_in_order(self):
        for place in range(8):
            later = "A" * place + "B" + "A" * (7 - place)
            text = (f"X = 8HAAAAAAAA; Y = 8H{later}; K = 0; IF (X .LT. Y) K = 1; "
                    "IF (X - Y .NE. 0.) K = K + 2; "
                    f"WRITE (6,9) K; {SHOW_INTEGERS}")
            self.assertEqual(self.numbers(text), [3], later)

    def test_an_integer_wraps_in_ones_complement(self):
        text = ("I = 8388607; J = I + 1; K = -I - 2; L = 4099*4099; WRITE (6,9) J, K, L; "
                f"{SHOW_INTEGERS}")
        self.assertEqual(self.numbers(text, "--overflow", "wrap"),
                         [-8388607, 8388606, 4099 * 4099 % 2 ** 24])
        self.assert_stops([(text, "24 bits")])

    def test_overfl(self):
        text = ("CALL OVERFL(I); X = -1.E300; Y = X*1.E300; CALL OVERFL(J); CALL OVERFL(K); "
                "Z = 1./X/X; CALL OVERFL(L); "
                f"M = Y/1.E307; WRITE (6,9) I, J, K, L, M; {SHOW_INTEGERS}")
        self.assertEqual(self.numbers(text), [2, 1, 2, 3, -8])


class Types(ProcessorTest):
    def test_complex_arithmetic(self):
        a, b = 1.5 - 2j, -0.5 + 4j
        for expression, value in [("A+B", a + b), ("A-B", a - b), ("A*B", a * b), ("B/A", b / a),
                                  ("A/2", a / 2), ("-A**2", -a * a)]:
            got = self.numbers("COMPLEX A, B, C(2); DATA A /(1.5,-2.)/; B = (-.5,4.); "
                               f"C(2) = {expression}; WRITE (6,9) C(2); {SHOW_REALS}")
            self.assertAlmostEqual(complex(*got), value, delta=0.01, msg=expression)

    def test_double_precision_keeps_its_digits_in_arrays_common_and_calls(self):
        text = ("DOUBLE PRECISION D(2,2), F; COMMON D, K; DATA D(2,2) /3/; K = 5; "
                "D(1,2) = F(D(2,2)); "
                "X = (D(1,2) - 3)*1.D18; I = 3 - 1.D-18; WRITE (6,9) X, I, K; 9 FORMAT (F5.1,2I3); "
                "END; "
                "DOUBLE PRECISION FUNCTION F(D); DOUBLE PRECISION D; F = D + 2.D-18")
        self.assertEqual(self.numbers(text), [2, 2, 5])


class Control(ProcessorTest):
    def test_entries_of_a_function_may_differ_in_type(self):
        text = ("DIMENSION A(2,2); A(1,2) = 7.; X = F(2.); K = N(A,2); WRITE (6,9) X, K; "
                "9 FORMAT (F5.1,I3); END; "
                "FUNCTION F(Y); DIMENSION B(M,M); F = Y*Y; RETURN; ENTRY N(B,M); N = B(1,2)")
        self.assertEqual(self.numbers(text), [4, 7])

    def test_every_kind_of_limit_is_read_at_each_pass(self):
        for limit in "N", "(N)", "N+0", "L(N)", "IABS(N)":
            text = (f"DIMENSION L(5); DATA L /1,2,3,4,5/; N = 5; K = 0; DO 1 I = 1, {limit}; "
                    "N = 3; 1 K = K + 1; "
                    f"WRITE (6,9) K; {SHOW_INTEGERS}")
            self.assertEqual(self.numbers(text), [3], limit)


class Arguments(ProcessorTest):
    def test_a_number_of_another_type_stops_the_run(self):
        passed = "passed as one type"
        self.assert_stops([
            ("CALL S(3); END; SUBROUTINE S(X); Y = X; Z = Y*2.", passed),
            ("CALL S(3.); END; SUBROUTINE S(N); WRITE (6,9) N; 9 FORMAT (I9)", passed),
            ("CALL S(K); L = K + 1; END; SUBROUTINE S(X); X = 2.", passed),
            ("DIMENSION K(2); K(2) = 1; CALL S(K); END; SUBROUTINE S(A); DIMENSION A(2); "
             "IF (A(2) .GT. 0.) STOP", passed),
            ("EXTERNAL S; CALL T(S); END; SUBROUTINE T(F); CALL F(3); END; SUBROUTINE S(X); "
             "Y = -X", passed),
            ("CALL S(1.D0); END; SUBROUTINE S(X); Y = X + 1.", passed),
            ("CALL S(1.); END; SUBROUTINE S(D); DOUBLE PRECISION D; Y = D + 1.", passed),
            ("DOUBLE PRECISION D(2); D(1) = 1; D(2) = 2; CALL S(D); END; SUBROUTINE S(A); "
             "DIMENSION A(2); A(2) = A(1) + A(2)", passed),
            ("DIMENSION A(2); DATA A /1.,2./; CALL S(A); END; SUBROUTINE S(D); "
             "DOUBLE PRECISION D(1); Y = D(1)*2", passed)])

    def test_a_whole_array_is_no_number(self):
        self.assert_stops([
            ("DIMENSION A(2); CALL S(A); END; SUBROUTINE S(X); Y = X + 1.", "whole array"),
            ("DIMENSION A(2); CALL S(A); END; SUBROUTINE S(X); Y = EXP(X)", "whole array"),
            ("EXTERNAL SIN; CALL S(SIN); END; SUBROUTINE S(F); DIMENSION A(2); Y = F(A)",
             "whole array")])

    def test_a_constant_keeps_its_value(self):
        self.assert_stops([("CALL S(1); END; SUBROUTINE S(N); "
                            f"{change}", "constant") for change in (
            "N = 2", "DO 1 N = 1, 3; 1 CONTINUE", "READ (5,9) N; 9 FORMAT (I5)", "CALL OVERFL(N)",
            "CALL T(N); END; SUBROUTINE T(K); DIMENSION K(1); K(1) = 0")])
        self.assertEqual(self.result("CALL S(1); END; SUBROUTINE S(N); N = 1")["status"], "stopped")

    def test_room_may_be_lent(self):
        text = ("DIMENSION W(4); W(1) = 1.5; CALL S(W); CALL T(W); W(1) = 2.; X = W(1)*2.; "
                "CALL S(W); END; "
                "SUBROUTINE S(K); DIMENSION K(4); K(1) = 3; K(2) = K(1)*2; WRITE (6,9) K(2); "
                f"{SHOW_INTEGERS}; END; "
                "SUBROUTINE T(D); DOUBLE PRECISION D(2); D(1) = 1.D0/3; K = D(1)*30.3; "
                f"WRITE (6,9) K; {SHOW_INTEGERS}")
        self.assertEqual(self.numbers(text), [6, 10, 6])

    def test_room_in_double_precision_keeps_what_the_borrower_leaves_or_puts_there(self):
        text = ("DOUBLE PRECISION D(3); D(1) = 5; D(3) = -1.D0/3; CALL S(D,1); CALL S(D,2); "
                f"K = -D(3)*3.D6 + .5D0; WRITE (6,9) K; {SHOW_INTEGERS}; END; "
                "SUBROUTINE S(A,N); DIMENSION A(2); IF (N .EQ. 1) A(1) = 3.; A(1) = A(1)*2.; "
                f"K = A(1); WRITE (6,9) K; {SHOW_INTEGERS}")
        self.assertEqual(self.numbers(text), [6, 12, 1000000])


class Accounts(ProcessorTest):
    def code(self, text):
        lines = self.result(text, "--code")["code"]
        rows = [line.split() for line in lines[1:] if line.startswith(" ")]
        return [(row[1], float(row[-1])) for row in rows]

    def test_the_code_shows_each_instruction_with_its_time(self):
        self.assertEqual(self.code("DIMENSION A(2); A(I) = B*C + D"), [
            ("subscript", 4.2), ("load", 3.8), ("multiply", 16), ("add", 6), ("store",
                                                                              3.8), ("stop", 0)])

    def test_the_time_at_a_fault_is_that_of_the_instructions_up_to_it(self):
        text = "DIMENSION A(7), B(9); DO 1 I = 1, 9; 1 S = S + B(I)*A(I)"
        times = [time for _, time in self.code(text)]
        start, first_subscript, one_pass = sum(times[:2]), times[2], sum(times[2:])
        self.assertAlmostEqual(self.result(text, code=1)["cdc_seconds"] * 1e6,
                               start + 7 * one_pass + first_subscript)

    def test_the_time_at_a_limit_is_that_of_the_passes_that_were_run(self):
        text = "1 CALL S; GO TO 1; END; SUBROUTINE S; X = 1."
        rows = {row["routine"]: row for row in self.result(text, "--cdc-hours", "0.001",
                                                           code=1)["profile"]}
        calls = rows["S"]["calls"]
        self.assertAlmostEqual(rows["S"]["cdc_seconds"] * 1e6, calls * (16.6 + 7.6), delta=7.61)
        self.assertAlmostEqual(rows["MAIN"]["cdc_seconds"] * 1e6, calls * 1.6, delta=1.61)

    def test_each_routine_of_the_library_has_its_own_account(self):
        calls = [f"X = {name}(.5)" for name in "EXP ALOG ALOG10 SQRT SIN COS TAN TANH ATAN".split()]
        calls += [f"D = D{name}(.5D0)" for name in "EXP LOG LOG10 SQRT SIN COS TANH ATAN".split()]

        def times(statements):
            rows = self.result(f"DOUBLE PRECISION D; DO 1 I = 1, 3; {'; '.join(statements)}; "
                               "1 CONTINUE")["profile"]
            return {row["routine"]: row["cdc_seconds"] for row in rows if row["routine"] != "MAIN"}
        self.assertEqual(times(calls), times(calls[:9]) | times(calls[9:]))


if __name__ == "__main__":
    unittest.main()
