"""How `fortran` reads its source: columns, declarations, other dialects, and lists of faults."""
import re
import unittest

from fortran_support import FortranTest, punch


class SourceTest(FortranTest):
    def run_cards(self, cards, **options):
        self.write("p.f", cards)
        return self.run_program("fortran", "p.f", **options)

    def lines_blamed(self, cards):
        message = self.run_cards(cards, code=2).stderr
        return [int(line) for line in re.findall(r"(?m)^p\.f:(\d+):", message)]


class Columns(SourceTest):
    PRINT = punch("PRINT 1, K; 1 FORMAT (I6)")

    def test_code_past_column_72_is_refused(self):
        for kept, lost in [("K = 1", " + 2"), ("K = 1", "-2"), ("K = 10", "00"), ("K = NUM", "BER"),
                           ("K = 1", "   *J"), ("K = 2.", "5"), ("K = 1", "00000000"),
                           ("K = J  ", "+ L"), ("K = J +", " L"), ("", "K = 1")]:
            with self.subTest(kept + lost):
                done = self.run_cards(f"{kept:>72}{lost}\n{self.PRINT}", code=2)
                self.assertRegex(done.stderr, r"p\.f:1: .*column 72")

    def test_two_long_cards_do_not_vouch_for_each_other(self):
        self.assertEqual(self.lines_blamed(f"{'K = 10':>72}00\n" * 2 + self.PRINT), [1, 2])

    def test_a_card_may_be_numbered_in_any_style(self):
        cards = [f"{'K = 12':>72}", "", *self.PRINT.splitlines()]
        for style in ("MAIN{:04}", "{:08}", "{:8}", "A {:3}", "{}", "EIG-{:04}", "S/R {:4}",
                      "DECK"):
            with self.subTest(style):
                done = self.run_cards("".join(f"{card:72}{style.format(10 * k + 10)}\n"
                                              for k, card in enumerate(cards)))
                self.assertEqual(done.stdout, "    12\n")
                self.assertNotIn("column", done.stderr)

    def test_a_form_feed_takes_no_column(self):
        cards = "\fC     A PAGE\n\f\n\f      K = 1\n\f     12\n" + self.PRINT
        self.assertEqual(self.run_cards(cards).stdout, "    12\n")

    def test_a_routine_after_a_control_z_is_read(self):
        cards = punch("PRINT 1, IABS(7); 1 FORMAT (I2)") + "\x1a"
        cards += punch("FUNCTION IABS(K); IABS = 3") + "\x1a"
        self.assertEqual(self.run_cards(cards).stdout, " 3\n")

    def test_the_filling_of_a_sector_draws_a_note(self):
        done = self.run_cards(self.PRINT + "\x1a0) 5,5,6\n    5 K =")
        self.assertEqual(done.stdout, "     0\n")
        self.assertRegex(done.stderr, r"p\.f:4: .*control-Z")

    def test_data_after_the_end_are_sent_to_standard_input(self):
        for data in ("   12      3.50", "1.5 2.5", "     5   6", "         7", "$DATA\n  1",
                     "        A TITLE"):
            with self.subTest(data):
                self.assertIn("standard input", self.run_cards(self.PRINT + data, code=2).stderr)


class Declarations(SourceTest):
    def test_implicit(self):
        self.assert_prints([
            ("IMPLICIT INTEGER (A-C,X), REAL (K); B = 7; X = B/2; K = B/2.; D = K;"
             "PRINT 1, X, K, D; 1 FORMAT (I2,2F4.1)", " 3 3.5 3.5"),
            ("IMPLICIT LOGICAL (A-Z); INTEGER K; K = 2; B = K.GT.1; PRINT 1, K, B;"
             "1 FORMAT (I2,L2)", " 2 T"),
            ("INTEGER F; X = 1.5; PRINT 1, F(7), X; 1 FORMAT (I2,F4.1); END;"
             "FUNCTION F(X); IMPLICIT INTEGER (A-Z); F = X/2", " 3 1.5")])

    def test_lengths(self):
        self.assert_prints([
            ("INTEGER*2 A, B*4(2); REAL*4 H; LOGICAL*1 L; A = 7; B(2) = A/2; H = A/2.; L = .TRUE.;"
             "PRINT 1, B(2), H, L; 1 FORMAT (I2,F4.1,L2)", " 3 3.5 T"),
            ("INTEGER G; PRINT 1, G(7.5); 1 FORMAT (I2); END; INTEGER FUNCTION G*2(X); G = X",
             " 7")])

    def test_eight_bytes_are_double_precision(self):
        # A REAL has too few digits to keep what is added here.
        for declaration in ("REAL*8 X", "REAL Y, X*8", "IMPLICIT REAL*8 (A-H,O-Z,$)"):
            self.assert_prints([(declaration + "; X = 1; X = X + 1.E-15; Z = (X-1)*1.E15;"
                                 "PRINT 1, Z; 1 FORMAT (F6.3)", " 1.000")])

    def test_values_in_a_type_statement(self):
        self.assert_prints([
            ("INTEGER A(3)/2*4,-1/, B, C/2HOK/; REAL K*4/2.5/; PRINT 1, A, B, C, K;"
             "1 FORMAT (4I3,A2,F4.1)", "  4  4 -1  0OK 2.5")])

    def test_implied_do_in_data(self):
        self.assert_prints([
            ("DIMENSION M(3,3); DATA ((M(I,J),J=1,I),I=1,3) /1,2,3,4,5,6/; PRINT 1, M, I;"
             "1 FORMAT (10I2)", " 1 2 4 0 3 5 0 0 6 0"),
            ("DIMENSION M(4), N(2); DATA K, (M(2*I-1),N(3-I),I=1,2), L /1,2*2,3,4,5/;"
             "PRINT 1, K, M, N, L; 1 FORMAT (8I2)", " 1 2 0 3 0 4 2 5")])

    def test_bad_declarations(self):
        array = "DIMENSION M(3); !DATA "
        self.assert_each_stops(2, [
            ("!IMPLICIT REAL (A-K), INTEGER (K)", "letter K"), ("!IMPLICIT REAL (Z-A)", "order"),
            ("!REAL*3 X", r"REAL\*3"), ("!INTEGER K/1,2/", "too many"),
            ("!INTEGER K = 1", "expected"), ("STOP; !REAL FUNCTION F(X)", "END is missing"),
            ("INTEGER*2 K(2); !EQUIVALENCE (K,L)", "short type"),
            (array + "(M(I),I=1,4) /4*0/", "1 to 3"), (array + "(M(I),I=1,N) /0/", "whole numbers"),
            (array + "(M(I),I=1,3,0) /0/", "count up"), (array + "(M(I),I=1,3) /0/", "too few"),
            (array + "((M(I),I=1,3),I=1,2) /6*0/", "already"),
            (array + "(2,I=1,3) /3*0/", "variable"), (array + "(I=1,3) /0/", "item")])


