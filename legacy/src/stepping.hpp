// Section 2b: step along the half-line until G < p, go back two points, halve the step, and so on
// from delta = epsilon down to epsilon / 2^6.
#pragma once

#include <optional>

#include "sequential_test.hpp"

namespace deak72::legacy {

template <class Real, class Generator>
Real stepping(const ChanceFunction<Real, Generator>& g, const Array<Real>& x, const Array<Real>& s,
              const std::optional<Real>& lambda_min, const Real& epsilon, int phase) {
  charge<Real>(Operation::call);
  constexpr int kMostSteps = 100000;
  const int divisor = g.common.constants.step_divisor;
  Array<Real> point(x.size());
  Real lambda = assigned<Real>(0.0);
  Real delta = assigned(epsilon);
  for (int divided = 1;; divided *= divisor) {
    int j = 1;
    for (;; ++j) {
      if (j > kMostSteps) throw Halt{Status::limit, "the half-line never left the region"};
      const Real trial = lambda + to_real<Real>(j) * delta;
      if (lambda_min && trial > *lambda_min) break;  // outside (2.12), whatever G is
      along(x, trial, s, point);
      g.common.progress = {g.common.progress.stage, to_double(trial), to_double(delta), divided};
      if (!sequential_test(g, point, phase)) break;
      charge<Real>(Operation::loop_pass);
    }
    int strides = j - g.common.choices.step_back;
    if (g.common.choices.back_within_round && strides < 0) strides = 0;
    lambda = lambda + to_real<Real>(strides) * delta;
    if (lambda < 0.0) lambda = 0.0;
    charge<Real>(Operation::loop_pass);
    if (divided >= 64) return lambda;
    delta = delta / to_real<Real>(divisor);
  }
}

}  // namespace deak72::legacy
