// A dense simplex tableau. Row i says: (basic variable i) = sum of entry(i, j) * (non-basic
// variable j) + constant(i). Variables are known by number, and are non-negative unless free.
#pragma once

#include <functional>

#include "common.hpp"

namespace deak72::legacy {

template <class Real>
class Tableau {
 public:
  /// Variables 1 to `width` start non-basic, and row i starts as variable width + i.
  Tableau(int height, int width, std::vector<bool> free, std::function<void()> after_pivot)
      : rows(height),
        columns(width),
        entry(height, width + 1),
        free_(std::move(free)),
        after_pivot_(std::move(after_pivot)) {
    free_.resize(height + width);
    for (const int j : loop<Real>(1, width)) {
      non_basic_.push_back(j);
      for (const int i : loop<Real>(1, height)) entry(i, j) = 0.0;
    }
    for (const int i : loop<Real>(1, height)) {
      basic_.push_back(width + i);
      constant(i) = 0.0;
    }
    // Each variable's number, and whether it is free.
    charge<Real>(Operation::subscript, 2 * (height + width));
    charge_integer_assignment<Real>(2 * (height + width));
  }

  Real& constant(int i) { return entry(i, columns + 1); }
  void set_free(int variable) { free_[variable - 1] = true; }
  /// Each is 0 where the variable is not there.
  int row_of(int variable) const { return find(basic_, variable); }
  int column_of(int variable) const { return find(non_basic_, variable); }

  Real value_of(int variable) {
    const int i = row_of(variable);
    return i == 0 ? Real(0.0) : constant(i);
  }

  void pivot(int row, int column) {
    charge<Real>(Operation::call);
    const Real reciprocal = -1.0 / entry(row, column);
    entry(row, column) = -1.0;
    for (const int j : loop<Real>(1, columns + 1)) entry(row, j) = entry(row, j) * reciprocal;
    for (const int i : loop<Real>(1, rows)) {
      charge_integer_test<Real>();
      if (i == row) continue;
      const Real factor = assigned(entry(i, column));
      if (abs(factor) <= 0.0) continue;
      entry(i, column) = 0.0;
      for (const int j : loop<Real>(1, columns + 1)) {
        entry(i, j) = entry(i, j) + factor * entry(row, j);
      }
    }
    std::swap(basic_[row - 1], non_basic_[column - 1]);
    charge<Real>(Operation::subscript, 4);
    charge_integer_assignment<Real>(3);
    after_pivot_();
  }

  /// The row that first stops a column's variable from moving in `direction` (+1 or -1), or 0.
  /// Ties go to the lowest variable, as Bland's rule asks.
  int blocking_row(int column, const Real& direction) {
    int row = 0;
    Real least = 0.0;
    for (const int i : loop<Real>(1, rows)) {
      const Real fall = -(entry(i, column) * direction);
      if (is_free(basic_[i - 1]) || fall <= rounding_tolerance<Real>()) continue;
      Real ratio = assigned<Real>(0.0);
      if (constant(i) > rounding_tolerance<Real>()) ratio = constant(i) / fall;
      charge_integer_test<Real>();
      if (row == 0 || ratio < least || (ratio <= least && basic_[i - 1] < basic_[row - 1])) {
        row = i;
        least = ratio;
      }
    }
    return row;
  }

  /// Lowers a basic variable as far as it goes; false if there is no end to that. The steepest
  /// column enters, but after a step of length 0 Bland's rule takes over, so it cannot cycle. (The
  /// rule is from 1977; it stands in for whatever guard the program had.) Only columns that leave
  /// the variable `held` as it is may enter.
  bool minimise(int variable, int held = 0) {
    charge<Real>(Operation::call);
    bool stalled = false;
    for (int objective = row_of(variable); objective != 0; objective = row_of(variable)) {
      const int column = entering_column(objective, stalled, held == 0 ? 0 : row_of(held));
      if (column == 0) break;
      const int row = blocking_row(column, entry(objective, column) < 0.0 ? 1.0 : -1.0);
      if (row == 0) {
        endless_column_ = column;
        return false;
      }
      stalled = constant(row) <= rounding_tolerance<Real>();
      pivot(row, column);
    }
    return true;
  }

  /// After minimise(variable) found no end: how variables 1 to `count` move on the way. This is for
  /// our report, so it takes no machine time.
  Vector ray(int variable, int count) const {
    const Matrix entries = entry.to_doubles();
    const int j = endless_column_ - 1;
    const auto objective = std::find(basic_.begin(), basic_.end(), variable) - basic_.begin();
    const double sign = entries[objective][j] < 0 ? 1 : -1;
    Vector moves(count);
    if (non_basic_[j] <= count) moves[non_basic_[j] - 1] = sign;
    for (int i = 0; i < rows; ++i) {
      if (basic_[i] <= count) moves[basic_[i] - 1] = sign * entries[i][j];
    }
    return moves;
  }

  int rows;
  int columns;
  Array2<Real> entry;

 private:
  static int find(const std::vector<int>& numbers, int variable) {
    charge<Real>(Operation::call);
    charge_integer_assignment<Real>(2);  // of the result, here and in the caller
    for (const int k : loop<Real>(1, static_cast<int>(numbers.size()))) {
      charge<Real>(Operation::subscript);
      charge_integer_test<Real>();
      if (numbers[k - 1] == variable) return k;
    }
    return 0;
  }

  /// The variable's number comes from an array too.
  bool is_free(int variable) const {
    charge<Real>(Operation::subscript, 2);
    charge_integer_assignment<Real>();
    charge_integer_test<Real>();
    return free_[variable - 1];
  }

  int entering_column(int objective, bool lowest_first, int held_row) {
    int column = 0;
    Real steepest = 0.0;
    for (const int j : loop<Real>(1, columns)) {
      Real gain = -entry(objective, j);
      if (is_free(non_basic_[j - 1])) gain = abs(gain);
      if (gain <= rounding_tolerance<Real>()) continue;
      if (held_row != 0 && abs(entry(held_row, j)) > rounding_tolerance<Real>()) continue;
      if (column == 0 ||
          (lowest_first ? non_basic_[j - 1] < non_basic_[column - 1] : gain > steepest)) {
        column = j;
        steepest = gain;
      }
    }
    return column;
  }

  std::vector<bool> free_;
  std::vector<int> basic_;
  std::vector<int> non_basic_;
  std::function<void()> after_pivot_;
  int endless_column_ = 0;
};

}  // namespace deak72::legacy
