// (2.6): the volume of D* times the mean of the density at uniform points of D*.
#pragma once

#include "domain.hpp"
#include "quadratic_form.hpp"
#include "sample.hpp"

namespace deak72::legacy {

template <class Real, class Generator>
Value<Real> integral_mean(const Distribution<Real>& normal, const Array<Real>& h,
                          const Accuracy& accuracy, Common<Generator>& common) {
  const Domain<Real> domain(h, common.constants.a);
  if (domain.volume <= 0.0) return {};
  Array<Real> v(normal.n);
  Sample<Real> theta_1(accuracy, 0.0, domain.volume / normal.divisor, common.counts);
  do {
    {
      const Section<Real> section(Routine::draw);
      for (const int j : loop<Real>(1, normal.n)) {
        v(j) = ranf<Real>(common.generator) * domain.side(j) - domain.a;
      }
    }
    const Real s = quadratic_form(normal, v);
    const Section<Real> section(Routine::exponential);
    theta_1.add(exp(s * normal.exponent_factor));
  } while (theta_1.wants_more());
  return theta_1.result();
}

}  // namespace deak72::legacy
