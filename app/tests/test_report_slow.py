"""The page that --report writes for a user's own model."""
import html
import re
import statistics
import unittest

from browser import Browser
from page_checks import HIDDEN_LINES, OVERPRINTED_CELLS, SCRAMBLED_NAMES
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
  .filter(cell => /probability|reliability/.test(cell.textContent))
  .map(cell => (cell.matches('th') ? cell : cell.parentNode).getBoundingClientRect().right)"""


def words_on(page):
    """The text of a page's body, with one space between words."""
    body = re.sub("</?(strong|bdi)>", "", page[page.index("<main>"):page.index("</main>")])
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
            (0, "compare", EXAMPLES / "reservoir.toml", "--full"),
            (0, "compare", paper, "--runs", 1, "-p", "0.8,0.9"),
            (0, "solve", paper, "--engine", "algol", "--profile", "--trace", "-p", "0.8,0.9"),
            (1, "solve", EXAMPLES / "reservoir.toml", "-p", 0.999),
            (0, "solve", self.odd_model())]
        for code, *command in commands:
            done = self.run_program(*command, "--report", "page.html", code=code)
            words = words_on((self.folder / "page.html").read_text())
            for line in (done.stdout + done.stderr).splitlines():
                line = re.sub("^(== |deak72: note: )", "", line)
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
        self.assertEqual(re.findall('id="(?:figure|table)-(.*?)"', page)[:4],
                         ["comparison", "engines", "plans", "paths"])
        # A path has a point for each iteration of the run in the table.
        paths = page[page.index('id="figure-paths"'):].split("</figure>")[0]
        lengths = [line.count("L") + 1 for line in re.findall('d="([^"]*L[^"]*)"', paths)]
        self.assertEqual(lengths[:2],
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


class InTheBrowser(CommandTest):
    def setUp(self):
        super().setUp()
        self.browser = self.enterContext(Browser(self))

    def show(self, *arguments, width=1280, **options):
        answer = self.answer(*arguments, "--report", "page.html", **options)
        self.browser.open(self.folder / "page.html", width)
        return answer, " ".join(self.browser.texts("main")[0].split())

    def rows_of(self, table):
        return [line.split("\t") for line in self.browser.texts(f"#table-{table} tr")]

    def test_a_1972_answer_is_explained_and_has_one_time(self):
        answer, words = self.show("compare", EXAMPLES / "transport.toml", "--runs", 3)
        start = answer["modern"]["shortcuts"]["bonferroni"]
        self.assertRegex(words, f"starts from a cautious plan[^.]*cost of {start['objective']:.7g}")
        for program in ("ALGOL", "FORTRAN"):
            self.assertRegex(words, program + " made [01] % .*? theta, the weight.*? try --theta")
        self.assertNotRegex(words, "forecast|creep|beat today")
        self.assertEqual(re.findall(r"([\d.]+) minutes in 1972(?!,)", words),
                         [f"{answer[name]['cdc_seconds'] / 60:.1f}"
                          for name in ("algol", "fortran")])
        self.assertNotIn("median minutes", words)

    def test_each_price_has_its_plan_and_each_row_its_formula_and_side(self):
        self.show("solve", EXAMPLES / "paper.toml")
        safest = self.answer("solve", EXAMPLES / "paper.toml", "-p", 0.99)["x"]
        self.assertEqual([row[-1] for row in self.rows_of("plans-by-p")],
                         ["p = 0.99"] + [f"{value:.7g}" for value in safest.values()])
        self.assertEqual(self.rows_of("written")[1:],
                         [["row 1", "3 x1 + x2 >= 6"], ["row 2", "x1 + 8 x2 >= 8"]])
        answer, _ = self.show("solve", EXAMPLES / "reservoir.toml")
        for row, shown in zip(answer["rows"], self.rows_of("rows")[1:], strict=True):
            normal = statistics.NormalDist(row["value"], row["sd"])
            risks = normal.cdf(row["lower"]), 1 - normal.cdf(row["upper"])
            for risk, cell in zip(risks, shown[-2:]):
                self.assertAlmostEqual(float(cell.split()[-2]), 100 * risk, delta=0.01)

    def test_names_from_right_to_left_keep_their_places(self):
        names = ["مخزن(1)", "مخزن_A", "מחסן2", "طلب_1", "طلب_2"]
        model = self.write("m.toml", """
            minimize = "4 {0} + 7 {1} + 5 {2}"
            [chance]
            probability = 0.9
            rows = ["{3}: {0} + 2 {1} >= 100", "{4}: {1} + {2} >= 180"]
            sd = [12, 20]""".format(*names))
        for command in (["solve"], ["compare", "--runs", 1, "--cdc-hours", 0.01]):
            self.show(*command, model)
            self.assertEqual(self.browser.run(SCRAMBLED_NAMES, names), [])

    def test_names_that_start_with_a_digit_stay_in_their_cells(self):
        rows = [f"2027_Q{i}_NORTH_WAREHOUSE_DEMAND: x{i} >= 100" for i in (1, 2)]
        rows.append("3" + " + 1000.5 x".join(["x0", "1", "2", "3", "4"]) + " >= 100")
        for chosen in (rows[:2], rows[2:]):
            model = self.write("m.toml", "minimize = 'x0 + x1 + x2 + x3 + x4'\n[chance]\n"
                                         f"probability = 0.9\nsd = 9\nrows = {chosen}")
            for width in (390, 320):
                self.show("solve", model, width=width)
                self.assertEqual(self.browser.run(OVERPRINTED_CELLS), [])

    def test_two_programs_on_one_path_both_show(self):
        answer, _ = self.show("compare", EXAMPLES / "paper.toml", "--runs", 1,
                              "--estimator", "frequency")
        self.assertEqual(answer["algol"]["x"], answer["fortran"]["x"])
        self.assertEqual(self.browser.run(HIDDEN_LINES, "#figure-paths"), [])

    def test_a_constant_cost_has_round_ticks(self):
        for least in (800, 0):
            model = self.write("m.toml", f"minimize = 'x'\nbounds = ['x >= {least}']\n[chance]\n"
                                         "probability = 0.9\nrows = ['x >= -50']\nsd = 1")
            self.show("compare", model, "--runs", 1)
            ticks = self.browser.run("return [...document.querySelectorAll('svg text')]"
                                     ".map(text => text.textContent)")
            self.assertIn(least, [float(tick) for tick in ticks if re.fullmatch(r"[\d.]+", tick)])
            self.assertNotRegex(" ".join(ticks), r"\.\d{3}")

    def test_a_row_that_is_marked_limit_has_its_reason(self):
        for flags in (["--max-seconds", 1e-9], ["--engine", "algol", "--cdc-hours", 1e-3]):
            last = self.answers("solve", EXAMPLES / "heating.toml", "-p", "0.8,0.9", *flags,
                                "--report", "page.html", code=1)[-1]
            self.browser.open(self.folder / "page.html", 1280)
            sentences = " ".join(self.browser.texts("p"))
            self.assertIn(f"0.9 the status is limit: {last['message']}", sentences)


if __name__ == "__main__":
    unittest.main()
