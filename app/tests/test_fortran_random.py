"""Programs made at random must print what gfortran's build of them prints.

DEAK72_FORTRAN_CASES sets how many are made, and DEAK72_FORTRAN_SEED the first one's seed.
"""
import os
import re
import shutil
import subprocess
import unittest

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
                              check=True).stdout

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


if __name__ == "__main__":
    unittest.main()
