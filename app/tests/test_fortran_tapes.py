"""Scratch tapes, END= and ERR=, and the fields of a format."""
import unittest

from fortran_support import FortranTest

SHOW = "; PRINT 99, I, J; 99 FORMAT (2I4)"
THREE = "DO 1 K = 1, 3; 1 WRITE (2) K, K; "


class Tapes(FortranTest):
    def test_motion(self):
        self.assert_prints([
            (THREE + "REWIND 2; READ (2); READ (2) I; READ (2) J" + SHOW, "   2   3"),
            (THREE + "BACKSPACE 2; READ (2) I; BACKSPACE 2; BACKSPACE 2; READ (2) J" + SHOW,
             "   3   2"),
            (THREE + "REWIND 2; BACKSPACE 2; READ (2) I, J" + SHOW, "   1   1"),
            (THREE + "END FILE 2; BACKSPACE 2; BACKSPACE 2; READ (2) I" + SHOW, "   3   0")])

    def test_a_write_ends_the_tape(self):
        count = "; REWIND 2; 2 READ (2,END=3) J; I = I + 1; GO TO 2; 3 CONTINUE" + SHOW
        self.assert_prints([
            (THREE + "L = 7; REWIND 2; READ (2); WRITE (2) L" + count, "   2   7"),
            (THREE + "L = 7; READ (2,END=4); 4 BACKSPACE 2; WRITE (2) L" + count, "   4   7")])

    def test_a_second_file(self):
        self.assert_prints([
            ("K = 5; WRITE (1) K; END FILE 1; K = 6; WRITE (1) K; REWIND 1;"
             "1 READ (1,END=2) I; GO TO 1; 2 READ (1) J" + SHOW, "   5   6")])

    def test_every_type_comes_back_whole(self):
        self.assert_prints([
            ("DOUBLE PRECISION D, E; COMPLEX Z, W; LOGICAL L; DIMENSION T(2); DATA S /4HTEXT/;"
             "D = 1.D0/3; Z = (1.,-2.); WRITE (3) D, Z, S, S, .TRUE.; REWIND 3;"
             "READ (3) E, W, T, L; PRINT 1, E, W, T, L; 1 FORMAT (F23.20,2F4.0,2A5,L2)",
             " 0.33333333333333333333  1. -2.TEXT TEXT  T")])

    def test_text_is_read_by_another_format(self):
        self.assert_prints([("K = 1234; WRITE (8,1) K; 1 FORMAT (I4/2H56); REWIND 8;"
                             "READ (8,2) I, J; 2 FORMAT (1X,I2/I1)" + SHOW, "  23   5")])

    def test_a_tape_reaches_no_file_and_lost_text_draws_a_note(self):
        answer = self.result("WRITE (3,1); 1 FORMAT (2HHI); END FILE 3")
        self.assertEqual(answer["listing"], [])
        self.assertIn("unit 3 is a scratch tape", answer["notes"][0])
        self.assertEqual([path.name for path in self.folder.iterdir()], ["p.f"])

    def test_an_empty_tape_is_not_taken_for_the_cards_in_silence(self):
        answer = self.result("READ (1,1,END=2) K; 1 FORMAT (I1); 2 STOP", stdin="1\n")
        self.assertIn("card reader is 5", answer["notes"][0])

    def test_faults(self):
        self.assert_each_stops(1, [
            (THREE + "!READ (2) I", "past the end of tape 2"),
            (THREE + "END FILE 2; BACKSPACE 2; !READ (2,ERR=2) I; 2 STOP", "end of a file"),
            (THREE + "REWIND 2; !READ (2,END=2) I, J, L; 2 STOP", "longer than record 1"),
            (THREE + "REWIND 2; !READ (2,2) I; 2 FORMAT (I1)", "without a format"),
            ("WRITE (2,1); 1 FORMAT (1HA); REWIND 2; !READ (2) I", "with a format"),
            ("!READ (4) I", "nothing was written"), ("!REWIND 5", "unit 5"),
            ("!WRITE (6) I", "unit 6"), ("!READ (5) I", "unit 5"), ("!REWIND 100", "no unit"),
            ("DIMENSION A(100000); !1 WRITE (1) A; GO TO 1", "tapes may hold"),
            ("!1 END FILE 1; GO TO 1", "tapes may hold")])


class FailedReads(FortranTest):
    READ = ("DIMENSION K(9); READ (5,1,END=2,ERR=3) (K(I), I = 1, 9); 1 FORMAT (I2); J = 1;"
            "GO TO 4; 2 J = 2; GO TO 4; 3 J = 3; 4 CONTINUE" + SHOW)

    def test_the_index_stays_where_the_read_failed(self):
        for cards, expected in [(" 1\n" * 9, "  10   1"), (" 1\n" * 3, "   4   2"),
                                (" 1\n X\n", "   2   3"), ("", "   0   2")]:
            with self.subTest(cards):
                self.assertEqual(self.listing(self.READ, stdin=cards), [expected])

    def test_the_next_read_starts_afresh(self):
        self.assertEqual(self.listing("1 READ (5,2,ERR=1) I, J; 2 FORMAT (2I2)" + SHOW,
                                      stdin=" 1 X\n 3 4\n"), ["   3   4"])


class Fields(FortranTest):
    def test_double_precision(self):
        text = ("DOUBLE PRECISION D; READ 1, D; 1 FORMAT (D30.2); PRINT 2, D, D, D, D;"
                "2 FORMAT (D28.20/1PE12.3/0PF8.1/G12.4)")
        self.assertEqual(self.listing(text, stdin=f"{'-12.345678901234567891D1':>30}\n"),
                         [" -0.12345678901234567891D+03", "  -1.235E+02", "  -123.5", "  -123.5"])

    def test_a_double_precision_holds_sixteen_characters(self):
        self.assertEqual(self.listing("DOUBLE PRECISION D; READ 1, D; PRINT 1, D; 1 FORMAT (A18)",
                                      stdin="ABCDEFGHIJKLMNOPQR\n"), ["  CDEFGHIJKLMNOPQR"])

    def test_each_part_of_a_complex_has_a_field(self):
        self.assertEqual(self.listing("COMPLEX Z; READ 1, Z; PRINT 1, Z; 1 FORMAT (F4.1)",
                                      stdin=" 1.5\n  25\n"), [" 1.5", " 2.5"])

    def test_tabulation(self):
        text = "READ 1, I, J; 1 FORMAT (T3,I1,T1,I2); PRINT 2, I, J; 2 FORMAT (T6,I1,T2,I2,T20)"
        self.assertEqual(self.result(text, stdin="123\n")["listing"], [" 12  3"])


if __name__ == "__main__":
    unittest.main()
