"""The command `fortran`, as a user meets it."""
import fractions
import math
import re
import subprocess
import unittest

from fortran_support import FortranTest, punch
from support import PROGRAM, ROOT, undocumented_fields

EXAMPLES = ROOT / "examples/fortran"
# Low, central and high, in microseconds, from the table in docs/machine.md.
COSTS = {"add": (6, 6, 6), "multiply": (14, 16, 18), "divide": (19, 19.5, 20),
         "load": (3.8, 3.8, 3.8), "store": (3.8, 3.8, 3.8), "integer": (2.5, 2.5, 2.5),
         "jump": (1.3, 1.6, 1.9), "subscript": (1.3, 4.2, 7.1),
         "double_subscript": (1.3, 10.95, 20.6), "loop_pass": (2.6, 7.25, 11.9),
         "call": (3.8, 16.6, 29.4)}
CLOCKS = "cdc_seconds_low", "cdc_seconds", "cdc_seconds_high"


class Command(FortranTest):
    HELLO = "X = 1.5*3.; WRITE (6,1) X; 1 FORMAT (6H1HELLO/1H0,F4.1); STOP"

    def test_the_listing_alone_is_on_standard_output(self):
        done = self.run_program("fortran", self.write("p.f", punch(self.HELLO)), "--profile")
        self.assertEqual(done.stdout, "1HELLO\n0 4.5\n")
        self.assertIn("CDC 3300", done.stderr)

    def test_fields(self):
        answer = self.result(self.HELLO)
        self.assertEqual((answer["status"], answer["message"], answer["listing"], answer["notes"]),
                         ("stopped", "", ["1HELLO", "0 4.5"], []))
        self.assertTrue(0 < answer[CLOCKS[0]] < answer[CLOCKS[1]] < answer[CLOCKS[2]])
        self.assertEqual(set(answer["profile"][0]), {"routine", "calls", "cdc_seconds"})

    def test_fields_are_documented(self):
        self.assertEqual(undocumented_fields(self.result(self.HELLO), "fortran"), set())

    def test_words(self):
        def words(declaration):
            return self.result(declaration + "; STOP")["words"]
        self.assertEqual(words("DIMENSION A(200)") - words("DIMENSION A(100)"), 200)
        self.assertEqual(words("DIMENSION K(20,10)") - words("DIMENSION K(100)"), 100)
        self.assertEqual(words("DIMENSION A(100),B(50); EQUIVALENCE (A(11),B(1))"),
                         words("DIMENSION A(100)"))

    def test_ways_to_stop(self):
        for ending in ("STOP", "STOP 17", "CALL EXIT", "CALL S"):
            self.assert_prints([(f"PRINT 1; 1 FORMAT (2H A); IF (.TRUE.) {ending}; PRINT 1; END;"
                                 "SUBROUTINE S; STOP", " A")])
        self.assert_prints([("PAUSE; PRINT 1; 1 FORMAT (2H A)", " A")])

    def test_units(self):
        text = ("READ (5,1) I; READ (60,1) J; N = 5; READ (N,1) K; READ 1, L; 1 FORMAT (I2);"
                "WRITE (6,1) I; WRITE (61,1) J; N = 61; WRITE (N,1) K; PRINT 1, L")
        self.assertEqual(self.listing(text, stdin=" 1\n 2\n 3\n 4\n"), [" 1", " 2", " 3", " 4"])

    def test_several_files(self):
        self.write("main.f", punch("CALL S(0)"))
        self.write("s.f", "C\n" + punch("SUBROUTINE S(N); K = 1/N"))
        done = self.run_program("fortran", "s.f", "main.f", code=1)
        self.assertRegex(done.stderr, r"(?m)^s\.f:3\b")

    def test_bad_usage(self):
        program = self.write("p.f", punch("STOP"))
        self.assert_refused(["fortran"], "FILE")
        self.assert_refused(["fortran", "absent.f"], "absent.f")
        self.assert_refused(["fortran", self.write("empty.f", "")], "empty.f")
        self.assert_refused(["fortran", self.folder], self.folder.name)
        for flag, value in [("--arithmetic", "vax"), ("--rounding", "up"), ("--generator", "dice"),
                            ("--seed", -1), ("--cdc-hours", -1), ("--max-seconds", -1)]:
            with self.subTest(flag):
                self.assert_refused(["fortran", program, flag, value], flag.lstrip("-"))

    def test_ten_thousand_cards(self):
        routines = "".join(f"; END; SUBROUTINE S{k}(N)" + "; N = N+1" * 97 for k in range(100))
        calls = "".join(f"CALL S{k}(N);" for k in range(100))
        answer = self.result(calls + "PRINT 1, N; 1 FORMAT (I5)" + routines)
        self.assertEqual(answer["listing"], [" 9700"])
        self.assertEqual(len(answer["profile"]), 101)


