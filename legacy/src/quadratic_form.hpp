// Section 2a, step 2: S = sum over k and j of R_kj v_k v_j. The whole double sum, as printed.
#pragma once

#include "distribution.hpp"

namespace deak72::legacy {

/// `Number` is Real, or lanes of it.
template <class Real, class Number>
[[gnu::always_inline]] inline Number quadratic_form(const Distribution<Real>& normal,
                                                    const Array<Number>& v) {
  const Subroutine<Real> subroutine(Routine::quadratic_form);
  Number s = assigned<Number>(0.0);
  for (const int k : loop<Real>(1, normal.n)) {
    for (const int j : loop<Real>(1, normal.n)) s = s + normal.r_kj(k, j) * v(k) * v(j);
  }
  return assigned(s);  // a load at RETURN, and the caller's store
}

}  // namespace deak72::legacy
