// Section 2c: a phase ends when the objective at the last two points, and the coordinates of the
// last three, agree to 2 %, 1 % or 0.5 %.
#pragma once

#include "vectors.hpp"

namespace deak72::legacy {

template <class Real>
bool phase_ends(const std::vector<Array<Real>>& path, const Array<Real>& c, int phase) {
  charge<Real>(Operation::call);
  const std::size_t k = path.size();
  charge_integer_test<Real>();
  if (k < 3) return false;
  const Real tolerance = 0.04 / (1 << phase);
  const Real f = assigned(dot(c, path[k - 1]));
  if (abs(f - dot(c, path[k - 2])) > tolerance * abs(f)) return false;
  const Real allowed = tolerance * length(path[k - 1]);
  for (const int j : loop<Real>(1, c.size())) {
    if (abs(path[k - 1](j) - path[k - 2](j)) > allowed) return false;
    if (abs(path[k - 2](j) - path[k - 3](j)) > allowed) return false;
  }
  return true;
}

}  // namespace deak72::legacy