class Cards(FortranTest):
    PLAIN = ("C     A COMMENT\n      READ (5,10) I, X\n   10 FORMAT (I3,F5.1)\n      X = X +\n"
             "     1 I\n      WRITE (6,20) X\n   20 FORMAT (4H SUM,F6.1)\n      END\n")

    def test_programs_as_people_have_them(self):
        plain = self.PLAIN
        forms = {
            "Windows": plain.replace("\n", "\r\n"),
            "old Macintosh": plain.replace("\n", "\r"),
            "byte order mark": "\ufeff" + plain,
            "Latin-1 comment": plain.replace("A COMMENT", "DE\xc1K").encode("latin-1"),
            "no last line end": plain.rstrip(),
            "DOS end of file": plain + "\x1a",
            "blank lines": plain.replace("\n", "\n\n   \n"),
            "lower case": plain.lower().replace("sum", "SUM"),
            "starred comment": "*" + plain[1:],
            "comment before a continuation": plain.replace("     1", "C\n     1"),
            "tabs": re.sub(r"(?m)^ +(\d\d)? *", r"\1\t", plain),
            "sequence numbers": "".join(f"{card:72}SUM{k:05}\n"
                                        for k, card in enumerate(plain.splitlines())),
            "quotes": plain.replace("4H SUM", "' SUM'"),
            "double quotes": plain.replace("4H SUM", '" SUM"')}
        for name, content in forms.items():
            with self.subTest(name):
                done = self.run_program("fortran", self.write("p.f", content), stdin="  2  1.5\n")
                self.assertEqual(done.stdout, " SUM   3.5\n")

    def test_another_encoding_must_be_named(self):
        program = self.write("p.f", self.PLAIN.replace("\n", "\r\n").encode("utf-16"))
        self.assert_refused(["fortran", program], "--encoding UTF-16")
        done = subprocess.run([PROGRAM, "fortran", program, "--encoding", "UTF-16"],
                              input="  2  1.5\r\n".encode("utf-16"), capture_output=True)
        self.assertEqual(done.stdout, b" SUM   3.5\n")

    def test_data_as_people_have_them(self):
        program = self.write("p.f", self.PLAIN)
        for data in ("  2  1.5", "  2  1.5\r\n", "\ufeff  2  1.5\n", "  2   15\n", "  215e-0\n",
                     " +2  1.5 AND A REMARK\n", "  21.5\r\n"):
            with self.subTest(data):
                self.assertEqual(self.run_program("fortran", program, stdin=data).stdout,
                                 " SUM   3.5\n")

    def test_a_short_card_is_blank_to_column_72(self):
        program = self.write("p.f", "      PRINT 1\n    1 FORMAT (56H A\n     1B)\n      END\n")
        self.assertEqual(self.run_program("fortran", program).stdout, " A" + " " * 53 + "B\n")

    def test_bad_cards(self):
        for cards, line in [("     1X = 1\n      END\n", 1), ("      X = 1\nY = 2\n      END\n", 2),
                            ("      X = 1\n  1A  Y = 2\n      END\n", 2), ("      X = 1\n", 1),
                            ("C\n      X = 1 +\n     1 2 +\n     2 3 ? 4\n      END\n", 4),
                            ("program p\nend program\n", 1)]:
            with self.subTest(cards):
                self.write("p.f", cards)
                self.assert_refused(["fortran", "p.f"], f"p.f:{line}", cards.split("\n")[line - 1])

    def test_control_characters_stay_text(self):
        hostile = "\x1b[2J\x07"
        echo = "DIMENSION K(5); READ 1, K; PRINT 1, K; 1 FORMAT (5A1)"
        for text, code in [(f"X = {hostile}", 2), (f"PRINT 1; 1 FORMAT (5H{hostile})", 0),
                           (echo, 0), ("READ 1, K; 1 FORMAT (I5)", 1),
                           ("K = 1776411; X = 1.1; PRINT 1, K, X; 1 FORMAT (A4,A8)", 0)]:
            with self.subTest(text):
                done = self.run_program("fortran", self.write("p.f", punch(text)), code=code,
                                        stdin=hostile + "\n")
                self.assertNotRegex(done.stdout + done.stderr, r"[\x00-\x09\x0b-\x1f\x7f]")

    def test_json_is_valid_whatever_the_bytes(self):
        cards = punch("PRINT 1; 1 FORMAT (4H \"\\\xff); K = 1/K").encode("latin-1")
        answer = self.answer("fortran", self.write("p.f", cards), code=1)
        self.assertEqual(answer["listing"][0][:3], ' "\\')


