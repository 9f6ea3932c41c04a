// Cholesky's factorisation of a dense matrix that may be singular. Eigen's is compiled for the
// oldest processor, and stops at the first pivot that rounding has spoilt.
#pragma once

#include <hwy/aligned_allocator.h>
#include <Eigen/Core>

namespace deak72::modern {

class DenseCholesky {
 public:
  using Rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

  explicit DenseCholesky(Eigen::Index size);

  /// Its lower triangle is to be filled in. It is padded with zeros.
  Rows& matrix() { return matrix_; }

  /// A row that depends on those before it is left out, and its unknown is 0.
  void factorise();
  void solve(Eigen::VectorXd& right_side) const;

 private:
  Rows matrix_;
  hwy::AlignedFreeUniquePtr<double[]> storage_;  ///< A load across two lines of the cache is slow.
  Eigen::Map<Rows> factor_;                      ///< Below the diagonal.
  Eigen::VectorXd reciprocals_;                  ///< Of the diagonal.
};

}  // namespace deak72::modern
