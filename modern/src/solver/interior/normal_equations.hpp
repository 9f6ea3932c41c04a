// The linear system of one interior-point step: (A W A') y = r, for a diagonal W.
#pragma once

#include <Eigen/SparseCore>

#include <optional>

#include "solver/interior/cholesky.hpp"

namespace deak72::modern {

using SparseColumns = Eigen::SparseMatrix<double>;

class NormalEquations {
 public:
  explicit NormalEquations(const SparseColumns& a);

  /// For the weights W = 1 / stiffness.
  void factorise(const Eigen::VectorXd& stiffness);

  /// Solves A dx = primal and stiffness dx - A' dy = -dual.
  void solve(const Eigen::VectorXd& primal, const Eigen::VectorXd& dual, Eigen::VectorXd& dx,
             Eigen::VectorXd& dy) const;

 private:
  /// A row with at most one column that other rows share. It only stiffens that column, and so
  /// stays out of the dense matrix. The solver's chains and limits on t are of this kind.
  struct Pendant {
    int row;
    int column;  ///< Or -1.
    double coefficient;
    double weight = 0;  ///< Of its own columns together.
  };

  const SparseColumns& a_;
  std::vector<Pendant> pendants_;
  std::vector<int> dense_rows_;
  SparseColumns dense_;  ///< Those rows of A.
  SparseColumns dense_transposed_;
  Eigen::VectorXd own_weights_;  ///< W for the columns of one pendant alone, else 0.
  std::vector<bool> is_own_;
  Eigen::VectorXd weights_;  ///< Of the other columns, stiffened.
  std::optional<DenseCholesky> cholesky_;
};

}  // namespace deak72::modern