class Dialects(SourceTest):
    def assert_all_called(self, origin, statements):
        self.assert_each_stops(2, [("!" + text, origin) for text in statements])

    def test_cdc(self):
        self.assert_all_called("CDC's own dialect", [
            "X = 1. $ Y = 2.", "DATA (A = 1., 2.)", "A = B = 0.", "K = 777B", "K = 2RAB",
            "BUFFER IN (1,1) (A,B)", "ENCODE (8,1,A) X", "TYPE INTEGER A", "DOUBLE X",
            "IF (EOF,5) 1,2", "IF (X.GT.0.) 1,2", "IF (X.GT.0.) DECODE (8,1,A) X", "COMMON /1/ X",
            "IF (L .A. M) STOP", "DATA X /1(0.)/", "PROGRAM P(OUTPUT,TAPE3=OUTPUT)"])

    def test_a_list_of_files_may_name_our_own_units(self):
        self.assert_prints([("PROGRAM P(INPUT,OUTPUT=65,TAPE5=INPUT,TAPE6=OUTPUT,TAPE2);"
                             "WRITE (6,1); 1 FORMAT (3H OK)", " OK")])

    def test_other_makers_of_the_period(self):
        self.assert_all_called("some compilers' extension", [
            "PUNCH 1, X", "NAMELIST /N/ X", "CALL S(&10)", "RETURN 1", "COMPLEX*16 Z", "GO TO K",
            "DIMENSION A(2,2,2,2)", "PARAMETER N = 1", "PRINT, X", "READ INPUT TAPE 5, 1, X",
            "CALL S(*10)", "DATA K /O77/", "IF (SENSE SWITCH 1) 1,2",
            "DO 1 I = 2, 1, -1; 1 CONTINUE"])

    def test_later_standards(self):
        self.assert_all_called("FORTRAN 77", [
            "IMPLICIT NONE", "CHARACTER*4 C", "PARAMETER (N=1)", "IF (X.GT.0.) THEN", "SAVE X",
            "OPEN (1,FILE='F')", "PRINT *, X", "READ (5,*) X", "WRITE (6,'(I2)') K",
            "X = MAX(1.,2.)", "X = LOG(2.)", "DIMENSION A(0:3)", "IF (.TRUE. .EQV. .TRUE.) STOP",
            "DIMENSION A(N+1)", "REAL :: X", "INTEGER, PARAMETER :: N = 1", "INTEGER N_MAX",
            "L = X == Y", "DIMENSION A(*)"])


class ListOfFaults(SourceTest):
    def test_the_faults_of_every_stage_are_listed_in_order(self):
        cards = punch("DATA X /1.,2./; GO TO 9; Y = (1; CALL ABSENT; Y = .TRUE.; END;"
                      "SUBROUTINE S; DIMENSION A(0)")
        self.assertEqual(self.lines_blamed(cards), [1, 2, 3, 4, 5, 8])
        self.assertEqual(self.lines_blamed(punch("X = (; GO TO 9")), [1, 2])

    def test_one_fault_is_listed_once(self):
        for text, line in [("DIMENSION A(3; A(1) = 0; A(2) = A(1)", 1),
                           ("DO 1 I = 1, 2; GO TO 1; 1 X = (", 3),
                           ("PRINT 1; 1 FORMAT (Q)", 2),
                           ("CALL S(1,2); END; SUBROUTINE S(I,J; K = I", 3)]:
            with self.subTest(text):
                self.assertEqual(self.lines_blamed(punch(text)), [line])

    def test_the_list_ends_at_twenty(self):
        for statement in ("X = (", "GO TO 9"):
            for count in (20, 21, 50):
                with self.subTest(statement, count=count):
                    cards = punch(";".join([statement] * count))
                    self.assertEqual(self.lines_blamed(cards), list(range(1, 21)))
                    self.assertEqual("more faults" in self.run_cards(cards, code=2).stderr,
                                     count > 20)


if __name__ == "__main__":
    unittest.main()