class Language(FortranTest):
    def test_where_the_standard_is_silent(self):
        show = "; PRINT 9, K; 9 FORMAT (I9)"
        self.assert_prints([
            ("N = 0; DO 1 I = 1, N; 1 K = K+1" + show, "        1"),
            ("I = 3; GO TO (1,1), I; K = 7; 1 CONTINUE" + show, "        7"),
            ("GO TO (1,1), I; K = 7; 1 CONTINUE" + show, "        7"),
            ("IF (I.EQ.0 .OR. 1/I.EQ.1) K = 1; IF (I.NE.0 .AND. 1/I.EQ.1) K = 2" + show,
             "        1"),
            ("K = -8388606; K = K-1" + show, " -8388607"),
            ("DO 1 I = 8388606, 8388607; 1 K = K+1" + show, "        2"),
            ("EQUIVALENCE (X(2),L(2)),(L(3),K); DIMENSION X(3),L(3); L(3) = 4; X(2) = 1." + show,
             "        4")])

    def test_corners_of_the_standard(self):
        show = "; PRINT 9, K; 9 FORMAT (I3)"
        self.assert_prints([
            ("DO 1 K = 1.5; K = DO1K*2." + show, "  3"),
            ("DIMENSION IF(2); IF(1) = 2; IF (IF(1).EQ.2) IF(2) = 5; K = IF(2)" + show, "  5"),
            ("INTEGER FORMAT(2); 1 FORMAT(2) = 6; K = FORMAT(2)" + show, "  6"),
            ("K = -2**2 + (-7)/2 + 2**(-1)" + show, " -7"),
            ("IF (1.EQ.1.AND.2..GT.1.E0) K = 1" + show, "  1"),
            ("DO 2 I = 1, 3; GO TO 3; 2 CONTINUE; GO TO 4; 3 K = K+I; GO TO 2; 4 CONTINUE" + show,
             "  6"),
            ("DO 1 I = 1, 9; IF (I.EQ.4) GO TO 2; 1 CONTINUE; 2 K = I" + show, "  4"),
            ("DIMENSION M(2,3); EQUIVALENCE (M(4),K); M(2,2) = 8" + show, "  8"),
            ("DIMENSION M(2,3); M(1,2) = 8; I = 3; K = M(I,1)" + show, "  8"),
            ("DIMENSION M(5); CALL S(M(2)); K = M(5)" + show
             + "; END; SUBROUTINE S(M); DIMENSION M(1); N = 4; M(N) = 9", "  9"),
            ("EXTERNAL SQRT; K = F(SQRT)+.5" + show + "; END; FUNCTION F(G); F = G(49.)", "  7"),
            ("K = SIN(2.)" + show + "; END; FUNCTION SIN(X); SIN = X+X", "  4")])

    def test_formats(self):
        self.assert_prints([
            ("K = 100; X = 99.96; PRINT 1, K, X; 1 FORMAT (I2,1X,F4.1)", "** ****"),
            ("X = 12.5; PRINT 1, X, X, X; 1 FORMAT (E11.3,1PE11.3,F7.1)",
             "  0.125E+02  1.250E+01  125.0"),
            ("Y = -X; Z = -.01; PRINT 1, Y, Z; 1 FORMAT (2F5.1)", "  0.0 -0.0"),
            ("DIMENSION F(2); DATA F/8H(2H)(,I2, 8H) IT'S9H/; WRITE (6,F) K", ")( 0"),
            ("X = 1.E300; PRINT 1, X; 1 FORMAT (E11.3)", "  0.100+301"),
            ("PRINT 1; 1 FORMAT (' IT''S'//2H A/)", " IT'S", "", " A", ""),
            ("DIMENSION F(2); DATA F/8H(2H K,I2, 1H)/; K = 7; WRITE (6,F) K", " K 7"),
            ("CALL S(7HABC DEF); END; SUBROUTINE S(K); DIMENSION K(2); PRINT 1, K;"
             "1 FORMAT (2A4)", "ABC DEF")])

    def test_input(self):
        for text, data, expected in [
                ("READ 1, I, X; 1 FORMAT (I3,F4.1); PRINT 2, I, X; 2 FORMAT (I4,F6.1)", "1  2 5 ",
                 " 100 205.0"),
                ("READ 1; PRINT 1; 1 FORMAT (6H......)", " TITLE", " TITLE"),
                ("READ 1, K, X; PRINT 1, K, X; 1 FORMAT (A4,A8)", "Four and eight", "FOUR AND EIG"),
                ("DIMENSION F(2); READ 1, F; 1 FORMAT (2A8); K = 3; WRITE (6,F) K",
                 "(3H K=, I2)", " K= 3")]:
            with self.subTest(text):
                self.assertEqual(self.listing(text, stdin=data + "\n"), [expected])

    def test_blanks_that_spoil_a_number_are_named(self):
        cause = "blanks .* zeros"
        self.assert_each_stops(1, [("1 FORMAT (E20.3); !READ 1, X", cause),
                                   ("1 FORMAT (5X,I10); !READ 1, K", cause)], stdin="1.5E+2\n")

    def test_an_overrun_inside_common_draws_a_note(self):
        answer = self.result("COMMON M(2), K; I = 3; M(I) = 5; PRINT 1, K; 1 FORMAT (I2)")
        self.assertEqual(answer["listing"], [" 5"])
        self.assertRegex(" ".join(answer["notes"]), r"p\.f:3\b.*\bM\b")


