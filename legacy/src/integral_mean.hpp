// (2.6): the volume of D* times the mean of the density at uniform points of D*.
#pragma once

#include "domain.hpp"
#include "points_ahead.hpp"
#include "sample.hpp"

namespace deak72::legacy {

template <class Real, class Generator>
Value<Real> integral_mean(const Distribution<Real>& normal, const Array<Real>& h,
                          const Accuracy& accuracy, Common<Generator>& common) {
  const Domain<Real> domain(h, common.constants.a);
  if (domain.volume <= 0.0) return {};
  const auto point_of_domain = [&]<class Number>(Array<Number>& v, auto& generator) {
    for (const int j : loop<Real>(1, normal.n)) {
      v(j) = ranf<Number>(generator) * domain.side(j) - domain.a;
    }
  };
  auto points = points_of(normal, point_of_domain, common.generator);
  Sample<Real> theta_1(accuracy, 0.0, domain.volume / normal.divisor, common.counts);
  do {
    points.draw();
    const Real s = points.form();
    const Section<Real> section(Routine::exponential);
    theta_1.add(points.exponential(s));
  } while (theta_1.wants_more());
  return theta_1.result();
}

}  // namespace deak72::legacy
