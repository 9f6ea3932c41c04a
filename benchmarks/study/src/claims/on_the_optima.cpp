// The published plans and costs of section 3, against the true optima.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "claims/evidence.hpp"

namespace deak72::benchmarks {
namespace {

Experiment errors_of_the_plans(double p) {
  return [=](Lab& /*lab*/, const Assumed& assumed) {
    Evidence evidence;
    std::vector<double> costs;
    std::vector<double> probabilities;
    for (const Published& row : kPublished) {
      if (row.p != p) continue;
      const modern::Model model = assumed.example(p, row.r);
      const double least = true_optimum(model).objective;
      if (costs.empty()) evidence.found = fmt::format("{:.{}f}", least, p == 0.8 ? 3 : 4);
      costs.push_back(100 * (row.objective / least - 1));
      probabilities.push_back(modern::assess(model, {row.x[0], row.x[1]}).probability);
      evidence.figures.push_back(exactly(costs.back() / 100));
      evidence.figures.push_back(exactly(probabilities.back() / p - 1));
    }
    evidence.measured =
        fmt::format("His costs are off by {:+.2f} %, and his plans hold with probabilities {:.3f}.",
                    fmt::join(costs, ", "), fmt::join(probabilities, ", "));
    return evidence;
  };
}

Evidence deterministic_optimum(Lab& /*lab*/, const Assumed& /*assumed*/) {
  const modern::Plan plan = modern::solve(paper_model(0.8, 0)).shortcuts.value().mean_values.plan;
  const double difference =
      std::max({std::abs(plan.x[0] - 40.0 / 23), std::abs(plan.x[1] - 18.0 / 23),
                std::abs(plan.objective - 2.521)});
  return {fmt::format("It is ({:.5f}, {:.5f}), at a cost of {:.5f}.", plan.x[0], plan.x[1],
                      plan.objective),
          {exactly(difference)},
          fmt::format("{:.4f}", plan.objective)};
}

Evidence rise_of_the_optimum(Lab& /*lab*/, const Assumed& assumed) {
  std::vector<double> costs;
  Evidence evidence;
  for (const double r : kTableCorrelations) {
    const double cost = true_optimum(assumed.example(0.8, r)).objective;
    if (!costs.empty()) evidence.figures.push_back(exactly(cost - costs.back()));
    costs.push_back(cost);
  }
  evidence.measured =
      fmt::format("From r = −0.9 to 0.9 the true optimum is {:.3f}.", fmt::join(costs, ", "));
  evidence.found = costs.back() < costs.front() ? "it falls" : "it rises";
  return evidence;
}

}  // namespace

Experiments experiments_on_the_optima() {
  return {{"table-p80", errors_of_the_plans(0.8)},
          {"table-p95", errors_of_the_plans(0.95)},
          {"deterministic-optimum", deterministic_optimum},
          {"optimum-rises-with-r", rise_of_the_optimum}};
}

}  // namespace deak72::benchmarks