class BadPrograms(FortranTest):
    def test_syntax(self):
        self.assert_each_stops(2, [
            ("X = 1; !Y = (X+1", r"parenthes|\)"), ("!Y = X+", "expect|missing"),
            ("!Y = X $ 2", r"\$|expect"), ("!FROBNICATE X", "statement"),
            ("!K = 8388608", "8388607|24 bits"), ("!X = 1.E400", "large|range"),
            ("!CALL S(70HAB)", "Hollerith"), ("!1 FORMAT (' OPEN)", "quot"),
            ("PRINT 1, X; !1 FORMAT (F5)", "format"), ("PRINT 1, X; !1 FORMAT (Q5)", "format"),
            ("!FORMAT (I5)", "label"), ("!IF (.TRUE.) DO 1 I = 1, 2; 1 CONTINUE", "IF")])

    def test_labels(self):
        self.assert_each_stops(2, [
            ("!GO TO 77", "77"), ("77 X = 1; !77 Y = 1", "77"), ("!DO 77 I = 1, 2", "77"),
            ("77 X = 1; !DO 77 I = 1, 2", "77"), ("!PRINT 77, X", "77"),
            ("77 X = 1; !PRINT 77, X", "FORMAT"), ("77 FORMAT (I1); !GO TO 77", "77"),
            ("DO 1 I = 1, 2; DO 2 J = 1, 2; !1 CONTINUE; 2 CONTINUE", "DO|loop")])

    def test_types(self):
        self.assert_each_stops(2, [
            ("!X = .TRUE.", "LOGICAL"), ("LOGICAL L; !X = L+1", "LOGICAL"),
            ("!IF (X) STOP", "LOGICAL"), ("!DO 1 X = 1, 2; 1 CONTINUE", "INTEGER"),
            ("DIMENSION A(2); !A(X) = 1", "INTEGER"), ("DIMENSION A(2); !X = A+1", "subscript"),
            ("DIMENSION A(2); !X = A(1,1)", "subscript|dimension"),
            ("!X = SQRT(4)", "SQRT"), ("!X = SQRT(1.,2.)", "SQRT"),
            ("INTEGER X; !REAL X", r"\bX\b")])

    def test_storage(self):
        self.assert_each_stops(2, [
            ("!DIMENSION A(N)", r"\b[AN]\b"), ("!DIMENSION A(0)", "dimension|bound"),
            ("DIMENSION A(2); !DIMENSION A(3)", r"\bA\b"), ("COMMON X; !COMMON X", r"\bX\b"),
            ("COMMON X, Y; !EQUIVALENCE (X,Y)", "EQUIVALENCE"),
            ("COMMON X; DIMENSION A(2); !EQUIVALENCE (X,A(2))", "COMMON"),
            ("!DATA X, Y /1./", "DATA|values"), ("!DATA X /1., 2./", "DATA|values"),
            ("DIMENSION A(2); !DATA A(3) /1./", r"\bA\b"),
            ("END; SUBROUTINE S(X); !COMMON X", r"\bX\b")])

    def test_routines(self):
        self.assert_each_stops(2, [
            ("!CALL ABSENT", "ABSENT"), ("!X = ABSENT(1.)", "ABSENT"),
            ("!CALL S(1); END; SUBROUTINE S(I,J)", "argument"),
            ("!X = S(1); END; SUBROUTINE S(I)", "SUBROUTINE"),
            ("END; SUBROUTINE TWICE; END; !SUBROUTINE TWICE", "TWICE"),
            ("STOP; END; !PROGRAM B", "main")])
        self.assert_refused(["fortran", self.write("s.f", punch("SUBROUTINE S"))], "main program")

    def test_an_intrinsic_is_no_routine(self):
        self.assert_each_stops(2, [
            ("EXTERNAL ABS; !CALL S(ABS); END; SUBROUTINE S(F)", "ABS is compiled in line")])


