// |R|, by elimination with the largest pivot of each column. The paper names no method.
#pragma once

#include "common.hpp"

namespace deak72::legacy {

template <class Real>
Real determinant(Array2<Real> r) {
  charge<Real>(Operation::call);
  const int n = r.rows();
  Real product = assigned<Real>(1.0);
  for (const int k : loop<Real>(1, n)) {
    int pivot = k;
    charge_integer_assignment<Real>();
    for (const int i : loop<Real>(k + 1, n)) {
      if (abs(r(i, k)) > abs(r(pivot, k))) pivot = i;
    }
    if (abs(r(pivot, k)) <= 0.0) return 0.0;
    charge_integer_test<Real>();
    if (pivot != k) {
      for (const int j : loop<Real>(k, n)) std::swap(r(k, j), r(pivot, j));
      product = -product;
    }
    product = product * r(k, k);
    for (const int i : loop<Real>(k + 1, n)) {
      const Real factor = r(i, k) / r(k, k);
      for (const int j : loop<Real>(k + 1, n)) r(i, j) = r(i, j) - factor * r(k, j);
    }
  }
  return product;
}

}  // namespace deak72::legacy
