// Section 2a, method I: the share N_1 / N of normal vectors that fall in D.
#pragma once

#include "distribution.hpp"
#include "normal_number.hpp"
#include "sample.hpp"

namespace deak72::legacy {

template <class Real, class Generator>
Value<Real> relative_frequency(const Distribution<Real>& normal, const Array<Real>& h,
                               const Accuracy& accuracy, Common<Generator>& common) {
  const NormalNumber<Real> normal_number(common.choices);
  Array<Real> eta(normal.n);
  Sample<Real> sample(accuracy, 0.0, 1.0, common.counts);
  do {
    {
      const Section<Real> section(Routine::draw);
      for (const int j : loop<Real>(1, normal.n)) eta(j) = normal_number(common.generator);
    }
    bool inside = true;
    charge_integer_assignment<Real>();
    for (const int k : loop<Real>(1, normal.n)) {
      Real x = assigned<Real>(0.0);  // (2.4)
      for (const int j : loop<Real>(1, k)) x = x + normal.factor(k, j) * eta(j);
      if (x > h(k)) {
        inside = false;
        charge_integer_assignment<Real>();
      }
    }
    charge_logical_test<Real>();
    if (inside) {
      sample.add(1.0);
      charge_logical_test<Real>();  // whether the square is wanted
    }
  } while (sample.wants_more());
  return sample.result();
}

}  // namespace deak72::legacy
