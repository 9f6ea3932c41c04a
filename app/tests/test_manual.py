"""The manual names every field that a command prints, and the man page every command."""
import json
import re
import unittest

from support import ROOT, CommandTest, undocumented_fields

EXAMPLES = ROOT / "examples"


class Manual(CommandTest):
    def test_fields(self):
        beyond_reach = self.write("m.toml", 'minimize = "x"\nbounds = ["x <= 2"]\n[chance]\n'
                                  'probability = 0.9\nrows = ["x >= 1"]\nsd = [1]\n')
        for code, *arguments in (
                (0, "solve", EXAMPLES / "bakery.toml", "--trace"), (1, "solve", beyond_reach),
                (0, "solve", EXAMPLES / "paper.toml", "--engine", "fortran", "--trace"),
                (0, "compare", EXAMPLES / "paper.toml", "--runs", 1),
                (0, "cdf", "--upper", "1,2", "--gradient"),
                (0, "cdf", "--upper", "1,2", "--method", "mean"),
                (0, "quantile", "-p", 0.9, "--size", 2),
                (0, "word", "1 / 3"), (1, "word", "1 / 0")):
            sections = [arguments[0]] + ["solve"] * (arguments[0] == "compare")
            answer = self.answer(*arguments, code=code)
            self.assertEqual(undocumented_fields(answer, *sections), set(), json.dumps(answer))

    def test_the_man_page(self):
        page = (ROOT / "app/deak72.1").read_text().replace("\\-", "-")
        commands = re.findall(r"^  ([a-z]+)  ", self.run_program("--help").stdout, re.M)
        self.assertEqual(set(re.findall(r"^\.BR ([a-z]+) ", page, re.M)), set(commands))
        helps = "".join(self.run_program(command, "--help").stdout for command in commands)
        self.assertLessEqual(set(re.findall(r"--[a-z-]+", page)),
                             set(re.findall(r"--[a-z-]+", helps)))


if __name__ == "__main__":
    unittest.main()
