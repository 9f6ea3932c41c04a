"""The page that --report writes for a user's own model."""
import html
import re
import unittest

from browser import Browser
from support import ROOT, CommandTest

NAME = "<b>&{{p}}**x**"
EXAMPLES = ROOT / "examples"

LABELS_OUTSIDE = """
return [...document.querySelectorAll('.chart text, .bars span')].filter(label => {
  const inner = label.getBoundingClientRect();
  const outer = label.closest('svg, figure').getBoundingClientRect();
  return inner.left < outer.left - 1 || inner.right > outer.right + 1 ||
         inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1;
}).map(label => label.textContent)"""

# The right edge of each heading that names a probability, or of its row.
PROBABILITY_EDGES = """
return [...document.querySelectorAll('th, td:first-child')]
  .filter(cell => cell.textContent.includes('probability'))
  .map(cell => (cell.matches('th') ? cell : cell.parentNode).getBoundingClientRect().right)"""


def words_on(page):
    """The text of a page's body, with one space between words."""
    body = re.sub("</?strong>", "", page[page.index("<main>"):page.index("</main>")])
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())


class Report(CommandTest):
    def page_for(self, *arguments, **options):
        answer = self.answer(*arguments, "--report", "page.html", **options)
        page = (self.folder / "page.html").read_text()
        self.assertNotRegex(page, r"\b(nan|inf)\b")
        return answer, page

    def odd_model(self):
        self.write("odd.mps", (ROOT / "examples/transport.mps").read_text()
                   .replace("CITY", NAME).replace("PORT", "</script>"))
        return self.write("<i>.toml", (ROOT / "examples/transport.toml").read_text()
                          .replace("transport.mps", "odd.mps").replace("CITY", NAME)
                          .replace("PORT", "</script>"))

    def model_with_long_names(self):
        names = [f"THE_DEMAND_AT_THE_CENTRAL_WAREHOUSE_{i}" for i in (1, 2)] + ["倉庫の需要" * 8]
        rows = [f"{name}: x{i} >= 4000000" for i, name in enumerate(names)]
        spare = " + ".join(f"y{i}" for i in range(500))
        bounds = [f"y{i} >= 1" for i in range(500)]
        return names, self.write("long.toml", f"minimize = 'x0 + x1 + x2 + {spare}'\n"
                                              f"bounds = {bounds}\n[chance]\nprobability = 0.9\n"
                                              f"rows = {rows}\nsd = 250000")

    def test_each_line_and_note_of_the_terminal_is_on_the_page(self):
        paper = EXAMPLES / "paper.toml"
        commands = [(0, "solve", path) for path in EXAMPLES.glob("*.toml")] + [
            (0, "compare", paper, "--runs", 3, "--profile", "-p", "0.8,0.9"),
            (0, "compare", paper, "--runs", 10000, "--max-seconds", 1),
            (0, "compare", EXAMPLES / "bakery.toml", "--runs", 1, "--cdc-hours", 0.1),
            (0, "compare", EXAMPLES / "reservoir.toml"),
            (0, "solve", paper, "--engine", "algol", "--profile", "--trace", "-p", "0.8,0.9"),
            (1, "solve", EXAMPLES / "reservoir.toml", "-p", 0.999),
            (0, "solve", self.odd_model())]
        for code, *command in commands:
            done = self.run_program(*command, "--report", "page.html", code=code)
            words = words_on((self.folder / "page.html").read_text())
            for line in (done.stdout + done.stderr).splitlines():
                line = re.sub("^(== |deak72: note: |forecast: )", "", line)
                self.assertIn(" ".join(line.split()), words, command)

    def test_the_sentences_follow_the_model(self):
        answer, page = self.page_for("solve", EXAMPLES / "reservoir.toml")
        safer = self.answer("solve", EXAMPLES / "reservoir.toml", "-p", 0.99)
        self.assertIn(f"would give up {answer['objective'] - safer['objective']:.5g} of the gain",
                      words_on(page))
        self.assertNotRegex(words_on(page), "(?i)cost|cheaper|dearer|price")
        _, page = self.page_for("solve", EXAMPLES / "reservoir.toml", "-p", 0.999, code=1)
        self.assertIn("among the rows, gives no plan", words_on(page))
        _, page = self.page_for("solve", EXAMPLES / "bakery.toml")
        self.assertIn("samples held 0.9333", words_on(page))
        _, page = self.page_for("solve", EXAMPLES / "transport.toml")
        self.assertIn("transport.mps", words_on(page))
        self.assertIn("No plan reaches p = 0.99. The most reliable", words_on(page))

    def test_labels_and_probabilities_are_in_view_on_a_phone(self):
        names, long_names = self.model_with_long_names()
        with Browser(self) as browser:
            for command in (["solve", EXAMPLES / "bakery.toml"],
                            ["compare", EXAMPLES / "heating.toml", "--runs", 2],
                            ["compare", EXAMPLES / "reservoir.toml"], ["solve", long_names]):
                _, page = self.page_for(*command)
                self.assertNotRegex(words_on(page), r"\de\+")
                for width in (1280, 390):
                    browser.open(self.folder / "page.html", width)
                    self.assertEqual(browser.run(LABELS_OUTSIDE), [], command)
                    edge = browser.run("return document.body.getBoundingClientRect().right")
                    self.assertLessEqual(max(browser.run(PROBABILITY_EDGES)), edge - 15, command)
                    self.assertLessEqual(
                        browser.run("return document.documentElement.scrollWidth"), width)
            self.assertCountEqual(browser.texts(".bars span:first-child"), names)
            self.assertLess(browser.run("return document.querySelector('.bars').offsetTop"), 1200)

    def test_a_flat_curve_far_from_zero_has_a_few_ticks(self):
        for constant in (5e10, 1e18):
            model = self.write("flat.toml", f"minimize = 'x + {constant}'\nbounds = ['x >= 50']\n"
                                            "[chance]\nprobability = 0.9\nrows = ['x >= 1']\n"
                                            "sd = 1")
            answer, page = self.page_for("solve", model)
            self.assertEqual(answer["objective"], constant + 50)
            self.assertLess(page.count("<text"), 60)

    def test_the_page_has_the_answer_and_the_price_of_reliability(self):
        answer, page = self.page_for("solve", ROOT / "examples/paper.toml")
        self.assertIn(f"{answer['objective']:.7g}", page)
        self.assertIn(f"{answer['shortcuts']['bonferroni']['objective']:.7g}", page)
        dearer = self.answer("solve", ROOT / "examples/paper.toml", "-p", 0.99)
        self.assertIn(f"{dearer['objective']:.7g}", page)
        self.assertEqual(re.findall('id="figure-(.*?)"', page), ["risk", "price"])

    def test_compare_draws_each_path_and_prints_what_it_did_before(self):
        answer, page = self.page_for("compare", ROOT / "examples/paper.toml", "--runs", 3)
        self.assertEqual(re.findall('id="(?:figure|table)-(.*?)"', page)[:3],
                         ["engines", "plans", "paths"])
        # A path has a point for each iteration of the run in the table.
        paths = page[page.index('id="figure-paths"'):].split("</figure>")[0]
        lengths = [line.count("L") + 1 for line in re.findall('d="([^"]*L[^"]*)"', paths)]
        self.assertEqual(lengths[-2:],
                         [answer[name]["iterations"] for name in ("algol", "fortran")])
        for engine in ("modern", "algol", "fortran"):
            self.assertIn(f"{answer[engine]['objective']:.7g}", page)
            self.assertNotIn("trace", answer[engine])

    def test_a_model_without_an_answer_has_a_page_that_says_why(self):
        model = self.write("m.toml", 'minimize = "x"\nbounds = ["x <= 2"]\n[chance]\n'
                           'probability = 0.9\nrows = ["x >= 1"]\nsd = [1]\n')
        answer, page = self.page_for("solve", model, code=1)
        self.assertIn(html.escape(answer["message"]), page)

    def test_a_file_that_is_no_page_is_not_replaced(self):
        text = (ROOT / "examples/paper.toml").read_text()
        model = self.write("m.toml", text)
        self.assert_refused(["solve", model, "--report", model], "--report", ".html")
        self.assert_refused(["solve", model, "--report", "m.toml/page.html"], "--report")
        self.assertEqual(model.read_text(), text)

    def test_names_stay_text(self):
        self.page_for("compare", self.odd_model(), "--runs", 1)
        with Browser(self) as browser:
            browser.open(self.folder / "page.html", 360)
            text = browser.run("return document.body.innerText")
            for name in (NAME, "</script>", "<i>.toml"):
                self.assertIn(name, text)
            self.assertEqual(browser.run("return document.querySelectorAll('b, i').length"), 0)
            self.assertLessEqual(browser.run("return document.documentElement.scrollWidth"), 360)
            self.assertEqual(browser.errors(), [])


if __name__ == "__main__":
    unittest.main()
