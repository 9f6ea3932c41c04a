// D* = {y : -a <= y <= h}.
#pragma once

#include "common.hpp"

namespace deak72::legacy {

template <class Real>
struct Domain {
  /// The paper is silent on limits beyond +-a. They are clipped, so that D* stays inside K.
  Domain(const Array<Real>& limits, const Real& cut)
      : a(cut), h(limits.size()), side(limits.size()) {
    for (const int j : loop<Real>(1, h.size())) {
      h(j) = limits(j);
      if (h(j) > a) h(j) = a;
      if (h(j) < -a) h(j) = -a;
      side(j) = h(j) + a;
      volume = volume * side(j);
    }
  }

  Real a;
  Array<Real> h;
  Array<Real> side;  ///< h_j + a
  Real volume = assigned<Real>(1.0);
};

}  // namespace deak72::legacy
