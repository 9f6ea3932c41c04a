#include "model/runs_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/answer_text.hpp"
#include "model/side_by_side.hpp"

namespace deak72::app {
namespace {

using benchmarks::Comparison;
using benchmarks::LegacyRuns;

benchmarks::Table engines_table(const Comparison& comparison) {
  SideBySide engines("engines", comparison, true);
  engines.add("status", [](const Answer& answer) { return name_of(answer.status); });
  engines.add("bound", [](const Answer& answer) { return plain_number(answer.bound); });
  engines.add("samples held", samples_held_of);
  engines.add("iterations", [](const Answer& answer) { return std::to_string(answer.iterations); });
  engines.add("evaluations",
              [](const Answer& answer) { return std::to_string(answer.evaluations); });
  engines.add("seconds on this computer",
              [](const Answer& answer) { return plain_number(answer.seconds, 2); });
  engines.add_of_runs("seed of the run",
                      [](const LegacyRuns& runs) { return std::to_string(runs.shown().seed); });
  return engines.table();
}

benchmarks::Table spread_table(const Comparison& comparison) {
  using benchmarks::Ensemble;
  SideBySide spread("spread", comparison, false);
  const auto add_objective = [&](const char* label, double level) {
    spread.add_of_runs(label, [&](const LegacyRuns& runs) {
      return plain_number(benchmarks::quantile(runs.ensemble.objectives(), level));
    });
  };
  const auto add_probability = [&](const char* label, double level) {
    spread.add_of_runs(label, [&](const LegacyRuns& runs) {
      return plain_probability(
          benchmarks::quantile(runs.ensemble.each(&benchmarks::Run::true_probability), level));
    });
  };
  const auto add_share = [&](const char* label, benchmarks::Uncertain (Ensemble::*share)() const) {
    spread.add_of_runs(label, [&](const LegacyRuns& runs) {
      return fmt::format("{:.0f}", 100 * (runs.ensemble.*share)().value);
    });
  };
  spread.add_of_runs("number of runs", [](const LegacyRuns& runs) {
    return std::to_string(runs.ensemble.runs.size());
  });
  add_objective("median objective", 0.5);
  add_objective("  5 % of runs are below", 0.05);
  add_objective("  5 % of runs are above", 0.95);
  add_probability("median true probability", 0.5);
  add_probability("  the lowest", 0);
  add_probability("  the highest", 1);
  add_share("% of runs below p", &Ensemble::infeasible_share);
  add_share("% that stopped by themselves", &Ensemble::stopped_share);
  spread.add_of_runs("minutes in 1972, from the shortest run to the longest",
                     [](const LegacyRuns& runs) {
                       const auto [least, most] = std::ranges::minmax(runs.ensemble.cdc_minutes());
                       return fmt::format("{:.1f} to {:.1f}", least, most);
                     });
  return spread.table();
}

/// A series for each answer, in the order of drawing. Each is thinner than the one before it, so
/// that none hides another where they coincide, as the two programs do with one estimator.
std::vector<benchmarks::Series> series_of(
    const Comparison& comparison, benchmarks::Stroke stroke,
    const std::function<std::vector<benchmarks::Point>(const Answer&)>& points_of) {
  using benchmarks::Ink;
  const auto& [algol, fortran] = comparison.programs;
  std::vector<benchmarks::Series> series{
      {heading_of(algol), Ink::blue, stroke, true, points_of(algol), 1.6, 3.4},
      {heading_of(fortran), Ink::orange, stroke, true, points_of(fortran), 0.9, 1.8},
      {heading_of(comparison.today), Ink::black, stroke, true, points_of(comparison.today), 0.75,
       0.7}};
  std::erase_if(series, [](const benchmarks::Series& one) { return one.points.empty(); });
  return series;
}

std::vector<benchmarks::Point> path_of(const Answer& answer) {
  std::vector<benchmarks::Point> path;
  for (const modern::Iteration& step : answer.trace) {
    if (std::isfinite(step.objective))
      path.push_back({static_cast<double>(step.number), step.objective});
  }
  if (!answer.runs) return path;
  for (const legacy::Iteration& step : answer.runs->shown().summary.trace)
    path.push_back({static_cast<double>(path.size() + 1), step.objective});
  return path;
}

std::vector<benchmarks::Point> ends_of(const Answer& answer) {
  if (answer.status == Ending::optimal && answer.plan)
    return {{100 * answer.plan->probability, answer.plan->objective}};
  if (!answer.runs) return {};
  std::vector<benchmarks::Point> ends;
  for (const benchmarks::Run& run : answer.runs->ensemble.runs)
    ends.push_back({100 * run.true_probability, run.summary.objective});
  return ends;
}

benchmarks::Chart paths_chart(const modern::Model& model, const Comparison& comparison) {
  // On a longer axis the markers would run together, and cover the lines.
  constexpr double kLongestMarked = 25;
  // At least this long, the axis has ticks at whole iterations.
  constexpr double kShortestAxis = 6;
  benchmarks::Chart chart{"paths",
                          "",
                          {"iteration", false, 0, kShortestAxis},
                          {aim_of(model)},
                          series_of(comparison, benchmarks::Stroke::solid, path_of)};
  for (const benchmarks::Series& path : chart.series)
    chart.x.to = std::max(chart.x.to, 1.05 * path.points.back().x);
  for (benchmarks::Series& path : chart.series)
    path.markers = chart.x.to <= kLongestMarked || path.points.size() == 1;
  return chart;
}

benchmarks::Chart runs_chart(const modern::Model& model, const Comparison& comparison) {
  const double asked = 100 * comparison.today.p;
  benchmarks::Chart chart{"runs",
                          "",
                          {"true probability (%)", false, asked, asked},
                          {aim_of(model)},
                          series_of(comparison, benchmarks::Stroke::none, ends_of)};
  for (const benchmarks::Series& ends : chart.series) {
    for (const benchmarks::Point& end : ends.points) {
      chart.x.from = std::min(chart.x.from, end.x);
      chart.x.to = std::max(chart.x.to, end.x);
    }
  }
  const double margin = std::max(0.06 * (chart.x.to - chart.x.from), 0.5);
  chart.x.from -= margin;
  chart.x.to += margin;
  return chart;
}

}  // namespace

void tell_runs(Account& account, const modern::Model& model, const Comparison& comparison) {
  const std::optional<LegacyRuns>& runs = comparison.programs[0].runs;
  if (!account.is_read() || !runs) return;
  account.say("runs-heading");
  account.show(engines_table(comparison));
  std::vector<PlanColumn> plans;
  for (const Answer* answer : comparison.all()) {
    if (answer->plan) plans.push_back({heading_of(*answer), &answer->plan->x});
  }
  plans.push_back({"start", &runs->context.start});
  tell_plans(account, "plans", model, plans);
  if (const benchmarks::Chart paths = paths_chart(model, comparison); !paths.series.empty())
    account.draw(paths);
  account.show(spread_table(comparison));
  account.draw(runs_chart(model, comparison));
}

}  // namespace deak72::app
