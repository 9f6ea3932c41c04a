// The gradient of G for (1.4). The paper does not say how it was found. By default the derivative
// by h_i is the density at h_i times the conditional distribution function of the other rows.
#pragma once

#include "chance_function.hpp"

namespace deak72::legacy {

template <class Real, class Generator>
class Gradient {
 public:
  explicit Gradient(const ChanceFunction<Real, Generator>& g)
      : g_(g), n_(g.data.n), deviation_(n_, n_) {
    const Subroutine<Real> subroutine(Routine::set_up);
    const Array2<Real>& r = g.data.r;
    for (const int i : loop<Real>(1, n_)) {
      for (const int j : loop<Real>(1, n_)) deviation_(i, j) = sqrt(abs(1.0 - r(i, j) * r(i, j)));
      Array2<Real> given_i(n_ - 1, n_ - 1);
      for (const int u : loop_but_one<Real>(n_)) {
        for (const int v : loop_but_one<Real>(n_)) {
          const int j = skipping(i, u);
          const int k = skipping(i, v);
          given_i(u, v) = (r(j, k) - r(i, j) * r(i, k)) / (deviation_(i, j) * deviation_(i, k));
        }
      }
      conditional_.push_back(g.subroutines.prepare(given_i));
    }
  }

  Array<Real> operator()(const Array<Real>& x, int level) const {
    const Subroutine<Real> subroutine(Routine::gradient);
    Array<Real> h(g_.data.n);
    limits_at(g_.data, x, h);
    Array<Real> gradient(x.size());
    for (const int j : loop<Real>(1, x.size())) gradient(j) = 0.0;
    for (const int i : loop<Real>(1, n_)) {
      const Real by_h = g_.common.choices.finite_differences ? by_differences(h, i, level)
                                                             : by_formula(h, i, level);
      for (const int j : loop<Real>(1, x.size()))
        gradient(j) = gradient(j) + by_h * g_.data.t(i, j);
    }
    return gradient;
  }

 private:
  Real by_formula(const Array<Real>& h, int i, int level) const {
    Array<Real> given_i(n_ - 1);
    for (const int u : loop_but_one<Real>(n_)) {
      const int j = skipping(i, u);
      given_i(u) = (h(j) - g_.data.r(i, j) * h(i)) / deviation_(i, j);
    }
    const Real others = assigned(g_.subroutines.phi(conditional_[i - 1], given_i, level));
    return exp(-0.5 * h(i) * h(i)) / kSqrtTwoPi * others;
  }

  /// The step is wide because both values are noisy.
  Real by_differences(Array<Real> h, int i, int level) const {
    constexpr double kStep = 0.5;
    h(i) = h(i) + kStep;
    const Real above = g_.subroutines.phi(g_.normal, h, level);
    h(i) = h(i) - 2 * kStep;
    return (above - g_.subroutines.phi(g_.normal, h, level)) / (2 * kStep);
  }

  const ChanceFunction<Real, Generator>& g_;
  int n_;
  Array2<Real> deviation_;  ///< Of beta_j, given beta_i.
  std::vector<Distribution<Real>> conditional_;
};

}  // namespace deak72::legacy
