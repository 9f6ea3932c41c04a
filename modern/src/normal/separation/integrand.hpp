// A box's probability as an integral over the unit cube, by Genz's (1992) separation of variables.
//
// With X = L y and y standard normal, each limit on X is a limit on one y_j, given the earlier y.
// The integrand draws each y_j within its limits, and is the product of the masses between them.
#pragma once

#include <span>

#include "normal/box.hpp"

namespace deak72::modern {

struct Integrand {
  /// y_column + sum over k < column of coefficient_k y_k is within the limits.
  struct Row {
    Interval limits;
    int column;
    std::size_t first_coefficient;
    int variable;
    double divisor;  ///< Of the variable's limits. If it is negative, they changed places.
  };

  int columns() const { return rows.back().column + 1; }
  bool is_singular() const { return static_cast<int>(rows.size()) > columns(); }
  const double* coefficients_of(const Row& row) const {
    return coefficients.data() + row.first_coefficient;
  }
  /// The limits on y_column, given the earlier y.
  Interval limits_at(const Row& row, const Vector& y) const;

  /// By column. A singular matrix gives a column several rows, but column 0 has only one.
  std::vector<Row> rows;
  Vector coefficients;
  /// The integrand is divided by the exponential of this, so that it is at most about 1.
  double log_scale = 0;
  /// If not empty, the integrand has the further factor exp(log_gain - tilt . y).
  Vector tilt;
  double log_gain = 0;
  /// The largest share of a variable's variance that the variables before it explain.
  double explained = 0;
  bool first_fails = false;  ///< The outermost variable is outside its limits.
};

/// For some variables of the box. They are ordered so that the tightest comes first.
Integrand separate(const Box& box, std::span<const int> variables);

/// The same, with one more variable that is outermost, and beyond one of its limits.
Integrand separate(const Box& box, std::span<const int> variables, int outermost,
                   const Interval& its_limits);

}  // namespace deak72::modern
