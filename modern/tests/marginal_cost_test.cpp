// The marginal cost, on models that are built around a known optimum.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "deak72/modern/solve.hpp"
#include "known_boxes.hpp"

namespace deak72::modern::test {
namespace {

/// Picks a plan, and makes it optimal by costs along G's gradient, with more for the variables that
/// it leaves at 0. By the Kuhn-Tucker conditions the marginal cost is then 1.
Model model_with_unit_marginal_cost(Dice& dice) {
  const int n = dice.whole(2, 8);
  const bool is_correlated = dice.chance(0.5);
  Vector loadings;
  Vector margins;
  for (int i = 0; i < n; ++i) {
    loadings.push_back(is_correlated ? dice.between(-0.5, 0.9) : 0);
    margins.push_back(dice.between(1, 3.5));
  }
  const auto box_at = [&](int row, double step) {
    Vector upper = margins;
    upper[row] += step;
    return one_factor(loadings, Vector(n, -kInfinity), upper);
  };
  const KnownBox box = box_at(0, 0);
  Model model{{}, {}, {box.probability, {}, box.correlation}};
  Vector plan;
  for (int j = n + dice.whole(0, 4); j > 0; --j) {
    plan.push_back(plan.empty() || dice.chance(0.6) ? dice.between(1, 20) : 0);
    model.variables.emplace_back();
  }
  for (int i = 0; i < n; ++i) {
    constexpr double kStep = 1e-3;
    const double slope = (box_at(i, kStep).probability - box_at(i, -kStep).probability) / 2 / kStep;
    Row& row = model.chance.rows.emplace_back();
    for (const int j :
         {i, dice.whole(0, static_cast<int>(plan.size()) - 1), dice.whole(0, n - 1)}) {
      row.terms.push_back({j, dice.between(0.1, 2)});
      model.variables[j].cost += slope * row.terms.back().coefficient;
    }
    row.lower = row.value_at(plan) - margins[i];
  }
  for (std::size_t j = 0; j < plan.size(); ++j) {
    if (plan[j] == 0) model.variables[j].cost *= dice.between(1, 2);
  }
  return model;
}

}  // namespace

TEST_CASE("a marginal cost that is not marked rough is within a tenth, at any gap") {
  const char* asked = std::getenv("DEAK72_MARGINAL_MODELS");
  const int count = asked != nullptr ? std::atoi(asked) : 200;
  int rough = 0;
  double worst = 0;
  for (int seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Model model = model_with_unit_marginal_cost(dice);
    for (const double gap : {1e-4, 1e-2, 0.05, 0.5}) {
      CAPTURE(gap);
      const Summary summary = solve(model, {.gap = gap, .shortcuts = false});
      CHECK(summary.status == Status::optimal);
      if (summary.marginal_cost_is_rough) {
        CHECK(gap > 1e-4);
        ++rough;
      } else {
        CHECK(std::abs(summary.marginal_cost - 1) < 0.1);
        worst = std::max(worst, std::abs(summary.marginal_cost - 1));
      }
    }
  }
  MESSAGE(rough, " are rough, and the worst of the others is off by ", worst);
  CHECK(rough <= count / 20);
}

}  // namespace deak72::modern::test
