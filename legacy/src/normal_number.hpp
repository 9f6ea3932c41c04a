// (2.3), and the cubic correction that follows (2.5).
#pragma once

#include "common.hpp"

namespace deak72::legacy {

template <class Real>
class NormalNumber {
 public:
  explicit NormalNumber(const Choices& choices)
      : k_(choices.k),
        corrected_(choices.cubic_correction),
        half_k_(to_real<Real>(k_) * 0.5),
        twenty_k_(to_real<Real>(k_) * 20.0),
        root_(sqrt(6.0 / half_k_)) {}

  template <class Generator>
  Real operator()(Generator& generator) const {
    charge<Real>(Operation::call);
    Real sum = assigned<Real>(0.0);
    for ([[maybe_unused]] const int i : loop<Real>(1, k_)) sum = ranf<Real>(generator) + sum;
    const Real xi = root_ * (sum - half_k_);
    charge_logical_test<Real>();
    if (!corrected_) return xi;
    // The paper sums uniform numbers on (0, 1] here, a misprint: they must be standardised first.
    return xi - (3.0 * xi - xi * xi * xi) / twenty_k_;
  }

 private:
  int k_;
  bool corrected_;
  Real half_k_;
  Real twenty_k_;
  Real root_;
};

}  // namespace deak72::legacy
