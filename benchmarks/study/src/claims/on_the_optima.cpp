// The published plans and costs of section 3, against the true optima.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "claims/evidence.hpp"

namespace deak72::benchmarks {
namespace {

/// `coarseness` is how many times the finest tolerances those of the reading are.
auto errors_of_the_plans(double p, double coarseness) {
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
    if (coarseness != 1) evidence.figures.push_back(exactly(coarseness));
    evidence.measured =
        fmt::format("His costs are off by {:+.2f} %, and his plans hold with probabilities {:.3f}.",
                    fmt::join(costs, ", "), fmt::join(probabilities, ", "));
    return evidence;
  };
}

std::vector<Trial> published_table(double p) {
  return {{"They are held to the tolerances of his last phase: 0.5 % in the cost, and 2.5 % in the "
           "probability.",
           errors_of_the_plans(p, 1)},
          {"They are held only to those of his first phase, 2 % and 10 %, since the method that "
           "made them was coarse.",
           errors_of_the_plans(p, 4)}};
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

/// Of a figure that the claim has rising with r.
Evidence rises(const char* what, const std::function<double(double r)>& figure_at) {
  std::vector<double> values;
  Evidence evidence;
  for (const double r : kTableCorrelations) {
    const double value = figure_at(r);
    if (!values.empty()) evidence.figures.push_back(exactly(value - values.back()));
    values.push_back(value);
  }
  evidence.measured =
      fmt::format("From r = -0.9 to 0.9 {} is {:.3f}.", what, fmt::join(values, ", "));
  evidence.found = fmt::format("it {}, from {:.3f} to {:.3f}",
                               values.back() < values.front() ? "falls" : "rises", values.front(),
                               values.back());
  return evidence;
}

Evidence rise_of_the_optimum(Lab& /*lab*/, const Assumed& assumed) {
  return rises("the true optimum",
               [&](double r) { return true_optimum(assumed.example(0.8, r)).objective; });
}

Evidence rise_of_the_risk(Lab& /*lab*/, const Assumed& /*assumed*/) {
  return rises("the chance of failure at the plan (2, 1)", [](double r) {
    return 1 - modern::assess(paper_model(0.8, r), {2, 1}).probability;
  });
}

}  // namespace

Experiments experiments_on_the_optima() {
  return {
      {"table-p80", published_table(0.8)},
      {"table-p95", published_table(0.95)},
      {"deterministic-optimum", {{"As printed.", deterministic_optimum}}},
      {"optimum-rises-with-r",
       {{"It is said of the model, since a theorem is given as the reason.", rise_of_the_optimum},
        {"It is the theorem alone: the probability of a given plan falls as r rises.",
         rise_of_the_risk}}}};
}

}  // namespace deak72::benchmarks
