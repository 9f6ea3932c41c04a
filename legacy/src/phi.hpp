// The distribution function as the rest of the program calls it.
#pragma once

#include "complement.hpp"
#include "integral_mean.hpp"
#include "relative_frequency.hpp"
#include "vectors.hpp"

namespace deak72::legacy {

template <class Real, class Generator>
Value<Real> run_estimator(Estimator estimator, const Distribution<Real>& normal,
                          const Array<Real>& h, const Accuracy& accuracy,
                          Common<Generator>& common) {
  const Subroutine<Real> subroutine(Routine::phi);
  if (estimator == Estimator::frequency) return relative_frequency(normal, h, accuracy, common);
  if (estimator == Estimator::mean) return integral_mean(normal, h, accuracy, common);
  return complement(normal, h, accuracy, common);
}

/// Levels 1, 2 and 3 are the errors of 10 %, 5 % and 2.5 % of section 2b.
inline Accuracy accuracy_of(int level, const Choices& choices) {
  // The cap matters where the value is near 0, and a relative error is out of reach.
  constexpr int kMostPoints = 100000;
  if (choices.sample_until_bound) return {kMostPoints, true, 0.2 / (1 << level)};
  return {choices.points.at(level - 1)};
}

template <class Real, class Generator>
Real phi(const Distribution<Real>& normal, const Array<Real>& h, int level,
         Common<Generator>& common) {
  if (normal.n == 0) return 1.0;
  const Options& options = common.options;
  common.check_time();
  ++common.counts.evaluations;
  const Accuracy accuracy = accuracy_of(level, options.choices);
  if (options.oracle) return options.oracle(h.to_doubles(), normal.r.to_doubles(), accuracy.points);
  if (options.variant.restart_generator) common.generator = common.first_state;
  const Estimator own = options.program == Program::algol ? Estimator::mean : Estimator::complement;
  return run_estimator(options.choices.estimator.value_or(own), normal, h, accuracy, common).value;
}

/// h_i = g_i(x).
template <class Real>
Array<Real> limits_at(const Data<Real>& data, const Array<Real>& x) {
  Array<Real> h(data.n);
  for (const int i : loop<Real>(1, data.n)) h(i) = dot(data.t, i, x) + data.d(i);
  return h;
}

/// G(x) of (1.3).
template <class Real, class Generator>
struct ChanceFunction {
  Real operator()(const Array<Real>& x, int level) const {
    Real g = phi(normal, limits_at(data, x), level, common);
    if (common.options.variant.bias != 0) g = g + common.options.variant.bias;
    return g;
  }

  const Data<Real>& data;
  Common<Generator>& common;
  Distribution<Real> normal{data.r, common.options.variant};
};

}  // namespace deak72::legacy
