"""Programs made at random must print what gfortran's build of them prints.

DEAK72_FORTRAN_CASES sets how many are made, and DEAK72_FORTRAN_SEED the first one's seed.
"""
import os
import re
import shutil
import subprocess
import unittest

from fortran_support import FortranTest
from random_fortran import make_case
from support import CommandTest

CASES = int(os.environ.get("DEAK72_FORTRAN_CASES", 25))
FIRST_SEED = int(os.environ.get("DEAK72_FORTRAN_SEED", 0))
# A zero had no sign in print until Fortran 95.
GFORTRAN = ["gfortran", "-std=legacy", "-fdefault-real-8", "-ffp-contract=off", "-O0",
            "-fno-automatic", "-finit-local-zero", "-fno-sign-zero", "-w"]


def lines_of(listing):
    # That flag also takes the sign from a small number that is rounded to zero, and we keep it.
    return [re.sub(r"-(?=0\.(?![1-9]))", " ", line).rstrip() for line in listing.splitlines()]


@unittest.skipUnless(shutil.which("gfortran"), "gfortran is not installed")
class RandomPrograms(CommandTest):
    def peer_listing(self, program, data):
        peer = self.folder / "peer"
        subprocess.run([*GFORTRAN, program, "-o", peer], check=True)
        return subprocess.run([peer], input=data, stdout=subprocess.PIPE, text=True,
                              cwd=self.folder, check=True).stdout

    def test_listings_are_gfortrans(self):
        for seed in range(FIRST_SEED, FIRST_SEED + CASES):
            with self.subTest(seed=seed):
                case = make_case(seed)
                program = self.write("random.f", case.program)
                expected = lines_of(self.peer_listing(program, case.data))
                ours = lines_of(self.run_program("fortran", program, "--arithmetic", "ieee",
                                                 stdin=case.data).stdout)
                self.assertGreater(len(expected), 20)
                # Line by line: all that follows the first difference is its consequence.
                for number, (line, wanted) in enumerate(zip(ours, expected), 1):
                    self.assertEqual(line, wanted, f"line {number}")
                self.assertEqual(len(ours), len(expected))


class WhereGfortranIsWrong(FortranTest):
    """The random programs keep clear of these."""

    def test_an_assigned_go_to_in_a_loop_over_an_adjustable_array(self):
        self.assert_prints([
            ("DIMENSION K(2,2); CALL S(K,2); PRINT 1, K; 1 FORMAT (4I2); END; SUBROUTINE S(K,N);"
             "DIMENSION K(N,N); DO 3 I = 1, 3, 2; ASSIGN 2 TO J; IF (I.GT.1) ASSIGN 3 TO J;"
             "GO TO J, (2,3); 2 K(1,2) = 7; 3 K(2,2) = K(2,2) + I", " 0 0 7 4")])

    def test_a_dummy_hides_a_variable_in_its_own_statement_function_only(self):
        self.assert_prints([
            ("F(X) = B; G(B) = F(0.); B = 1.; Y = G(2.); PRINT 1, Y; 1 FORMAT (F4.1)", " 1.0")])


if __name__ == "__main__":
    unittest.main()
