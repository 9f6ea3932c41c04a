"""How a long or a waiting run treats its user."""
import json
import os
import pty
import signal
import subprocess
import unittest
import unittest.mock

from fortran_support import FortranTest, punch
from support import PROGRAM

ENDLESS = "PRINT 1; 1 FORMAT (5HHELLO); 2 GO TO 2"
ASKING = "PRINT 1; 1 FORMAT (5HHELLO); READ 1"


class Manners(FortranTest):
    def start(self, text, *flags, **streams):
        streams = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE) | streams
        process = subprocess.Popen(
            [PROGRAM, "fortran", self.write("p.f", punch(text)), *flags], text=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **streams)
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_listing(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        process = self.start(ENDLESS, "--json", "--cdc-hours", "1e9", stderr=terminal)
        os.close(terminal)
        shown = b""
        while b"on the CDC 3300 so far" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        answer = json.load(process.stdout)
        self.assertEqual((answer["status"], answer["listing"]), ("interrupted", ["HELLO"]))
        self.assertRegex(answer["message"], r"p\.f:3: .*interrupted")
        self.assertEqual(process.wait(), -signal.SIGINT)

    def test_ctrl_c_ends_a_wait_for_cards(self):
        process = self.start(ASKING)
        self.assertEqual(process.stdout.readline(), "HELLO\n")
        process.send_signal(signal.SIGINT)
        self.assertRegex(process.stderr.read(), r"p\.f:3: .*interrupted")

    def test_the_limit_ends_a_wait_for_cards_or_for_the_rest_of_one(self):
        for begun, flags in [("", []), ("AB", []), ("AB\n", ["--encoding", "ISO-8859-2"])]:
            with self.subTest(begun):
                process = self.start(ASKING, "--max-seconds", "0.2", *flags)
                process.stdin.write(begun)
                process.stdin.flush()
                self.assertEqual(process.wait(self.timeout), 1)
                self.assertIn("--max-seconds", process.stderr.read())

    # The address sanitizer would hold on to all the memory that is freed.
    @unittest.mock.patch.dict(os.environ, ASAN_OPTIONS="quarantine_size_mb=0")
    def test_blank_lines_in_json_take_little_memory(self):
        def kilobytes(lines):
            process = self.start(f"PRINT 1; 1 FORMAT ({lines // 1000}(1000/))", "--json")
            self.assertEqual(json.load(process.stdout)["listing"], [""] * (lines + 1))
            return os.wait4(process.pid, 0)[2].ru_maxrss

        self.assertLess(kilobytes(1_000_000), 2 * kilobytes(1000) + 20_000)


if __name__ == "__main__":
    unittest.main()