class Faults(FortranTest):
    def test_arithmetic(self):
        self.assert_each_stops(1, [
            ("X = 1; !X = X/Y", "zero"), ("!K = 1/J", "zero"), ("!K = MOD(1,J)", "zero"),
            ("!X = AMOD(1.,Y)", "zero"), ("!X = Y**(-1)", "zero"),
            ("X = 1.E300; !X = X*X", "overflow"), ("!X = EXP(1000.)", "overflow"),
            ("K = 8388607; !K = K+1", "overflow"), ("K = -8388607; !K = K-1", "overflow"),
            ("K = 4096; !K = K*K/K", "overflow"), ("K = 2; !K = K**23", "overflow"),
            ("X = 1.E7; !K = X", "overflow"), ("!X = SQRT(-1.)", "SQRT"), ("!X = ALOG(0.)", "ALOG"),
            ("X = -2; !X = X**.5", "negative")])

    def test_doubles_fault_too(self):
        for text in ("X = 1./Y", "X = 1.E300; X = X*X", "X = SQRT(-1.)"):
            with self.subTest(text):
                self.assertEqual(self.result(text, "--arithmetic", "ieee", code=1)["status"],
                                 "fault")

    def test_subscripts_and_control(self):
        self.assert_each_stops(1, [
            ("DIMENSION A(3); I = 4; !A(I) = 1", r"\bA\b"), ("DIMENSION A(3); !X = A(I)", r"\bA\b"),
            ("DIMENSION A(2,2); I = 3; !X = A(1,I)", r"\bA\b"),
            ("COMMON A(3); I = 4; !A(I) = 1", r"\bA\b"),
            ("DIMENSION A(3), B(9); CALL S(A(2)); END; SUBROUTINE S(C); DIMENSION C(9); I = 3;"
             "!C(I) = 1", r"\bC\b"),
            ("!DO 1 I = 1, 2, J; 1 CONTINUE", "step"), ("!GO TO K, (1); 1 STOP", "ASSIGN"),
            ("DIMENSION K(1); GO TO 1; !DO 1 I = 1, K(1), K(1); 1 CONTINUE", "step"),
            ("CALL A; END; SUBROUTINE A; CALL B; END; SUBROUTINE B; !CALL A", "itself")])

    def test_input_and_output(self):
        self.assert_each_stops(1, [
            ("1 FORMAT (I1); READ 1, K; !READ 1, K", "card"), ("1 FORMAT (I3); !READ 1, K", "1X"),
            ("1 FORMAT (F3.0); !READ 1, X", "1X"), ("1 FORMAT (L1); !READ 1, K", "L"),
            ("1 FORMAT (I1); N = 0; !WRITE (N,1) K", "unit"),
            ("1 FORMAT (I1); N = 6; !READ (N,1) K", "unit"),
            ("1 FORMAT (I5); !PRINT 1, X", "REAL"), ("1 FORMAT (1X); !PRINT 1, X", "FORMAT"),
            ("DIMENSION F(1); DATA F /3H(I5/; !WRITE (6,F) K", "FORMAT")], stdin="1X2\n")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["p.f"])

    def test_what_was_printed_is_kept(self):
        text = "DO 1 I = 1, 3; K = 6/(3-I); 1 PRINT 2, K; 2 FORMAT (I2)"
        answer = self.result(text, code=1)
        self.assertEqual((answer["status"], answer["listing"]), ("fault", [" 3", " 6"]))
        self.assertRegex(answer["message"], r"^\S*p\.f:2\b")
        self.assertGreater(answer["cdc_seconds"], 0)
        self.assertEqual(self.run_program("fortran", "p.f", code=1).stdout, " 3\n 6\n")

    def test_underflow_gives_zero_and_a_note(self):
        answer = self.result("X = 1.E-300; X = X*X*1.E300; PRINT 1, X; 1 FORMAT (E10.2)")
        self.assertEqual(float(answer["listing"][0]), 0)
        self.assertIn("underflow", " ".join(answer["notes"]).lower())


