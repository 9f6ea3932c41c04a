#include "deak72/benchmarks/claims.hpp"

#include <doctest/doctest.h>

#include <random>
#include <set>

#include "claims/meanings.hpp"
#include "lab/estimators.hpp"
#include "present/wording.hpp"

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
    const bool is_untestable = claim.id == "time-algol-2.6" || claim.id == "efficient-at-n15";
    if (claim.id == "halving-beats-thirds") seen.insert(Verdict::partly);  // it has one figure
    CHECK(seen == (is_untestable ? std::set{Verdict::untestable} : all));
    ids.insert(claim.id);
  }
  CHECK(ids.size() == 33);
}

TEST_CASE("rules decide as they say") {
  CHECK(verdict_on("solve-algol", {24, 40}) == Verdict::holds);
  CHECK(verdict_on("solve-algol", {26, 40}) == Verdict::partly);
  CHECK(verdict_on("solve-algol", {5, 9}) == Verdict::fails);
  CHECK(verdict_on("time-2.9-n2", {0.05, 0.15}) == Verdict::partly);
  CHECK(verdict_on("time-2.9-n2", {0.05, 0.45}) == Verdict::fails);
  CHECK(verdict_on("error-2.6", {0.06, 0.14}) == Verdict::holds);
  CHECK(verdict_on("error-2.6", {0.02, 0.047}) == Verdict::fails);
  CHECK(verdict_on("share-in-cdf", {}) == Verdict::untestable);
  CHECK(verdict_on("table-p95", {0.004, -0.02, -0.004, 0.02}) == Verdict::holds);
  CHECK(verdict_on("table-p95", {0.009, 0, 0, -0.03}) == Verdict::partly);
  CHECK(verdict_on("table-p95", {0.02, 0, 0, 0}) == Verdict::fails);
  CHECK(verdict_on("table-p95", {0.02, 0, 0, 0, 4}) == Verdict::holds);
  CHECK(verdict_on("table-p95", {0, 0, 0, -0.15}) == Verdict::fails);
  CHECK(verdict_on("solve-algol-hard", {130, 130, 33, 33}) == Verdict::fails);
  CHECK(verdict_on("solve-algol-hard", {33, 33, 18, 18}) == Verdict::partly);
}

TEST_CASE("one tolerance serves every time and every error") {
  const std::pair<const char*, std::vector<double>> stated[] = {
      {"error-2.6", {0.06, 0.14}},
      {"error-1000-points", {0.05}},
      {"skip-error", {1}},
      {"time-fortran-2.6", {1, 1}},
      {"time-1000-points", {0.8, 0.8}},
      {"time-2.9-n2", {0.1}},
      {"time-2.9-n5", {0.6}},
      {"solve-algol", {20, 20}},
      {"solve-fortran", {5, 5}},
      {"solve-algol-hard", {35, 35, 35, 35}},
      {"three-equal-steps", {1}},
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

TEST_CASE("a verdict has two ends, unless the meaning of error is assumed") {
  const auto judged = [](const std::vector<std::string>& assume) {
    Lab lab({.only = "error-1000-points", .assume = assume});
    std::size_t dependences_when_shown = 1;
    Judgement judgement = judge_claims(lab, Group::error, [&](const Judgement& shown) {
                            dependences_when_shown = shown.dependences.size();
                          }).at(0);
    CHECK(dependences_when_shown == 0);
    return judgement;
  };
  const Judgement open = judged({});
  CHECK(open.readings.size() == 6);
  CHECK(open.verdict == Verdict::holds);
  CHECK(open.strictest == Verdict::fails);
  CHECK(open.turns_on == "which method he means, as he names none, and what he means by an error");

  const Judgement fixed = judged({"meaning-of-error=absolute-1-sigma"});
  CHECK(fixed.readings.size() == 2);
  CHECK(fixed.strictest == Verdict::partly);
  CHECK(fixed.turns_on == "which method he means, as he names none");
}

TEST_CASE("a meaning stands only if no figure that it judges has chosen it") {
  const Agreement rival{{2, true}, {}, {0.3, 0, 0, 0.3, 0, 0}};
  CHECK(default_meaning_stands({{Meaning(), {}, {0.1, 0, 0, 0.1, 0, 0}}, rival}));
  // Best on the whole, but only by the fourth figure.
  CHECK_FALSE(default_meaning_stands({{Meaning(), {}, {0.4, 0, 0, 0, 0, 0}}, rival}));
}

TEST_CASE("a verdict is marginal if the sampling range could change it") {
  const Claim& share = claim_named("share-in-cdf");
  CHECK_FALSE(judge(share, {"", {{0.9, 0.88, 0.92}}}).marginal);
  CHECK(judge(share, {"", {{0.73, 0.7, 0.76}}}).marginal);
  CHECK(judge(share, {"", {{0.6, 0.5, 0.99}}}).marginal);
}

TEST_CASE("the estimators' variances in closed form are those of the 1972 routines") {
  for (const auto& [n, r] : {std::pair{2, -0.6}, {3, 0.5}, {3, -0.2}}) {
    const Integral integral(n, r, 0.85);
    for (const legacy::Estimator estimator : kEstimators) {
      const Uncertain measured =
          integral.relative_error(integral.repeat({estimator, 100}, 3000, {}));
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
