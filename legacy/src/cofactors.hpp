// The R_kj of the quadratic form in section 2a, step 2.
#pragma once

#include "determinant.hpp"

namespace deak72::legacy {

/// The place in the whole of entry i of what is left when entry `struck` is taken out.
inline int skipping(int struck, int i) { return i < struck ? i : i + 1; }

template <class Real>
Array2<Real> cofactors(const Array2<Real>& r) {
  charge<Real>(Operation::call);
  const int n = r.rows();
  Array2<Real> result(n, n);
  Array2<Real> minor(n - 1, n - 1);
  for (const int k : loop<Real>(1, n)) {
    for (const int j : loop<Real>(1, n)) {
      for (const int u : loop_but_one<Real>(n)) {
        for (const int v : loop_but_one<Real>(n)) minor(u, v) = r(skipping(k, u), skipping(j, v));
      }
      result(k, j) = determinant(minor);
      charge<Real>(Operation::short_divide);
      charge_integer_test<Real>();
      if ((k + j) % 2 == 1) result(k, j) = -result(k, j);
    }
  }
  return result;
}

}  // namespace deak72::legacy
