// G(x) of (1.3).
#pragma once

#include "subroutines.hpp"

namespace deak72::legacy {

/// h_i = g_i(x).
template <class Real>
Array<Real> limits_at(const Data<Real>& data, const Array<Real>& x) {
  Array<Real> h(data.n);
  for (const int i : loop<Real>(1, data.n)) h(i) = dot(data.t, i, x) + data.d(i);
  return h;
}

template <class Real, class Generator>
struct ChanceFunction {
  Real operator()(const Array<Real>& x, int level) const {
    return subroutines.g(normal, limits_at(data, x), level);
  }

  const Data<Real>& data;
  Subroutines<Real, Generator>& subroutines;
  Common<Generator>& common = subroutines.common;
  Distribution<Real> normal = subroutines.prepare(data.r);
};

}  // namespace deak72::legacy
