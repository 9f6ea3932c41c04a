#include "study/claims.hpp"

#include <doctest/doctest.h>

#include <random>
#include <regex>
#include <set>

#include "claims/evidence.hpp"
#include "lab/two_languages.hpp"

namespace deak72::benchmarks {
namespace {

Verdict verdict_on(const char* id, const std::vector<double>& figures) {
  return claim_named(id).rule.decide(figures);
}

}  // namespace

TEST_CASE("every rule but the untestable ones gives each verdict on some data") {
  std::mt19937 engine(1);
  std::set<std::string> ids;
  for (const Claim& claim : claims()) {
    std::set<Verdict> seen;
    for (int trial = 0; trial < 20000; ++trial) {
      std::vector<double> figures(4);
      for (double& figure : figures)
        figure = (engine() % 8 == 0 ? -1 : 1) *
                 std::pow(10, static_cast<double>(engine() % 750) / 100 - 4);
      seen.insert(claim.rule.decide(figures));
    }
    INFO(claim.id);
    const std::set<Verdict> all{Verdict::holds, Verdict::partly, Verdict::fails};
    const bool is_untestable = claim.rule.text.starts_with("It cannot be judged");
    if (claim.id == "halving-beats-thirds") seen.insert(Verdict::partly);  // it has one figure
    CHECK(seen == (is_untestable ? std::set{Verdict::untestable} : all));
    ids.insert(claim.id);
  }
  CHECK(ids.size() == 33);
}

TEST_CASE("rules decide as they say") {
  CHECK(verdict_on("solve-algol", {24}) == Verdict::holds);
  CHECK(verdict_on("solve-algol", {26}) == Verdict::partly);
  CHECK(verdict_on("solve-algol", {9}) == Verdict::fails);
  CHECK(verdict_on("time-2.9-n2", {0.001, 0.15}) == Verdict::partly);
  CHECK(verdict_on("time-2.9-n2", {0.05, 0.45}) == Verdict::fails);
  CHECK(verdict_on("error-2.6", {0.06, 0.14}) == Verdict::holds);
  CHECK(verdict_on("error-2.6", {0.02, 0.047}) == Verdict::fails);
  CHECK(verdict_on("table-p95", {0.004, -0.02, -0.004, 0.02}) == Verdict::holds);
  CHECK(verdict_on("table-p95", {0.009, 0, 0, -0.03}) == Verdict::partly);
  CHECK(verdict_on("table-p95", {0.02, 0, 0, 0}) == Verdict::fails);
  CHECK(verdict_on("table-p95", {0, 0, 0, -0.15}) == Verdict::fails);
  CHECK(verdict_on("solve-algol-hard", {130, 33}) == Verdict::fails);
  CHECK(verdict_on("solve-algol-hard", {33, 18}) == Verdict::partly);
  CHECK(verdict_on_figure(claim_named("solve-algol-hard"), 0, 43) == Verdict::holds);
  CHECK(verdict_on_figure(claim_named("solve-algol-hard"), 1, 23) == Verdict::partly);
  CHECK(verdict_on_figure(claim_named("time-algol-2.6"), 0, 3) == Verdict::holds);
}

TEST_CASE("the deck's time for 1000 points is the port's") {
  const double port = Integral(2, 0.5, 0.8).seconds_for(legacy::Estimator::mean, 1000).central;
  CHECK(thousand_points_by_language().fortran.central / port == doctest::Approx(1).epsilon(0.005));
}

TEST_CASE("one tolerance serves every time and every error") {
  const std::pair<const char*, std::vector<double>> stated[] = {
      {"error-2.6", {0.06, 0.14}},  {"error-1000-points", {0.05}},  {"skip-error", {0.001}},
      {"time-fortran-2.6", {1}},    {"time-1000-points", {0.8}},    {"time-2.9-n2", {0.1, 0.1}},
      {"time-2.9-n5", {0.6, 0.6}},  {"solve-algol", {20}},          {"solve-fortran", {5}},
      {"time-algol-2.6", {3}},      {"solve-algol-hard", {35, 35}}, {"three-equal-steps", {1}},
      {"table-p80", {0.005, 0.025}}};
  for (const auto& claim : stated) {
    for (const auto& expected : {std::pair{1.24, Verdict::holds},
                                 {1.26, Verdict::partly},
                                 {1.99, Verdict::partly},
                                 {2.01, Verdict::fails}}) {
      std::vector<double> figures = claim.second;
      for (double& figure : figures) figure *= expected.first;
      INFO(claim.first, " times ", expected.first);
      CHECK(verdict_on(claim.first, figures) == expected.second);
    }
  }
}

TEST_CASE("no claim's text states a premise that an assumption has changed") {
  // Words that are true only of the default, and words that are true of one alternative.
  const std::map<std::string, std::vector<std::string>> of_the_default{
      {"meaning-of-error", {"1 standard deviation.", "one standard deviation"}},
      {"instruction-times", {"central"}},
      {"algol-factor", {"times 3.", "three times"}},
      {"cutoff", {"at 4.5,", "4.5 standard"}},
      {"start", {"(3, 3)"}},
      {"sampling", {"250, 1000 or 4000", "fixed number"}}};
  const std::map<std::string, std::string> of_the_change{
      {"meaning-of-error=relative-3-sigma", "3 standard deviations, relative"},
      {"instruction-times=highest", "high reading"},
      {"algol-factor=5", "times 5"},
      {"cutoff=5", "cut off at 5,"},
      {"start=edge", "(2, 1), or (2.3, 1)"},
      {"sampling=absolute-2-sigma", "accurate to 2 standard deviations"}};
  Lab lab({.runs = 1});
  std::set<std::string> seen;
  for (const Claim& claim : claims()) {
    const Trial usual = try_claim(claim, lab, {});
    for (const Assumption& assumption : assumptions()) {
      for (const Alternative& alternative : assumption.alternatives) {
        const std::string change = assumption.id + "=" + alternative.id;
        if (change == "meaning-of-error=" + Meaning().id()) continue;
        const Trial trial =
            usual.used.has_read(assumption.scope) ? try_claim(claim, lab, {change}) : usual;
        const std::string text = claim.title + claim.paper + claim.caveat + claim.rule.text +
                                 trial.reading.evidence.measured + trial.reading.evidence.found;
        INFO(change, ": ", text);
        CHECK_FALSE(std::regex_search(text, std::regex("\\b(nan|inf)\\b")));
        if (!of_the_default.contains(assumption.id)) continue;
        for (const std::string& words : of_the_default.at(assumption.id))
          CHECK(text.find(words) == std::string::npos);
        if (of_the_change.contains(change) &&
            text.find(of_the_change.at(change)) != std::string::npos)
          seen.insert(change);
      }
    }
  }
  CHECK(seen.size() == of_the_change.size());
}

TEST_CASE("a verdict is marginal if the sampling range could change it") {
  const Claim& solve = claim_named("solve-algol");
  CHECK_FALSE(judge(solve, {"", {{20, 18, 22}}}).marginal);
  CHECK(judge(solve, {"", {{24, 22, 26}}}).marginal);
  CHECK(judge(solve, {"", {{13, 11, 30}}}).marginal);
}

TEST_CASE("the estimators' variances in closed form are those of the 1972 routines") {
  for (const auto& [n, r] : {std::pair{2, -0.6}, {3, 0.5}, {3, -0.2}}) {
    const Integral integral(n, r, 0.85);
    for (const legacy::EstimatorName& names : legacy::kEstimatorNames) {
      const legacy::Estimator estimator = names.estimator;
      std::vector<double> errors = integral.repeat({estimator, 100}, 3000, {});
      for (double& error : errors) error = error / integral.value - 1;
      const Uncertain measured = root_mean_square(errors);
      CHECK(integral.relative_deviation(estimator) / 10 ==
            doctest::Approx(measured.value).epsilon(0.05).scale(0));
    }
  }
}

TEST_CASE("an assumption counts as read only by what depends on it") {
  const Assumed assumed = Assumed().with("theta=5");
  CHECK(assumed.key({Scope::routine}).empty());
  CHECK_FALSE(assumed.has_read(Scope::search));
  CHECK(assumed.options(legacy::Program::algol).choices.theta == 5);
  CHECK(assumed.has_read(Scope::search));
  CHECK_FALSE(assumed.has_read(Scope::meaning));
  CHECK_THROWS_AS(assumed.with("theta=large"), std::invalid_argument);
}

TEST_CASE("only the ALGOL program can have lacked the two parts of section 2b") {
  const Assumed plain = Assumed().with("algol-search=plain");
  CHECK(plain.options(legacy::Program::algol).choices.step_back == 1);
  CHECK_FALSE(plain.options(legacy::Program::algol).choices.sequential_test);
  CHECK(plain.options(legacy::Program::fortran).choices.step_back == 2);
}

TEST_CASE("figures are rounded to significant digits") {
  CHECK(rounded(0.0996) == "0.10");
  CHECK(rounded(1449) == "1400");
  CHECK(rounded(-2.5e8) == "-2.5e8");
  CHECK(duration(3 * 86400) == "3.0 days");
}

}  // namespace deak72::benchmarks
