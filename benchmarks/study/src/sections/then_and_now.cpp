// The paper's estimators and search at larger sizes, beside today's methods.
#include <fmt/format.h>

#include "sections/pictures.hpp"
#include "sections/section.hpp"

namespace deak72::benchmarks {
namespace {

using legacy::Estimator;

constexpr std::array kSizes{2, 5, 10, 15};
constexpr double kValue = 0.9;
constexpr double kR = 0.5;

/// The modern routine's mean points and relative error at a tolerance. A common correlation has an
/// exact method, which would say nothing of other matrices.
Point modern_error(const Integral& integral, double tolerance, const Lab& lab) {
  const modern::MultivariateNormal normal(integral.correlation);
  std::vector<double> points;
  std::vector<double> errors;
  for (int i = 0; i < lab.runs(0.5); ++i) {
    const modern::CdfResult result =
        normal.cdf(integral.limits, {.abs_error = tolerance,
                                     .seed = lab.settings.seed + i,
                                     .threads = lab.settings.workers.threads,
                                     .use_structure = false});
    points.push_back(static_cast<double>(result.points));
    errors.push_back(result.probability / integral.value - 1);
  }
  return {mean(points), root_mean_square(errors).value};
}

Chart error_against_points(const Integral& integral, Lab& lab) {
  const std::size_t n = integral.limits.size();
  Chart chart{fmt::format("error-n{}", n),
              "",
              {"sample points", true, 50, 6e5},
              {"error, as a share of the probability", true, 1e-7, 1e4},
              {}};
  for (const Estimator estimator : kEstimators) {
    const double deviation = integral.relative_deviation(estimator);
    Series measured{method_in_words(estimator), ink_of(estimator), Stroke::none, true, {}};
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
  Series today{"today", Ink::black, Stroke::dashed, true, {}};
  for (const double tolerance : {1e-2, 3e-4, 1e-4, 2e-5, 5e-6}) {
    const Point point = modern_error(integral, tolerance, lab);
    // At a fine tolerance Plackett's method takes over, which draws no points.
    if (!today.points.empty() && point.x < today.points.back().x) break;
    today.points.push_back(point);
  }
  chart.series.push_back(today);
  return chart;
}

double five_percent_points(const Integral& integral, Estimator estimator) {
  return integral.points_for(estimator, 0.05 / Meaning().error(1, integral.value));
}

double five_percent_seconds(const Integral& integral, Estimator estimator) {
  return integral.seconds_for(estimator, five_percent_points(integral, estimator)).central;
}

Table prices(Lab& lab) {
  Table table{"prices", "", {"n"}};
  for (const Estimator estimator : kEstimators) table.columns.emplace_back(name_of(estimator));
  table.columns.emplace_back("modern");
  for (const int n : kSizes) {
    const Integral integral(n, kR, kValue);
    auto& cells = table.rows.emplace_back(1, std::to_string(n));
    for (const Estimator estimator : kEstimators) {
      cells.push_back(fmt::format("{} in {}", rounded(five_percent_points(integral, estimator)),
                                  duration(five_percent_seconds(integral, estimator))));
    }
    const Point today = modern_error(integral, modern::CdfOptions().abs_error, lab);
    cells.push_back(today.x == 0 ? "0: quadrature"
                                 : fmt::format("{} for {}", rounded(today.x), percent(today.y, 1)));
  }
  return table;
}

/// As if each took as many iterations, and as many tests of G.
Table practical_sizes(double iterations, double tests) {
  Table table{
      "practical", "", {"n", "M", "variables", "one LP", "solve by (2.9)", "solve by frequency"}};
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
  const PricedRuns& small = lab.practical({}).fortran;
  const double iterations = median(each(small, &PricedRun::iterations));
  const double tests = median(
      each(small, [](const PricedRun& run) { return static_cast<double>(run.counts.steps); }));
  Numbers numbers{{"practical-iterations", iterations}, {"practical-tests", tests}};
  for (const int n : kSizes) {
    const Integral integral(n, kR, kValue);
    numbers[fmt::format("seconds.frequency.{}", n)] =
        five_percent_seconds(integral, Estimator::frequency);
    numbers[fmt::format("seconds.complement.{}", n)] =
        five_percent_seconds(integral, Estimator::complement);
  }
  return {"then-and-now", numbers, charts, {prices(lab), practical_sizes(iterations, tests)}};
}

}  // namespace deak72::benchmarks
