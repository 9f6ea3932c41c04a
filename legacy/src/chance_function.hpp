// G(x) of (1.3).
#pragma once

#include "subroutines.hpp"

namespace deak72::legacy {

/// h_i = g_i(x).
template <class Real>
void limits_at(const Data<Real>& data, const Array<Real>& x, Array<Real>& h) {
  for (const int i : loop<Real>(1, data.n)) h(i) = dot(data.t, i, x) + data.d(i);
}

template <class Real, class Generator>
struct ChanceFunction {
  Real operator()(const Array<Real>& x, int level) const {
    charge<Real>(Operation::call);
    limits_at(data, x, h);
    return assigned(subroutines.g(normal, h, level));
  }

  const Data<Real>& data;
  Subroutines<Real, Generator>& subroutines;
  Common<Generator>& common = subroutines.common;
  Distribution<Real> normal = subroutines.prepare(data.r);
  mutable Array<Real> h = Array<Real>(data.n);  ///< Working storage.
};

}  // namespace deak72::legacy
