// A linear program that is changed a little and solved again. The only part that knows Clp.
#pragma once

#include <memory>

#include "deak72/modern/model.hpp"

class ClpSimplex;

namespace deak72::modern {

enum class LpStatus { optimal, infeasible, unbounded, failed };

class Lp {
 public:
  /// Where a solve ended, to start a like one from.
  using Basis = std::vector<unsigned char>;

  /// The data must be well scaled: the tolerances are absolute.
  Lp(const std::vector<Variable>& columns, const std::vector<Row>& rows);
  ~Lp();

  int add_row(const Row& row);
  void set_row_limits(int row, double lower, double upper);
  void set_bounds(int column, double lower, double upper);
  void set_cost(int column, double cost);

  /// Minimises, from the given basis if it has one and else from the last, and updates it.
  LpStatus solve(Basis& basis);

  double value(int column) const;
  double reduced_cost(int column) const;
  double dual(int row) const;

 private:
  LpStatus solve_from_scratch();

  std::unique_ptr<ClpSimplex> clp_;
};

}  // namespace deak72::modern
