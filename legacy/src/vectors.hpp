// The few vector operations that the routines share.
#pragma once

#include "common.hpp"

namespace deak72::legacy {

template <class Real>
Real dot(const Array<Real>& u, const Array<Real>& v) {
  charge<Real>(Operation::call);
  Real sum = assigned<Real>(0.0);
  for (const int j : loop<Real>(1, u.size())) sum = sum + u(j) * v(j);
  return sum;
}

/// Row i of a, times x.
template <class Real>
Real dot(const Array2<Real>& a, int i, const Array<Real>& x) {
  charge<Real>(Operation::call);
  Real sum = assigned<Real>(0.0);
  for (const int j : loop<Real>(1, x.size())) sum = sum + a(i, j) * x(j);
  return sum;
}

template <class Real>
Array<Real> difference(const Array<Real>& u, const Array<Real>& v) {
  Array<Real> w(u.size());
  for (const int j : loop<Real>(1, u.size())) w(j) = u(j) - v(j);
  return w;
}

/// x + lambda s, a point of the half-line (1.5).
template <class Real>
void along(const Array<Real>& x, const Real& lambda, const Array<Real>& s, Array<Real>& point) {
  for (const int j : loop<Real>(1, x.size())) point(j) = x(j) + lambda * s(j);
}

template <class Real>
Array<Real> along(const Array<Real>& x, const Real& lambda, const Array<Real>& s) {
  Array<Real> point(x.size());
  along(x, lambda, s, point);
  return point;
}

template <class Real>
Real length(const Array<Real>& x) {
  return sqrt(dot(x, x));
}

}  // namespace deak72::legacy
