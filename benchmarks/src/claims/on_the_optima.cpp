#include <fmt/format.h>

#include "claims/evidence.hpp"

namespace deak72::benchmarks {
namespace {

Evidence published_table(Lab& lab, double p) {
  Evidence evidence;
  std::vector<std::string> costs;
  std::vector<std::string> probabilities;
  for (const OptimumRow& row : lab.optima()) {
    if (row.paper.p != p) continue;
    evidence.figures.push_back(exactly(row.paper.objective / row.modern.objective - 1));
    evidence.figures.push_back(exactly(row.probability_at_paper_point / p - 1));
    costs.push_back(fmt::format("{:+.2f}", 100 * (row.paper.objective / row.modern.objective - 1)));
    probabilities.push_back(fmt::format("{:.3f}", row.probability_at_paper_point));
  }
  evidence.measured = fmt::format("The costs are off by {} %, and G at the points is {} (exact).",
                                  fmt::join(costs, ", "), fmt::join(probabilities, ", "));
  return evidence;
}

Evidence deterministic_optimum(Lab& /*lab*/) {
  const modern::Plan plan = modern::solve(paper_model(0.8, 0)).shortcuts.value().mean_values.plan;
  const double difference =
      std::max({std::abs(plan.x[0] - 40.0 / 23), std::abs(plan.x[1] - 18.0 / 23),
                std::abs(plan.objective - 2.521)});
  return {fmt::format("({:.5f}, {:.5f}), at a cost of {:.5f} (exact).", plan.x[0], plan.x[1],
                      plan.objective),
          {exactly(difference)}};
}

Evidence trend_in_r(Lab& /*lab*/) {
  std::vector<double> costs;
  Evidence evidence;
  for (std::size_t row = 0; row < kRowsOfFirstTable; ++row) {
    costs.push_back(true_optimum(paper_model(kPublished[row].p, kPublished[row].r)).objective);
    if (row > 0) evidence.figures.push_back(exactly(costs[row] - costs[row - 1]));
  }
  evidence.measured = fmt::format("From r = -0.9 to 0.9 the true optimum is {:.3f} (exact).",
                                  fmt::join(costs, ", "));
  return evidence;
}

}  // namespace

Experiments experiments_on_the_optima() {
  return {{"table-p80", [](Lab& lab) { return published_table(lab, 0.8); }},
          {"table-p95", [](Lab& lab) { return published_table(lab, 0.95); }},
          {"deterministic-optimum", deterministic_optimum},
          {"optimum-rises-with-r", trend_in_r}};
}

}  // namespace deak72::benchmarks
