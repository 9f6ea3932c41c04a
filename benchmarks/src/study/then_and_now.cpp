#include <fmt/format.h>

#include "study/report.hpp"

namespace deak72::benchmarks {
namespace {

using legacy::Estimator;

constexpr std::array kSizes{2, 5, 10, 15};
constexpr double kValue = 0.9;
constexpr double kR = 0.5;

/// The modern routine's mean points and relative error at a tolerance.
Point modern_error(const Integral& integral, double tolerance, const Lab& lab) {
  const modern::MultivariateNormal normal(integral.correlation);
  std::vector<double> points;
  std::vector<double> errors;
  for (int i = 0; i < lab.runs(0.5); ++i) {
    const modern::CdfResult result =
        normal.cdf(integral.limits, {.abs_error = tolerance,
                                     .seed = lab.settings.seed + i,
                                     .threads = lab.settings.workers.threads});
    points.push_back(static_cast<double>(result.points));
    errors.push_back(result.probability / integral.value - 1);
  }
  return {mean(points), root_mean_square(errors).value};
}

Chart error_against_points(const Integral& integral, Lab& lab) {
  const std::size_t n = integral.limits.size();
  Chart chart{
      fmt::format("error-n{}", n),
      fmt::format("Error against points at n = {}.{}", n,
                  n == 2 ? " Markers are measured, and lines are the closed form. Frequency lies "
                           "under (2.9). The modern routine needs no points here."
                         : ""),
      {"sample points", true, 50, 6e5},
      {"relative error, 1σ", true, 1e-7, 1e4},
      {}};
  for (const Estimator estimator : kEstimators) {
    const double deviation = integral.relative_deviation(estimator);
    Series measured{name_of(estimator), ink_of(estimator), Stroke::none, true, {}};
    for (const int points : {100, 1000, 10000}) {
      measured.points.push_back(
          {1.0 * points, integral
                             .relative_error(integral.repeat({estimator, points, false},
                                                             lab.runs(1), lab.settings))
                             .value});
    }
    chart.series.push_back(
        {"", measured.ink, Stroke::solid, false, {{1, deviation}, {1e6, deviation / 1e3}}});
    chart.series.push_back(measured);
  }
  if (n == 2) return chart;
  Series today{"modern", Ink::black, Stroke::dashed, true, {}};
  for (const double tolerance : {1e-2, 3e-4, 1e-4, 2e-5, 5e-6})
    today.points.push_back(modern_error(integral, tolerance, lab));
  chart.series.push_back(today);
  return chart;
}

double five_percent_seconds(const Integral& integral, Estimator estimator) {
  return integral.seconds_for(estimator, integral.points_for(estimator, 0.05)).central;
}

Table prices(Lab& lab) {
  Table table{"prices",
              "Points, and FORTRAN time on the CDC 3300, for a standard deviation of 5 %; and the "
              "modern routine's points and error at its default tolerance.",
              {"n"}};
  for (const Estimator estimator : kEstimators) table.columns.emplace_back(name_of(estimator));
  table.columns.emplace_back("modern");
  for (const int n : kSizes) {
    const Integral integral(n, kR, kValue);
    auto& cells = table.rows.emplace_back(1, std::to_string(n));
    for (const Estimator estimator : kEstimators) {
      cells.push_back(fmt::format("{} in {}", rounded(integral.points_for(estimator, 0.05)),
                                  duration(five_percent_seconds(integral, estimator))));
    }
    const Point today = modern_error(integral, modern::CdfOptions().abs_error, lab);
    cells.push_back(today.x == 0 ? "0: quadrature"
                                 : fmt::format("{} for {}", rounded(today.x), percent(today.y, 1)));
  }
  return table;
}

Table practical_sizes(Lab& lab) {
  const PricedRuns& small = lab.practical({}).fortran;
  const double iterations = median(each(small, &PricedRun::iterations));
  const double tests = median(
      each(small, [](const PricedRun& run) { return static_cast<double>(run.counts.steps); }));
  Table table{"practical",
              fmt::format("An estimate of a FORTRAN solve at the sizes that the paper calls "
                          "practical. It assumes the {:.0f} iterations and {:.0f} tests of G that "
                          "n = 5 takes, which flatters the larger sizes, with each value at a "
                          "standard deviation of 5 %. The LP is the first of a "
                          "generated model, on the emulated clock. Memory is not considered.",
                          iterations, tests),
              {"n", "M", "variables", "one LP", "solve by (2.9)", "solve by frequency"}};
  for (const auto& [n, rows, variables] : {std::array{5, 30, 30}, {10, 100, 60}, {15, 200, 100}}) {
    const modern::Model model = production_model(n, rows, variables);
    const legacy::Options first_lp{
        .program = legacy::Program::fortran, .oracle = exact_oracle(), .max_iterations = 1};
    const legacy::Problem problem =
        to_legacy(model, default_start(model, modern::solve(model)).value());
    const double lp =
        seconds_in(legacy::solve(problem, first_lp).clock, legacy::Routine::simplex).central;
    auto& cells = table.rows.emplace_back(std::vector{std::to_string(n), std::to_string(rows),
                                                      std::to_string(variables), duration(lp)});
    for (const Estimator estimator : {Estimator::complement, Estimator::frequency}) {
      const double value = five_percent_seconds(Integral(n, kR, kValue), estimator);
      const double gradient = n * five_percent_seconds(Integral(n - 1, kR, kValue), estimator);
      cells.push_back(duration(iterations * (lp + value + gradient) + tests * value));
    }
  }
  return table;
}

}  // namespace

Section then_and_now_section(Lab& lab) {
  std::vector<Chart> charts;
  charts.reserve(kSizes.size());
  for (const int n : kSizes) charts.push_back(error_against_points(Integral(n, kR, kValue), lab));
  const auto time_at = [&](int n, Estimator estimator) {
    return duration(five_percent_seconds(Integral(n, kR, kValue), estimator));
  };
  return {"then-and-now",
          "Then and now",
          fmt::format("A value of 0.9, to a standard deviation of 5 %, by the paper's newest "
                      "routine would have taken {} at n = "
                      "2, {} at n = 5 and {} at n = 15. Counting hits, the first method "
                      "that the paper describes, would have taken {}, {} and {}.",
                      time_at(2, Estimator::complement), time_at(5, Estimator::complement),
                      time_at(15, Estimator::complement), time_at(2, Estimator::frequency),
                      time_at(5, Estimator::frequency), time_at(15, Estimator::frequency)),
          "All are for a value of 0.9, equal limits and a common correlation of 0.5. The variance "
          "of the two integrals has a closed form, since the square of a "
          "normal density is a multiple of another. At large n their measured errors mostly fall "
          "far below it: nearly every sample misses the density's peak, and "
          "says 0 or 1 with confidence.",
          charts,
          {prices(lab), practical_sizes(lab)}};
}

}  // namespace deak72::benchmarks
