// Section 2b: where the half-line x + lambda s first meets a hyperplane a_i'x = b_i.
#pragma once

#include <optional>

#include "vectors.hpp"

namespace deak72::legacy {

/// Empty if it meets none. The sign constraints x_j >= 0 count as hyperplanes.
template <class Real>
std::optional<Real> lambda_min(const Data<Real>& data, const Array<Real>& x, const Array<Real>& s) {
  charge<Real>(Operation::call);
  std::optional<Real> least;
  // The paper takes the least positive lambda_i. On a hyperplane that the half-line runs along,
  // that is a quotient of two rounding errors, so only hyperplanes that it nears are looked at.
  const auto consider = [&](const Real& room, const Real& approach, const Real& size) {
    charge<Real>(Operation::call);
    if (approach <= size * rounding_tolerance<Real>()) return;
    const Real lambda = room / approach;
    if (!least || lambda < *least) least = lambda;
  };
  Array<Real> reach(data.variables);
  for (const int j : loop<Real>(1, data.variables)) {
    reach(j) = abs(x(j)) + abs(s(j));
    charge<Real>(Operation::subscript);
    charge_integer_test<Real>();
    if (!data.free[j - 1]) consider(x(j), -s(j), reach(j) + 1.0);
  }
  for (const int i : loop<Real>(1, data.m)) {
    Real size = assigned<Real>(1.0);
    for (const int j : loop<Real>(1, data.variables)) size = size + abs(data.a(i, j)) * reach(j);
    consider(dot(data.a, i, x) - data.b(i), -dot(data.a, i, s), size);
  }
  // x* is at lambda = 1 and satisfies every row, so anything less is rounding error too.
  if (least && *least < 1.0) least = 1.0;
  return least;
}

}  // namespace deak72::legacy
