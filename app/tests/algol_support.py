"""What the tests of the command `algol` share."""
from support import CommandTest


def program(text):
    """The text as a block, around which `p` prints a number and `b` a truth value as 1 or 0."""
    return ("begin procedure p(x); value x; real x; outreal(1, x);"
            " procedure b(x); value x; Boolean x; p(if x then 1 else 0);"
            f" begin {text} end end\n")


class AlgolTest(CommandTest):
    timeout = 120

    def output(self, source, *flags, **options):
        return self.run_program("algol", self.write("p.alg", source), *flags, **options).stdout

    def numbers(self, text, *flags, **options):
        return [float(word) for word in self.output(program(text), *flags, **options).split()]

    def assert_prints(self, table):
        for text, expected in table:
            with self.subTest(text[:200]):
                self.assertEqual(self.numbers(text), expected)

    def assert_each_stops(self, code, table, *flags, stdin=""):
        """In each text, a $ marks the place to blame. It is put on a line of its own."""
        for text, cause in table:
            with self.subTest(text[:200]):
                self.write("p.alg", program(text.replace("$", "\n") + "\n"))
                done = self.run_program("algol", "p.alg", *flags, code=code, stdin=stdin)
                message, card = done.stderr.splitlines()[:2]
                self.assertRegex(message, rf"(?i)^p\.alg:2: .*({cause})")
                self.assertIn(text.split("$")[1][:100].strip(), card)
                self.assertEqual(done.stdout, "")
