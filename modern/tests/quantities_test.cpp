// Models that are written in terms of named random quantities.
#include <doctest/doctest.h>

#include "deak72/modern/solve.hpp"
#include "known_boxes.hpp"
#include "model_text.hpp"

namespace deak72::modern::test {
namespace {

std::string with_rows(const std::string& rows, const std::string& before = "minimize = 'x + y'\n") {
  return before +
         "[chance]\nprobability = 0.9\nrandom = ['rain', 'snow']\nmean = [10, 20]\nsd = [3, "
         "4]\nrows = [" +
         rows + "]\n";
}

void check_text_refused(const std::string& text, const char* cause) {
  CHECK_THROWS_WITH_AS(model_in(text), doctest::Contains(cause), InputError);
}

}  // namespace

TEST_CASE("a named model and its multiplied-out twin have the same optimum") {
  Dice dice(30);
  for (int i = 0; i < 20; ++i) {
    const int k = dice.whole(1, 4);
    const int n = dice.whole(1, 7);
    const Matrix r = unstructured(dice, k, 2);
    Vector mean(k);
    std::vector<std::string> names(k);
    for (double& m : mean) m = dice.between(1, 5);
    for (int q = 0; q < k; ++q) names[q] = fmt::format("q{}", q);
    Matrix mix(n, Vector(k));
    std::vector<std::string> named;
    std::vector<std::string> plain;
    for (Vector& weights : mix) {
      const std::string supply = fmt::format("{} x + {} y", dice.whole(1, 5), dice.whole(1, 5));
      std::string need = "1";
      double expected = 1;
      for (int q = 0; q < k; ++q) {
        need += fmt::format(" + {} q{}", weights[q] = dice.between(-0.5, 2), q);
        expected += weights[q] * mean[q];
      }
      const std::array forms{"{0} >= {1}", "{1} <= {0}", "0 >= {1} - ({0})",
                             "{1} <= {0} <= {1} + 1000"};
      named.push_back(fmt::format(fmt::runtime(forms[dice.whole(0, 3)]), supply, need));
      plain.push_back(fmt::format("{} >= {}", supply, expected));
    }
    Matrix covariance(n, Vector(n));
    for (int a = 0; a < n * n; ++a) {
      for (int b = 0; b < k * k; ++b)
        covariance[a / n][a % n] += mix[a / n][b / k] * r[b / k][b % k] * mix[a % n][b % k];
    }
    const std::string head = "minimize = '2 x + 3 y'\n[chance]\nprobability = 0.9\n";
    const Summary ours = solve(model_in(fmt::format(
        "{}random = {}\nmean = {}\ncovariance = {}\nrows = {}", head, names, mean, r, named)));
    const Summary twin =
        solve(model_in(fmt::format("{}covariance = {}\nrows = {}", head, covariance, plain)));
    CAPTURE(i);
    REQUIRE(ours.status == Status::optimal);
    CHECK(ours.plan.value().objective ==
          doctest::Approx(twin.plan.value().objective).epsilon(2e-4));
  }
}

TEST_CASE("random quantities move a row's limits, and may cancel") {
  const Model model =
      model_in(with_rows("'x >= rain + snow', '5 <= rain - y <= 30', 'x + rain >= 2 + rain'"));
  CHECK(describe(model, model.chance.rows[0]) == ": 30 <= +1 x <= inf\n");
  CHECK(describe(model, model.chance.rows[1]) == ": -5 <= -1 y <= 20\n");
  CHECK(model.chance.covariance == Matrix{{25, -9, 0}, {-9, 9, 0}, {0, 0, 0}});
}

TEST_CASE("what is no linear mix of random quantities is refused by name") {
  check_text_refused(with_rows("'rain x >= 1'"),
                     "'rain' times the variable 'x' would be a random coefficient");
  check_text_refused(with_rows("'(y + 1) * (2 + snow) >= 1'"), "'snow' times the variable 'y'");
  check_text_refused(with_rows("'x >= rain * snow'"), "'snow' is not normally distributed");
  check_text_refused(with_rows("'x >= 1 / rain'"), "'rain' is not normally distributed");
  check_text_refused(with_rows("'rain <= x <= snow'"), "write it as two rows");
  check_text_refused(with_rows("'x = rain'"), "cannot be an equality");
  check_text_refused(with_rows("'x >= rain'", "minimize = 'x + snow'\n"),
                     "'snow' may stand only in the rows of [chance], not in the objective");
  check_text_refused(with_rows("'x >= rain'", "minimize = 'x'\nsubject_to = ['x <= snow']\n"),
                     "not in subject_to");
  check_text_refused(with_rows("'x >= rain'", "minimize = 'x'\nbounds = ['snow <= 3']\n"),
                     "not in bounds");
  const std::string head =
      "minimize = 'x'\n[chance]\nprobability = 0.9\nrows = ['x >= a']\nsd = 1\n";
  check_text_refused(head + "random = ['a', 'a']", "two random quantities");
  check_text_refused(head + "random = ['a b']", "cannot be the name");
  check_text_refused(head + "random = ['a']\nmean = [1, 2]", "there are 1 random quantities");
  check_text_refused(head + "mean = 1", "mean goes with");
}

TEST_CASE("a misspelt random quantity is refused") {
  check_text_refused(with_rows("'x >= rain', 'y >= snwo'"), "did you mean 'snow'?");
  const std::string notes =
      notes_on(with_rows("'x >= rain', 'y >= snwo'", "minimize = 'x + y + 0 snwo'\n"));
  CHECK(notes.find("row 2 has no random quantity") != std::string::npos);
  CHECK(notes_on(with_rows("'x >= rain', 'y >= snow'")).empty());
}

}  // namespace deak72::modern::test
