#include "solver/interior/normal_equations.hpp"

namespace deak72::modern {

using Eigen::VectorXd;
using Entry = SparseColumns::InnerIterator;

NormalEquations::NormalEquations(const SparseColumns& a) : a_(a), is_own_(a.cols()) {
  const SparseColumns by_rows = a.transpose();
  std::vector<Eigen::Triplet<double>> entries;
  for (int i = 0; i < a.rows(); ++i) {
    Pendant pendant{i, -1, 0};
    int shared = 0;
    for (Entry entry(by_rows, i); entry; ++entry) {
      if (a.col(entry.index()).nonZeros() == 1) continue;
      ++shared;
      pendant = {i, entry.index(), entry.value()};
    }
    const bool is_pendant = shared <= 1 && by_rows.col(i).nonZeros() > shared;
    for (Entry entry(by_rows, i); entry; ++entry) {
      if (!is_pendant) entries.emplace_back(dense_rows_.size(), entry.index(), entry.value());
      if (is_pendant && entry.index() != pendant.column) is_own_[entry.index()] = true;
    }
    is_pendant ? pendants_.push_back(pendant) : dense_rows_.push_back(i);
  }
  dense_.resize(std::ssize(dense_rows_), a.cols());
  dense_.setFromTriplets(entries.begin(), entries.end());
  dense_transposed_ = dense_.transpose();
  cholesky_.emplace(dense_.rows());
}

void NormalEquations::factorise(const VectorXd& stiffness) {
  own_weights_.setZero(a_.cols());
  VectorXd by_row = VectorXd::Zero(a_.rows());
  for (int j = 0; j < a_.cols(); ++j) {
    if (!is_own_[j]) continue;
    const Entry entry(a_, j);
    own_weights_[j] = 1 / stiffness[j];
    by_row[entry.index()] += entry.value() * entry.value() * own_weights_[j];
  }
  weights_ = stiffness;
  for (Pendant& pendant : pendants_) {
    pendant.weight = by_row[pendant.row];
    if (pendant.column >= 0)
      weights_[pendant.column] += pendant.coefficient * pendant.coefficient / pendant.weight;
  }
  weights_ = (own_weights_.array() > 0).select(0, weights_.cwiseInverse());

  const int* const rows = dense_.innerIndexPtr();
  const double* const values = dense_.valuePtr();
  const int* const starts = dense_.outerIndexPtr();
  std::vector<int> ends(starts,
                        starts + dense_.cols());  // of each column's part above the row at hand
  for (int i = 0; i < dense_.rows(); ++i) {
    double* const row = &cholesky_->matrix()(i, 0);
    std::fill_n(row, i + 1, 0);
    for (Entry entry(dense_transposed_, i); entry; ++entry) {
      const double factor = entry.value() * weights_[entry.index()];
      const int end = ++ends[entry.index()];
      for (int k = starts[entry.index()]; k < end; ++k) row[rows[k]] += factor * values[k];
    }
  }
  cholesky_->factorise();
}

void NormalEquations::solve(const VectorXd& primal, const VectorXd& dual, VectorXd& dx,
                            VectorXd& dy) const {
  // What each pendant row asks of its shared column, if its own dual value stayed as it is.
  VectorXd asked = primal;
  for (int j = 0; j < a_.cols(); ++j) {
    if (is_own_[j]) asked[Entry(a_, j).index()] += Entry(a_, j).value() * own_weights_[j] * dual[j];
  }
  VectorXd pull = -dual;
  for (const Pendant& pendant : pendants_) {
    if (pendant.column >= 0)
      pull[pendant.column] += pendant.coefficient * asked[pendant.row] / pendant.weight;
  }
  VectorXd y = primal(dense_rows_) - dense_ * weights_.cwiseProduct(pull);
  cholesky_->solve(y);
  dx = weights_.cwiseProduct(pull + dense_.transpose() * y);
  dy.resize(a_.rows());
  dy(dense_rows_) = y;
  for (const Pendant& pendant : pendants_)
    dy[pendant.row] = (asked[pendant.row] -
                       (pendant.column >= 0 ? pendant.coefficient * dx[pendant.column] : 0)) /
                      pendant.weight;
  for (int j = 0; j < a_.cols(); ++j) {
    if (is_own_[j])
      dx[j] = own_weights_[j] * (Entry(a_, j).value() * dy[Entry(a_, j).index()] - dual[j]);
  }
}

}  // namespace deak72::modern
