// The short cuts that make runs by the thousand.
#include <doctest/doctest.h>

#include "lab/optima.hpp"
#include "quick/error_law.hpp"
#include "quick/vector_terms.hpp"

namespace deak72::benchmarks {
namespace {

legacy::Options algol_with(const std::vector<std::string>& changes) {
  return Assumed().with_each(changes).options(legacy::Program::algol);
}

const legacy::Problem& example() {
  static const legacy::Problem problem = to_legacy(paper_model(0.8, 0.5), kPaperStart);
  return problem;
}

}  // namespace

TEST_CASE("the law of one term is that of the routine's own points") {
  for (const legacy::Vector& h : {legacy::Vector{0.7}, {0.91, 1.63}}) {
    const modern::Matrix r = modern::common_correlation(h.size(), -0.9);
    const TermLaw law =
        h.size() == 1 ? term_law(h[0], 4.5) : BivariateTermLaw::of(-0.9, 4.5).at(h[0], h[1]);
    CHECK(std::abs(law.mean - modern::MultivariateNormal(r).cdf(h).probability) < 1e-4);
    std::vector<double> squares;
    std::vector<double> cubes;
    legacy::Options options = kOnDouble;
    for (options.machine.seed = 1; options.machine.seed <= 5000; ++options.machine.seed) {
      constexpr int kPoints = 4;
      const double z =
          (legacy::estimate(h, r, {legacy::Estimator::mean, kPoints}, options).value - law.mean) /
          law.deviation;
      squares.push_back(z * z * kPoints);
      cubes.push_back(z * z * z * kPoints * kPoints);
    }
    for (const auto& [sample, expected] : {std::pair{squares, 1.0}, {cubes, law.skewness}}) {
      CHECK(uncertain_mean(sample).low < expected);
      CHECK(uncertain_mean(sample).high > expected);
    }
  }
}

TEST_CASE("summed in single precision, a run ends where the port's does") {
  for (const std::vector<std::string>& changes :
       {std::vector<std::string>{},
        {"form=entries", "sample=shared"},
        {"algol-search=plain", "sampling=relative-1-sigma"},
        {"algol-search=plain", "sampling=relative-1-sigma", "sample=shared"}}) {
    legacy::Options options = algol_with(changes);
    int alike = 0;
    for (options.machine.seed = 1; options.machine.seed <= 10; ++options.machine.seed) {
      const legacy::Summary port = legacy::solve(example(), options);
      const legacy::Summary summed = quick_solve(example(), options, Way::every_point);
      alike +=
          std::abs(port.x[0] - summed.x[0]) < 1e-4 && port.counts.points == summed.counts.points
              ? 1
              : 0;
    }
    CHECK(alike >= 9);
  }
}

TEST_CASE("summed in single precision, (2.9) rejects and skips the points that the port does") {
  for (const char* change : {"cutoff=4", "form=entries", "sampling=absolute-3-sigma"}) {
    legacy::Options options = Assumed().with(change).options(legacy::Program::fortran);
    options.max_iterations = 3;  // later, a point within rounding of a limit would part the streams
    int alike = 0;
    for (options.machine.seed = 1; options.machine.seed <= 10; ++options.machine.seed) {
      const legacy::Summary port = legacy::solve(example(), options);
      const legacy::Summary summed = quick_solve(example(), options, Way::every_point);
      if (std::abs(port.x[0] - summed.x[0]) < 1e-4 && port.counts.draws == summed.counts.draws &&
          std::abs(port.counts.skipped - summed.counts.skipped) <= 1 && port.counts.skipped > 0)
        ++alike;
    }
    CHECK(alike >= 9);
  }
}

TEST_CASE("the terms summed on vectors are those of the bivariate density") {
  constexpr int kPoints = 37;
  std::vector<std::int32_t> uniform(std::size_t{2} * (kPoints + kTermPadding));
  emulation::Generator(emulation::GeneratorKind::cdc, 1).fill(uniform);
  for (const int n : {1, 2}) {
    for (const double r : {-0.9, 0.2}) {
      double expected = 0;
      for (int i = 0; i < kPoints; ++i) {
        const double x = 0x5p-31 * uniform[n * i] - 4;
        const double y = n == 1 ? r * x : 0x6p-31 * uniform[2 * i + 1] - 4;
        const double exponent = -(x * x - 2 * r * x * y + y * y) / (2 * (1 - r * r));
        // Each point by itself, since a sum would hide a small term. The lanes that it leaves
        // empty add under 1e-16.
        TermSums one;
        add_terms({n, 4, r, {5, 6}}, &uniform[static_cast<std::size_t>(n) * i], 1, one);
        CHECK(std::abs(one.terms - std::exp(exponent)) < 1e-4 * std::exp(exponent) + 1e-16);
        expected += std::exp(exponent);
      }
      TermSums all;
      add_terms({n, 4, r, {5, 6}}, uniform.data(), kPoints, all);
      CHECK(std::abs(all.terms - expected) < 1e-5 * expected);
    }
  }
}

TEST_CASE("runs drawn from the error law cost, and take, what full runs do") {
  for (legacy::Options options :
       {algol_with({}), algol_with({"algol-search=plain", "sampling=relative-1-sigma"})}) {
    std::map<Way, PricedRuns> runs;
    for (const Way way : {Way::every_point, Way::error_law}) {
      for (options.machine.seed = 1; options.machine.seed <= 100; ++options.machine.seed)
        runs[way].push_back(priced_run(example(), options, way));
    }
    for (const auto figure : {+[](const PricedRun& run) { return run.objective; },
                              +[](const PricedRun& run) { return run.seconds.central; }}) {
      const Uncertain gap = difference(uncertain_mean(each(runs[Way::every_point], figure)),
                                       uncertain_mean(each(runs[Way::error_law], figure)));
      CHECK(gap.low < 0);
      CHECK(gap.high > 0);
    }
  }
}

TEST_CASE("a priced run is within 5 % of the emulated clock") {
  for (const legacy::Program program : {legacy::Program::algol, legacy::Program::fortran}) {
    const legacy::Options options{program};
    const legacy::Summary emulated = legacy::solve(example(), options);
    CHECK(price_of(emulated.counts, options, 2).central ==
          doctest::Approx(seconds(emulated.clock.total()).central).epsilon(0.05));
  }
}

TEST_CASE("a batch does not depend on threads, and a shared sample gives a table one seed") {
  for (const char* change : {"form=entries", "sample=shared"}) {
    const Batch batch{.options = algol_with({change}), .runs = 3};
    const RunsByRow alone = run_batch(batch, {.workers = {1}});
    const RunsByRow together = run_batch(batch, {.workers = {3}});
    REQUIRE(alone.size() == kPublished.size());
    for (std::size_t row = 0; row < alone.size(); ++row)
      CHECK(each(alone[row], &PricedRun::objective) == each(together[row], &PricedRun::objective));
    CHECK((alone[0][1].seed == alone[6][1].seed) == batch.options.choices.shared_sample);
  }
}

}  // namespace deak72::benchmarks