class Limits(FortranTest):
    def assert_limit(self, text, *flags, cause):
        answer = self.result(text, *flags, code=1)
        self.assertEqual(answer["status"], "limit")
        self.assertRegex(answer["message"], rf"^\S*p\.f:\d.*{cause}")
        return answer

    def test_machine_time(self):
        for loop in ("1 GO TO 1", "1 IF (X) 1, 1, 1", "ASSIGN 1 TO K; 1 GO TO K, (1)",
                     "DO 1 I = 1, 8000000; DO 1 J = 1, 8000000; 1 CONTINUE"):
            with self.subTest(loop):
                answer = self.assert_limit(loop, "--cdc-hours", 0.01, cause="--cdc-hours")
                self.assertTrue(36 <= answer["cdc_seconds"] < 40, answer["cdc_seconds"])

    def test_our_own_time(self):
        self.assert_limit("1 GO TO 1", "--max-seconds", 0.1, "--cdc-hours", 1e6,
                          cause="--max-seconds")

    def test_output(self):
        self.assert_limit("1 PRINT 2; 2 FORMAT (100(1HX)); GO TO 1", cause="(print|line|output)")
        self.assert_limit("PRINT 2; 2 FORMAT (9999(9999(9999(/))))", cause="(print|line|output)")

    def test_a_format_that_works_hard_and_prints_little(self):
        self.assert_limit("1 PRINT 2; 2 FORMAT (9000(1X)); GO TO 1", cause="formats")

    def test_many_routines_do_not_slow_the_watch_on_time(self):
        chain = "".join(f"CALL S{k}; END; SUBROUTINE S{k};" for k in range(15000))
        self.assert_limit(chain + "1 GO TO 1", "--cdc-hours", 0.01, "--max-seconds", 20,
                          cause="--cdc-hours")

    def test_size_and_nesting(self):
        self.assert_each_stops(2, [
            ("DIMENSION K(999999); !DATA K,K,K,K,K,K,K,K,K /8000000*0, 999991*0/", "DATA .* may"),
            ("!DIMENSION A(8000000,8000000,8000000)", "storage|words|large"),
            ("!X = " + "(" * 600 + "1" + ")" * 600, "nest|deep")])
        for text in ("X = 1;" * 50000 + "STOP", "X = 1" + "+1" * 200000, "X = 2" + "**1" * 200000,
                     "1 FORMAT " + "(" * 600 + "I1" + ")" * 600):
            self.assert_refused(["fortran", self.write("p.f", punch(text))], "p.f:")


