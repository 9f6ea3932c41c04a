// From the 1972 program to the modern solver, one change at a time.
#include <fmt/format.h>

#include "study/section.hpp"

namespace deak72::benchmarks {
namespace {

struct Rung {
  std::string name;
  std::string changes;
  Uncertain distance;
};

/// The mean distance of the cost from the true optimum, over all rows.
Uncertain distance_of(const Ensembles& ensembles, const std::vector<OptimumRow>& rows) {
  std::vector<double> distances;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const double cost : ensembles[i].objectives())
      distances.push_back(std::abs(cost - rows[i].modern.objective));
  }
  // With one run a row nothing is random.
  return distances.size() == rows.size() ? exactly(mean(distances)) : uncertain_mean(distances);
}

}  // namespace

Section ladder_section(Lab& lab) {
  const std::vector<OptimumRow>& rows = lab.optima();
  Ensembles emulated;
  const Ensembles paired =
      run_on_published_rows(kOnDouble, lab.settings.runs, lab.settings, "on double");
  std::vector<double> solver_distances;
  double alike = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    emulated.push_back(rows[i].algol);
    for (std::size_t k = 0; k < paired[i].runs.size(); ++k) {
      alike += std::abs(paired[i].runs[k].summary.objective -
                        emulated[i].runs[k].summary.objective) < 1e-6
                   ? 1
                   : 0;
    }
    const modern::Plan plan =
        modern::solve(paper_model(rows[i].paper.p, rows[i].paper.r)).plan.value();
    solver_distances.push_back(std::abs(plan.objective - rows[i].modern.objective));
  }
  alike /= static_cast<double>(rows.size() * emulated[0].runs.size());

  legacy::Options options = kOnDouble;
  options.machine.generator = emulation::GeneratorKind::modern;
  const Ensembles modern_generator =
      run_on_published_rows(options, lab.settings.runs, lab.settings, "a modern generator");
  options.oracle = exact_oracle();
  const std::vector<Rung> rungs{
      {"as in 1972", "", distance_of(emulated, rows)},
      {"IEEE double", "arithmetic", distance_of(paired, rows)},
      {"modern generator", "generator", distance_of(modern_generator, rows)},
      {"exact G", "sampling noise",
       distance_of(run_on_published_rows(options, 1, lab.settings, "an exact G"), rows)},
      {"modern solver", "search", exactly(mean(solver_distances))}};

  Table table{"ladder",
              "The ladder: the mean distance of the ALGOL program's cost from the true optimum, "
              "over the seven rows.",
              {"rung", "distance", "takes away", "share of the first distance"}};
  Chart chart{"ladder",
              "The ladder. Bars are the 99 % range of the mean.",
              {"mean distance from the true cost", true, 1e-5, 0.1},
              {},
              {{"", Ink::blue, Stroke::none, true, {}}}};
  std::vector<Uncertain> shares;
  for (std::size_t k = 0; k < rungs.size(); ++k) {
    const Uncertain& distance = rungs[k].distance;
    if (k > 0)
      shares.push_back(
          scaled(difference(rungs[k - 1].distance, distance), 1 / rungs[0].distance.value));
    // The first two rungs have the same seeds, so their ranges are not independent.
    const bool has_range = k > 1 && shares.back().low != shares.back().high;
    table.rows.push_back(
        {rungs[k].name,
         distance.low == distance.high ? rounded(distance.value) : with_range(distance),
         rungs[k].changes,
         k == 0      ? ""
         : has_range ? percent_with_range(shares.back())
                     : fmt::format("{:.1f} %", 100 * shares.back().value)});
    chart.y.names.push_back(rungs[k].name);
    chart.series[0].points.push_back(
        {distance.value, static_cast<double>(k), distance.low, distance.high});
  }
  return {
      "ladder",
      "Where the error comes from",
      fmt::format(
          "The printed procedure ends {} from the true cost on average. With an exact G in place "
          "of its samples, the same search ends {} away. "
          "Doubles in place of the 48-bit word leave {} of runs at the same cost, to a millionth.",
          rounded(rungs[0].distance.value), rounded(rungs[3].distance.value), percent(alike)),
      "Each rung changes one thing. The first two use the same seeds, so they differ by "
      "arithmetic alone. That is the ground for running "
      "the larger ensembles below on double. A share whose range includes 0 cannot be told "
      "from nothing.",
      {chart},
      {table}};
}

}  // namespace deak72::benchmarks
