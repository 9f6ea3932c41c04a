// Section 2b: is G(P) >= p? Decided with as few points as the phase allows.
#pragma once

#include "chance_function.hpp"

namespace deak72::legacy {

template <class Real, class Generator>
bool sequential_test(const ChanceFunction<Real, Generator>& g, const Array<Real>& point,
                     int phase) {
  charge<Real>(Operation::call);
  ++g.common.counts.steps;
  const Real& p = g.data.p;
  if (!g.common.choices.sequential_test) return g(point, 2) >= p;
  const Real p_1 = assigned(g(point, 1));
  charge_integer_test<Real>();
  if (phase == 1 || abs(p_1 - p) > 0.15) return p_1 >= p;
  const Real p_2 = assigned(g(point, 2));
  charge_integer_test<Real>();
  if (phase == 2 || abs(p_2 - p) > 0.08) return p_2 >= p;
  return g(point, 3) >= p;
}

}  // namespace deak72::legacy
