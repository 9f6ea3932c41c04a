"""What the tests of the command `fortran` share."""
import re

from support import CommandTest


def punch(text):
    """Cards from statements that are parted by semicolons. The last END is added."""
    cards = []
    for statement in f"{text}; END".split(";"):
        label, body = re.fullmatch(r"\s*(\d*)\s*(.*)", statement, re.DOTALL).groups()
        cards.append(f"{label:>5} {body[:66]}")
        cards += [f"     +{body[k:k + 66]}" for k in range(66, len(body), 66)]
    return "".join(card + "\n" for card in cards)


class FortranTest(CommandTest):
    timeout = 120

    def result(self, text, *flags, **options):
        return self.answer("fortran", self.write("p.f", punch(text)), *flags, **options)

    def listing(self, text, *flags, **options):
        return [line.rstrip() for line in self.result(text, *flags, **options)["listing"]]

    def assert_prints(self, table):
        for text, *expected in table:
            with self.subTest(text):
                self.assertEqual(self.listing(text), expected)

    def assert_each_stops(self, code, table, stdin=""):
        """In each program, a ! marks the statement to blame."""
        for text, cause in table:
            with self.subTest(text[:100]):
                line = text[:text.index("!")].count(";") + 1
                cards = punch(text.replace("!", ""))
                self.write("p.f", cards)
                done = self.run_program("fortran", "p.f", code=code, stdin=stdin)
                card = cards.splitlines()[line - 1].strip()
                self.assertRegex(done.stderr, rf"(?m)^p\.f:{line}\b")
                self.assertIn(card, done.stderr)
                self.assertRegex(done.stderr.splitlines()[0], f"(?i){cause}")
                self.assertEqual(done.stdout, "")
