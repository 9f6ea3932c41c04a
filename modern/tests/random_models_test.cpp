#include <doctest/doctest.h>

#include <map>

#include "plain_solver.hpp"

namespace deak72::modern::test {
namespace {

/// Whole coefficients make ties and degenerate vertices common.
Row random_row(Dice& dice, const Vector& around) {
  Row row;
  for (int j = 0; j < static_cast<int>(around.size()); ++j) {
    if (dice.chance(0.6)) row.terms.push_back({j, static_cast<double>(dice.whole(-2, 4))});
  }
  row.lower = row.upper = row.value_at(around);
  return row;
}

void open_limits(Dice& dice, Row& row, double room, double two_sided) {
  row.lower -= room;
  row.upper += room;
  if (dice.chance(two_sided)) return;
  dice.chance(0.6) ? row.upper = kInfinity : row.lower = -kInfinity;
}

FactorModel random_model(Dice& dice) {
  FactorModel problem;
  Model& model = problem.model;
  model.sense = dice.chance(0.5) ? Sense::minimize : Sense::maximize;
  model.constant = dice.whole(-20, 20);
  Vector around(dice.whole(1, 8));
  for (double& x : around) {
    x = dice.whole(0, 5);
    model.variables.push_back(
        {"", (model.sense == Sense::minimize ? 1.0 : -1.0) * dice.whole(-1, 5),
         dice.chance(0.15) ? -kInfinity : 0, dice.chance(0.4) ? x + dice.whole(0, 9) : kInfinity});
  }
  for (int i = dice.whole(0, 6); i > 0; --i) {
    Row& row = model.rows.emplace_back(random_row(dice, around));
    if (!dice.chance(0.15)) open_limits(dice, row, dice.whole(0, 6), 0.2);
    if (dice.chance(0.03)) row.lower = row.upper = 50;
    if (dice.chance(0.1)) model.rows.push_back(Row(row));
  }
  constexpr std::array kProbabilities{0.02, 0.3, 0.5, 0.8, 0.9, 0.95, 0.99, 0.9999};
  model.chance.probability = kProbabilities[dice.whole(0, 7)];
  const int n = dice.whole(1, 6);
  for (int i = 0; i < n; ++i) {
    problem.sd.push_back(dice.chance(0.08) ? 0 : dice.between(0.2, 2));
    problem.loadings.push_back(dice.between(-0.9, 0.95));
    open_limits(dice, model.chance.rows.emplace_back(random_row(dice, around)), dice.between(1, 7),
                0.25);
  }
  model.chance.covariance =
      covariance_from(problem.sd, one_factor(problem.loadings, Vector(n), Vector(n)).correlation);
  return problem;
}

/// The same model with variables, rows and costs in wild units.
Model in_other_units(Model model, const Vector& units, Dice& dice) {
  const auto rescale = [&](Row& row) {
    const double factor = std::pow(10, dice.between(-6, 6));
    for (Term& term : row.terms) term.coefficient *= factor * units[term.variable];
    row.lower *= factor;
    row.upper *= factor;
    return factor;
  };
  for (std::size_t j = 0; j < units.size(); ++j) {
    model.variables[j].cost *= units[j];
    model.variables[j].lower /= units[j];
    model.variables[j].upper /= units[j];
  }
  for (Row& row : model.rows) rescale(row);
  for (std::size_t i = 0; i < model.chance.rows.size(); ++i) {
    const double factor = rescale(model.chance.rows[i]);
    for (double& entry : model.chance.covariance[i]) entry *= factor;
    for (Vector& line : model.chance.covariance) line[i] *= factor;
  }
  return model;
}

void check_plan(const FactorModel& problem, const Vector& x, const Summary& summary,
                double optimum) {
  const Model& model = problem.model;
  const double p = model.chance.probability;
  const double sign = model.sense == Sense::minimize ? 1 : -1;
  const double objective = model.objective_at(x);
  const double bound = summary.bound.value_or(kInfinity);
  // The twin stops a little outside, so its optimum is a little too good.
  const double twin_error = 2e-5 * std::min(p, 1 - p) * std::abs(summary.marginal_cost) + 1e-6;
  CHECK(problem.probability_at(x) >= p - (1 - p) / 1000);
  CHECK(sign * (bound - optimum) <= twin_error);
  CHECK(std::abs(objective - bound) <= 1e-4 * std::abs(objective - model.constant) + twin_error);
  const auto check_row = [&](const Row& row) {
    CHECK(row.value_at(x) >= row.lower - 1e-6);
    CHECK(row.value_at(x) <= row.upper + 1e-6);
  };
  for (const Row& row : model.rows) check_row(row);
  for (std::size_t i = 0; i < problem.sd.size(); ++i) {
    if (problem.sd[i] == 0) check_row(model.chance.rows[i]);
  }
}

}  // namespace

TEST_CASE("random models agree with a plain cutting-plane solver") {
  const char* asked = std::getenv("DEAK72_RANDOM_MODELS");
  const int count = asked != nullptr ? std::atoi(asked) : 200;
  std::map<Status, int> seen;
  int out_of_reach = 0;
  for (int seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const FactorModel problem = random_model(dice);
    const auto [status, optimum] = PlainSolver(problem).solve();
    Vector units(problem.model.variables.size(), 1);
    const bool wild = seed % 3 == 0;
    for (double& unit : units) unit = wild ? std::pow(10, dice.between(-6, 6)) : 1;
    const Summary summary =
        solve(wild ? in_other_units(problem.model, units, dice) : problem.model);
    CAPTURE(summary.message);
    CHECK(summary.status == status);
    ++seen[status];
    if (!summary.plan) continue;
    Vector x = summary.plan->x;
    for (std::size_t j = 0; j < x.size(); ++j) x[j] *= units[j];
    if (summary.status == Status::optimal) check_plan(problem, x, summary, optimum);
    if (!summary.best_probability) continue;
    ++out_of_reach;
    CHECK(std::abs(*summary.best_probability - problem.probability_at(x)) < 2e-4);
    FactorModel higher = problem;
    higher.model.chance.probability = *summary.best_probability + 5e-4;
    if (higher.model.chance.probability < 1)
      CHECK(PlainSolver(higher).solve().first == Status::infeasible);
  }
  MESSAGE(seen[Status::optimal], " optimal, ", seen[Status::unbounded], " unbounded, ",
          seen[Status::infeasible], " infeasible, of which ", out_of_reach, " by their p");
  CHECK(std::min({seen[Status::optimal], seen[Status::unbounded], out_of_reach,
                  seen[Status::infeasible] - out_of_reach}) >= 3);
}

}  // namespace deak72::modern::test
