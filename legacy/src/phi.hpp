// The choice among the estimators of section 2a, and among the accuracies of section 2b.
#pragma once

#include "complement.hpp"
#include "integral_mean.hpp"
#include "relative_frequency.hpp"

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
  if (!choices.sequential_test) level = 2;
  if (!choices.sample_until_bound) return {choices.points.at(level - 1)};
  return {kMostPoints, true, allowed_bound(level, choices), choices.absolute_error};
}

}  // namespace deak72::legacy
