// What the estimators need to know of a correlation matrix, worked out once.
#pragma once

#include "cofactors.hpp"
#include "triangular_factor.hpp"

namespace deak72::legacy {

template <class Real>
struct Distribution {
  Distribution(const Array2<Real>& correlations, Form form, bool uses_factor = false)
      : n(correlations.rows()), r(correlations) {
    const Subroutine<Real> subroutine(Routine::set_up);
    // Only method I needs A. For the others it is our check that R is regular.
    const auto factorise = [&] { return triangular_factor(r); };
    factor = uses_factor ? factorise() : off_the_clock<Real>(factorise);
    r_kj = form == Form::cofactors ? cofactors(r) : r;
    det = determinant(copied(r));
    exponent_factor = -0.5 / det;
    divisor = sqrt(det);
    for ([[maybe_unused]] const int j : loop<Real>(1, n)) divisor = divisor * kSqrtTwoPi;
  }

  int n;
  Array2<Real> r;
  Array2<Real> factor;  ///< A
  Array2<Real> r_kj;
  Real det{};              ///< |R|
  Real exponent_factor{};  ///< -1 / (2 |R|)
  Real divisor{};          ///< (2 pi)^(n/2) sqrt |R|
};

}  // namespace deak72::legacy
