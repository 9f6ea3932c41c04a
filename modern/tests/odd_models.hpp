// Small ordinary models, and the odd numbers that exported files bring into them.
#pragma once

#include "deak72/modern/solve.hpp"
#include "known_boxes.hpp"

namespace deak72::modern::test {

/// A covering model with some capacities and ratios. About a tenth are infeasible, and a tenth
/// unbounded.
inline Model clean_model(Dice& dice, int chance_rows) {
  Model model;
  const int size = dice.whole(2, 9);
  const auto tenths = [&](int from, int to) { return dice.whole(10 * from + 1, 10 * to) / 10.0; };
  Vector around;
  for (int j = 0; j < size; ++j) {
    around.push_back(tenths(5, 40));
    model.variables.push_back({"", dice.chance(0.06) ? -tenths(1, 5) : tenths(1, 20),
                               dice.chance(0.05) ? -kInfinity : 0,
                               dice.chance(0.15) ? 3 * around[j] : kInfinity});
  }
  const auto some_terms = [&] {
    Row row;
    const int surely = dice.whole(0, size - 1);
    for (int j = 0; j < size; ++j) {
      if (j == surely || dice.chance(0.45)) row.terms.push_back({j, tenths(0, 5)});
    }
    return row;
  };
  for (int i = dice.whole(1, 6); i > 0; --i) {
    Row row = some_terms();
    const int kind = dice.whole(0, 19);
    if (kind < 8) {
      row.lower = row.value_at(around) * dice.between(0.3, 1);
    } else if (kind < 15) {
      row.upper = row.value_at(around) * dice.between(kind == 8 ? 0.1 : 1, 3);
    } else if (kind == 15) {
      row.lower = row.upper = row.value_at(around);
    } else {
      const int j = dice.whole(0, size - 1);
      row = {"", {{j, 1}, {(j + dice.whole(1, size - 1)) % size, -dice.between(0.2, 2)}}, 0};
    }
    model.rows.push_back(row);
  }
  Vector sd;
  for (int i = 0; i < chance_rows; ++i) {
    Row& row = model.chance.rows.emplace_back(some_terms());
    const double value = row.value_at(around);
    dice.chance(0.85) ? row.lower = value * dice.between(0.5, 1.2)
                      : row.upper = value * dice.between(1.2, 2);
    sd.push_back(value * dice.between(0.03, 0.2));
  }
  model.chance.probability = std::array{0.6, 0.8, 0.9, 0.95, 0.99}[dice.whole(0, 4)];
  model.chance.covariance =
      covariance_from(sd, common_correlation(chance_rows, dice.between(-0.2, 0.8)));
  return model;
}

inline double residue(Dice& dice) {
  return (dice.chance(0.5) ? 1 : -1) * std::pow(10, dice.between(-18, -12));
}

/// With `keep_optimum`, only where a residue cannot stop, or open, a way to infinity.
inline void add_residues(Model& model, Dice& dice, bool keep_optimum) {
  for (auto* rows : {&model.rows, &model.chance.rows}) {
    for (Row& row : *rows) {
      if (row.lower == 0 && dice.chance(0.8)) row.lower = residue(dice);
      const int j = dice.whole(0, static_cast<int>(model.variables.size()) - 1);
      const bool is_absent = std::ranges::count(row.terms, j, &Term::variable) == 0;
      const Variable& variable = model.variables[j];
      if (is_absent && dice.chance(0.6) &&
          (!keep_optimum || (variable.lower == 0 && variable.cost > 0)))
        row.terms.push_back({j, residue(dice)});
    }
  }
}

inline void add_slack_limits(Model& model, Dice& dice) {
  const auto far = [&] { return std::pow(10, dice.whole(7, 18)); };
  for (int i = dice.whole(1, 8); i > 0; --i) {
    Row row{"", {}, -kInfinity, far()};
    for (int j = 0; j < static_cast<int>(model.variables.size()); ++j) {
      if (dice.chance(0.6)) row.terms.push_back({j, dice.between(0.5, 5)});
    }
    model.rows.push_back(row);
  }
  for (Variable& variable : model.variables) {
    if (std::isinf(variable.upper) && dice.chance(0.2)) variable.upper = far();
  }
  for (Row& row : model.rows) {
    if (std::isinf(row.upper) && dice.chance(0.2)) row.upper = far();
  }
}

/// Lets some rows be missed, at a price that is meant to forbid it.
inline void add_penalties(Model& model, Dice& dice) {
  for (auto* rows : {&model.rows, &model.chance.rows}) {
    for (Row& row : *rows) {
      if (!dice.chance(0.6)) continue;
      row.terms.push_back(
          {static_cast<int>(model.variables.size()), std::isfinite(row.lower) ? 1.0 : -1.0});
      model.variables.push_back({"", std::pow(10, dice.whole(5, 12))});
    }
  }
}

/// The same model with each variable, each row and the cost in a unit of its own. Returns the
/// cost's.
inline double change_units(Model& model, Dice& dice) {
  const auto unit = [&] { return std::pow(10, dice.whole(-5, 5)); };
  const double money = unit();
  Vector units;
  for (Variable& variable : model.variables) {
    units.push_back(unit());
    variable = {"", variable.cost * units.back() * money, variable.lower / units.back(),
                variable.upper / units.back()};
  }
  const auto rescale = [&](Row& row) {
    const double factor = unit();
    for (Term& term : row.terms) term.coefficient *= factor * units[term.variable];
    row.lower *= factor;
    row.upper *= factor;
    return factor;
  };
  for (Row& row : model.rows) rescale(row);
  for (std::size_t i = 0; i < model.chance.rows.size(); ++i) {
    const double factor = rescale(model.chance.rows[i]);
    for (double& entry : model.chance.covariance[i]) entry *= factor;
    for (Vector& line : model.chance.covariance) line[i] *= factor;
  }
  return money;
}

}  // namespace deak72::modern::test
