// The linear problem (1.4), by the two-phase simplex method. (1.4) prints G(x) for G(x_k).
#pragma once

#include <optional>

#include "tableau.hpp"
#include "vectors.hpp"

namespace deak72::legacy {

template <class Real>
struct Direction {
  Array<Real> x_star;
  Real y;
};

template <class Real, class Generator>
class DirectionProblem {
 public:
  DirectionProblem(const Data<Real>& data, Common<Generator>& common)
      : data_(data),
        common_(common),
        y_(data.variables + 1),
        chance_slack_(y_ + data.m + 1),
        cost_slack_(y_ + data.m + 2) {}

  Direction<Real> solve(const Array<Real>& x_k, const Real& g, const Array<Real>& gradient) {
    const Subroutine<Real> subroutine(Routine::simplex);
    if (!common_.choices.warm_start || !tableau_ || !release_last_two_rows()) find_vertex();
    Tableau<Real>& tableau = *tableau_;
    const int y_column = tableau.column_of(y_);
    for (const int i : loop<Real>(1, tableau.rows)) tableau.entry(i, y_column) = 0.0;
    tableau.set_free(y_);

    const Real theta = common_.choices.theta;
    const int chance = write_row(chance_slack_, 1.0, gradient, g - data_.p - dot(gradient, x_k));
    const int cost = write_row(cost_slack_, -1.0, data_.c, dot(data_.c, x_k));
    tableau.entry(chance, y_column) = theta;
    tableau.entry(cost, y_column) = 1.0;
    // At any vertex, a large enough y satisfies both rows.
    tableau.pivot(tableau.constant(chance) / theta < tableau.constant(cost) ? chance : cost,
                  y_column);
    if (!tableau.minimise(y_)) {
      throw Halt{Status::unbounded, "the linear problem is unbounded",
                 tableau.ray(y_, data_.variables)};
    }
    if (common_.choices.dearest_tie) tableau.minimise(cost_slack_, y_);

    Direction<Real> direction{Array<Real>(data_.variables), tableau.value_of(y_)};
    for (const int j : loop<Real>(1, data_.variables)) direction.x_star(j) = tableau.value_of(j);
    return direction;
  }

 private:
  /// The first phase, for a'x >= b alone. The place of y is lent to one artificial variable.
  void find_vertex() {
    charge<Real>(Operation::call);
    Tableau<Real>& tableau = tableau_.emplace(data_.m + 2, y_, data_.free, [this] {
      ++common_.counts.pivots;
      common_.check_time();
      // Rounding error can defeat any rule against cycling.
      if (common_.counts.pivots > kMostPivots) throw Halt{Status::limit, "too many pivots"};
    });
    int worst = 0;
    for (const int i : loop<Real>(1, data_.m)) {
      for (const int j : loop<Real>(1, data_.variables)) tableau.entry(i, j) = data_.a(i, j);
      tableau.constant(i) = -data_.b(i);
      if (data_.b(i) <= 0.0) continue;
      tableau.entry(i, y_) = 1.0;
      if (worst == 0 || data_.b(i) > data_.b(worst)) worst = i;
    }
    if (worst == 0) return;
    tableau.pivot(worst, y_);
    tableau.minimise(y_);
    const int row = tableau.row_of(y_);
    if (row == 0) return;
    if (tableau.constant(row) > (1.0 + data_.b(worst)) * rounding_tolerance<Real>()) {
      throw Halt{Status::infeasible, "no point satisfies the fixed rows"};
    }
    int column = 1;
    for (const int j : loop<Real>(2, tableau.columns)) {
      if (abs(tableau.entry(row, j)) > abs(tableau.entry(row, column))) column = j;
    }
    tableau.pivot(row, column);
  }

  /// The special simplex that the paper's last paragraph wishes for: keep the tableau, move to a
  /// vertex of a'x >= b next to the last optimum, and make the two changing rows basic again.
  bool release_last_two_rows() {
    Tableau<Real>& tableau = *tableau_;
    const int chance = tableau.column_of(chance_slack_);
    const int cost = tableau.column_of(cost_slack_);
    if (chance != 0 && cost != 0) {
      int row = tableau.blocking_row(chance, 1.0);
      if (row == 0) row = tableau.blocking_row(chance, -1.0);
      if (row == 0) return false;
      tableau.pivot(row, chance);
    }
    tableau.pivot(tableau.row_of(y_), cost != 0 ? cost : chance);
    return true;
  }

  /// Writes slack = sign * coefficients'x + constant in terms of the non-basic variables.
  int write_row(int slack, const Real& sign, const Array<Real>& coefficients,
                const Real& constant) {
    Tableau<Real>& tableau = *tableau_;
    charge<Real>(Operation::call);
    const int row = tableau.row_of(slack);
    for (const int j : loop<Real>(1, tableau.columns)) tableau.entry(row, j) = 0.0;
    tableau.constant(row) = constant;
    for (const int variable : loop<Real>(1, data_.variables)) {
      const Real coefficient = sign * coefficients(variable);
      const int i = tableau.row_of(variable);
      if (i == 0) {
        const int j = tableau.column_of(variable);
        tableau.entry(row, j) = tableau.entry(row, j) + coefficient;
        continue;
      }
      for (const int j : loop<Real>(1, tableau.columns + 1)) {
        tableau.entry(row, j) = tableau.entry(row, j) + coefficient * tableau.entry(i, j);
      }
    }
    return row;
  }

  static constexpr long kMostPivots = 2000000;

  const Data<Real>& data_;
  Common<Generator>& common_;
  int y_;
  int chance_slack_;
  int cost_slack_;
  std::optional<Tableau<Real>> tableau_;
};

}  // namespace deak72::legacy