class Clock(FortranTest):
    def test_statements_against_the_cost_table(self):
        start = "DIMENSION A(9), B(3,3); DATA X, Y, Z, I, J /1., 2., 3., 1, 2/;"
        end = "; STOP; END; SUBROUTINE S; RETURN"
        empty = self.result(start + "CONTINUE" + end)
        for text, counts in [
                ("X = Y", dict(load=1, store=1)),
                ("A(I) = X*Y + Z", dict(load=1, multiply=1, add=1, subscript=1, store=1)),
                ("X = Z + X*Y", dict(load=1, multiply=1, add=1, store=1)),
                ("X = Z/(X+Y)", dict(load=2, add=1, divide=1, store=2)),
                ("X = X*Y + Y*Z", dict(load=2, multiply=2, add=1, store=2)),
                ("X = 2.*3.", dict(load=1, multiply=1, store=1)),
                ("X = B(I,J)", dict(load=1, double_subscript=1, store=1)),
                ("I = I + J", dict(integer=3)),
                ("GO TO 1; 1 CONTINUE", dict(jump=1)),
                ("IF (X.GT.Y) STOP", dict(load=1, add=1, jump=1)),
                ("CALL S", dict(call=1)),
                ("PRINT 1, X; 1 FORMAT (F5.1)", {})]:
            with self.subTest(text):
                answer = self.result(start + text + end)
                for k, clock in enumerate(CLOCKS):
                    self.assertAlmostEqual((answer[clock] - empty[clock]) * 1e6,
                                           sum(COSTS[name][k] * n for name, n in counts.items()))

    def test_each_pass_of_a_loop(self):
        few, many = (self.result(f"DO 1 I = 1, {n}; 1 X = Y") for n in (1, 1001))
        for k, clock in enumerate(CLOCKS):
            self.assertAlmostEqual((many[clock] - few[clock]) * 1e3,
                                   sum(COSTS[name][k] for name in ("loop_pass", "load", "store")))

    def test_profile(self):
        text = ("PROGRAM TOP; DO 1 I = 1, 7; 1 CALL MIDDLE; END;"
                "SUBROUTINE MIDDLE; X = WORK(1.) + WORK(RANF(0)); END;"
                "FUNCTION WORK(X); WORK = EXP(X)")
        answer = self.result(text)
        rows = {row["routine"]: row for row in answer["profile"]}
        self.assertEqual({name: row["calls"] for name, row in rows.items()},
                         dict(TOP=1, MIDDLE=7, WORK=14, EXP=14, RANF=7))
        self.assertAlmostEqual(sum(row["cdc_seconds"] for row in rows.values()),
                               answer["cdc_seconds"], places=12)
        busier = {row["routine"]: row for row in self.result(text + "*X*X")["profile"]}
        self.assertEqual([name for name in rows if rows[name] != busier[name]], ["WORK"])
        self.assertIn("MIDDLE", self.run_program("fortran", "p.f", "--profile").stderr)
        self.assertNotIn("MIDDLE", self.run_program("fortran", "p.f").stderr)


