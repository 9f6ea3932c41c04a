// (2.8) and (2.9): one minus the integral over K - D*, with the skip (2.10).
#pragma once

#include "domain.hpp"
#include "points_ahead.hpp"
#include "sample.hpp"

namespace deak72::legacy {

/// Step 1: a uniform point of K. It is outside D* if any of its coordinates is beyond its limit,
/// and the result says how many are.
template <class Real, class Number, class Generator>
[[gnu::always_inline]] inline auto point_of_cube(const Domain<Real>& domain, const Real& two_a,
                                                 Array<Number>& v, Generator& generator) {
  Integer<Number> beyond{};
  for (const int j : loop<Real>(1, v.size())) {
    v(j) = ranf<Number>(generator) * two_a - domain.a;
    beyond += v(j) > domain.h(j);
  }
  charge<Real>(Operation::integer, 3);  // clearing and testing the flag
  charge<Real>(Operation::jump);
  return beyond;
}

/// Points of K, until one falls outside D*.
template <class Real>
[[gnu::always_inline]] inline void draw_outside(auto& points) {
  const int beyond = points.draw();
  const Section<Real> section(Routine::draw);
  charge_integer_assignment<Real>(beyond);  // each of them sets the flag
}

/// The S above which (2.10) is below I_1 / (1000 N). The printed condition has two misprints;
/// this is (2.10) solved for S.
template <class Real>
Real skip_threshold(const Distribution<Real>& normal, const Real& t, const Real& i_1) {
  return -2.0 * normal.det * alog(i_1 * normal.divisor / (1000.0 * t));
}

template <class Real, class Generator>
Value<Real> complement(const Distribution<Real>& normal, const Array<Real>& h,
                       const Accuracy& accuracy, Common<Generator>& common) {
  const Choices& choices = common.choices;
  const Domain<Real> domain(h, common.constants.a);
  const Real two_a = domain.a + domain.a;
  Real cube = assigned<Real>(1.0);
  for ([[maybe_unused]] const int j : loop<Real>(1, normal.n)) cube = cube * two_a;
  const Real t = cube - domain.volume;
  if (t < cube * 0.001) return {1.0, 0.0};  // ours: step 1 would never end

  Real threshold = skip_threshold<Real>(normal, t, choices.skip_i1);
  const auto trial = [&](auto& v, auto& generator) {
    return point_of_cube(domain, two_a, v, generator);
  };
  auto points = points_of(normal, trial, common.generator);
  Sample<Real> theta_2(accuracy, 1.0, -t / normal.divisor, common.counts);
  do {
    if (choices.running_i1 && theta_2.batch_ended()) {
      const Real i_1 = 1.0 - theta_2.result().value;
      if (i_1 > 0.0) threshold = skip_threshold(normal, t, i_1);
    }
    draw_outside<Real>(points);
    const Real s = points.form();
    const Section<Real> section(Routine::exponential);
    if (choices.skip && s >= threshold) {
      ++common.counts.skipped;
    } else {
      theta_2.add(points.exponential(s));
    }
  } while (theta_2.wants_more());
  return theta_2.result();
}

}  // namespace deak72::legacy
