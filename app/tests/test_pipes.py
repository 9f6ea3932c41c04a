import os
import subprocess
import unittest

from support import PROGRAM, CommandTest

CASE = '{"upper": [1, 2], "correlation": 0.5}'
QUANTILE = '{"p": 0.9, "mean": [0, 0], "correlation": 0.5}'
ENDLESS = """\
    1 WRITE (6, 2)
    2 FORMAT (5H LINE)
      GO TO 1
      END
"""


class ClosedPipe(CommandTest):
    def assert_stops(self, arguments, line=""):
        """Nobody reads its output, its input never ends, and it inherits Python's SIG_IGN."""
        reader, writer = os.pipe()
        os.close(reader)
        with subprocess.Popen([PROGRAM, *arguments], stdin=subprocess.PIPE, stdout=writer,
                              stderr=subprocess.PIPE, restore_signals=False, text=True) as process:
            os.close(writer)
            try:
                if line:
                    print(line, file=process.stdin, flush=True)
                self.assertEqual(process.wait(timeout=30), 1)
            finally:
                process.kill()
            self.assertIn("the output could not be written", process.stderr.read())

    def test_commands_that_read_lines_stop(self):
        for command, good in (("cdf", CASE), ("quantile", QUANTILE), ("word", "1 / 3")):
            for line in (good, "nonsense"):
                for flags in ([], ["--json"]):
                    with self.subTest(command=command, line=line, flags=flags):
                        self.assert_stops([command, "-", *flags], line)

    def test_a_fortran_program_that_prints_for_ever_stops(self):
        self.assert_stops(["fortran", self.write("endless.f", ENDLESS)])


if __name__ == "__main__":
    unittest.main()