class Numbers(FortranTest):
    SHOW = "; PRINT 9, X; 9 FORMAT (E70.60)"

    def test_constants_inputs_and_operations_are_rounded_as_word_rounds_them(self):
        # The last lies a hair under a tie, so a detour through a double would round it up.
        numbers = ["0.1", "3.14159265358979", "6.02E23", "1.000000000014551915228366851806640624"]
        cases = [(number, f"X = {number}") for number in numbers + ["2. / 3.", "1.1 * 1.3"]]
        cases += [(number, "READ 1, X; 1 FORMAT (E50.0)") for number in numbers]
        for rounding in ("cdc", "nearest", "truncate"):
            for number, text in cases:
                with self.subTest(text, number=number, rounding=rounding):
                    word = self.answer("word", number, "--rounding", rounding)["value"]
                    printed, = self.listing(text + self.SHOW, "--rounding", rounding,
                                            stdin=f"{number:>50}\n")
                    self.assertEqual(fractions.Fraction(printed), word)

    def test_ieee_reals_are_doubles(self):
        printed, = self.listing("X = .1 + .2" + self.SHOW, "--arithmetic", "ieee")
        self.assertEqual(fractions.Fraction(printed), 0.1 + 0.2)

    def test_library_functions(self):
        positive = [2.0**k * m for k in range(-20, 7, 2) for m in (1, 1.375, 2.75, 3.125)]
        both = [0] + positive + [-x for x in positive]
        # With each function, the size below which its error is absolute.
        for call, function, arguments, floor in [
                ("EXP(X)", math.exp, both, 0), ("ALOG(X)", math.log, positive, 0),
                ("ALOG10(X)", math.log10, positive, 0), ("SQRT(X)", math.sqrt, [0] + positive, 0),
                ("SIN(X)", math.sin, both, 0.1), ("COS(X)", math.cos, both, 0.1),
                ("ATAN(X)", math.atan, both, 0), ("TANH(X)", math.tanh, both, 0),
                ("ATAN2(X,-2.)", lambda x: math.atan2(x, -2), both, 0),
                ("ATAN2(-2.,X)", lambda x: math.atan2(-2, x), both, 0),
                ("X**.375", lambda x: x**0.375, [0] + positive, 0),
                ("X**(-5)", lambda x: x**-5, both[1:], 0),
                ("AMOD(X,.75)", lambda x: math.fmod(x, 0.75), both, 0)]:
            text = (f"DO 1 I = 1, {len(arguments)}; READ 2, X; Y = {call}; 1 PRINT 2, Y;"
                    "2 FORMAT (E40.17)")
            cards = "".join(f"{x:40.30E}\n" for x in arguments)
            for arithmetic in ("cdc", "ieee"):
                with self.subTest(call, arithmetic=arithmetic):
                    listing = self.listing(text, "--arithmetic", arithmetic, stdin=cards)
                    for x, line in zip(arguments, listing, strict=True):
                        self.assertAlmostEqual(float(line), function(x), msg=x,
                                               delta=3e-10 * max(abs(function(x)), floor))

    def test_seeds(self):
        for generator in ("cdc", "modern"):
            first, again, other = (
                self.listing("X = RANF(0)" + self.SHOW, "--generator", generator, "--seed", seed)
                for seed in (5, 5, 6))
            self.assertEqual(first, again)
            self.assertNotEqual(first, other)


class Examples(FortranTest):
    def table(self, name, *flags):
        listing = self.answer("fortran", EXAMPLES / name, *flags)["listing"]
        return [[float(cell) for cell in line.split()] for line in listing[1:]]

    def test_radix_and_digits(self):
        for flags, digits in [([], 36), (["--rounding", "nearest"], 36),
                              (["--rounding", "truncate"], 36), (["--arithmetic", "ieee"], 53)]:
            with self.subTest(flags):
                listing = self.answer("fortran", EXAMPLES / "radix.f", *flags)["listing"]
                self.assertEqual([float(line.split()[-1]) for line in listing],
                                 [2, digits, round(digits * math.log10(2), 1)])

    def test_mullers_recurrence(self):
        def terms(number):
            u = [number(2), number(-4)]
            while len(u) <= 25:
                u.append(111 - 1130 / u[-1] + 3000 / (u[-1] * u[-2]))
            return u[2:]

        cdc, ieee = self.table("muller.f"), self.table("muller.f", "--arithmetic", "ieee")
        for short, long, exact, double in zip(cdc, ieee, terms(fractions.Fraction), terms(float),
                                              strict=True):
            self.assertAlmostEqual(short[2], exact, delta=2e-8)
            self.assertAlmostEqual(long[1], double, delta=1e-8)
        self.assertAlmostEqual(cdc[-1][1], 100, places=5)
        # Each step loses log2(100/6) of the 17 bits by which the two words differ.
        lost = [next(n for n, u, exact in rows if abs(u - exact) > 1) for rows in (cdc, ieee)]
        self.assertAlmostEqual(lost[1] - lost[0], 17 / math.log2(100 / 6), delta=1.5)

    def test_the_generators_first_numbers(self):
        for name, a, m in [("cdc", 5**15, 2**47), ("one-word", 5**9, 2**23),
                           ("algorithm-266", 3125, 2**26), ("randu", 65539, 2**31)]:
            with self.subTest(name):
                rows = self.table("generator.f", "--generator", name, "--seed", 0)
                for n, row in zip(range(1, 11), rows, strict=True):
                    self.assertAlmostEqual(row[1], pow(a, n, m) / m, delta=1e-10)
                self.assertEqual(all(row[2].is_integer() for row in rows[2:]), name == "randu")


if __name__ == "__main__":
    unittest.main()
