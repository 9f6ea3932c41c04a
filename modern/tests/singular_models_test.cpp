// Small models with more chance rows than random quantities, judged by the mass of a polygon.
#include <doctest/doctest.h>

#include "crossed_cases.hpp"
#include "deak72/modern/solve.hpp"

namespace deak72::modern::test {
namespace {

/// The rows' ranges lie about those of one plan, but not all about the same draw.
Model singular_model(Dice& dice, const KnownMatrix& matrix, const Vector& plan) {
  constexpr std::array kProbabilities{0.1, 0.5, 0.8, 0.95};
  Model model{{}, {}, {kProbabilities[dice.whole(0, 3)], {}, matrix.correlation}};
  for (std::size_t j = 0; j < plan.size(); ++j)
    model.variables.push_back({"", dice.between(0.5, 2), 0, 10});
  const double scatter = dice.whole(0, 2);
  for (std::size_t i = 0; i < matrix.correlation.size(); ++i) {
    Row& row = model.chance.rows.emplace_back();
    for (int j = 0; j < std::ssize(plan); ++j) row.terms.push_back({j, dice.normal()});
    const double centre = row.value_at(plan) + scatter * dice.normal();
    const double room = dice.between(0.5, 4);
    row.lower = centre - room;
    if (dice.chance(0.5)) row.upper = centre + room;
  }
  return model;
}

}  // namespace

TEST_CASE("a singular model ends with a reliable plan, or with the best that can be reached") {
  const char* asked = std::getenv("DEAK72_RANDOM_MODELS");
  for (int seed = 0; seed < (asked != nullptr ? std::atoi(asked) : 120); ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const KnownMatrix matrix = singular_matrix(dice, 1, dice.whole(4, 12));
    Vector plan(dice.whole(2, 4));
    for (double& x : plan) x = dice.between(2, 8);
    const Model model = singular_model(dice, matrix, plan);
    const auto holds = [&](const Vector& x) {
      Vector lower;
      Vector upper;
      for (const Row& row : model.chance.rows) {
        lower.push_back(row.value_at(x) - row.upper);
        upper.push_back(row.value_at(x) - row.lower);
      }
      return matrix.truth(lower, upper).inside;
    };
    const Summary summary = solve(model, {.shortcuts = false});
    CAPTURE(summary.message);
    REQUIRE((summary.status == Status::optimal || summary.status == Status::infeasible));
    const Vector found = summary.plan.value().x;
    if (summary.status == Status::optimal) {
      CHECK(holds(found) > model.chance.probability * 0.999);
      continue;
    }
    const double best = summary.best_probability.value();
    CHECK(std::abs(summary.plan.value().probability - holds(found)) < 3e-4);
    // The plan is for a p of 1e-4 below the best, and may fall short of that as any plan may.
    CHECK(std::abs(best - holds(found)) < std::max(3e-4, 1e-4 + std::min(best, 1 - best) / 1000));
    for (const double share : {1.0, 0.3, 0.05}) {
      Vector other = found;
      for (std::size_t j = 0; j < plan.size(); ++j) other[j] += share * (plan[j] - found[j]);
      CHECK(holds(other) < best + 5e-4);
    }
  }
}

}  // namespace deak72::modern::test
