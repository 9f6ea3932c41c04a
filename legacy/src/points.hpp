// Section 2a: the steps that (2.6) and (2.9) take for each point.
#pragma once

#include <type_traits>

#include "quadratic_form.hpp"

namespace deak72::legacy {

/// The density at a point whose quadratic form is S, but for its divisor.
template <class Real, class Number>
[[gnu::always_inline]] inline auto exponential_of(const Distribution<Real>& normal,
                                                  const Number& s) {
  return exp(s * normal.exponent_factor);
}

/// `Trial` is step 1: `trial(v, generator)` makes a point v from n uniform numbers. If it returns a
/// count, a point for which that is 0 is rejected.
template <class Real, class Generator, class Trial>
class Points {
 public:
  Points(const Distribution<Real>& normal, const Trial& trial, Generator& generator)
      : normal_(normal), trial_(trial), generator_(generator), v_(normal.n) {}

  /// Goes on to the next point that is not rejected, and returns its count.
  [[gnu::always_inline]] int draw() {
    const Section<Real> section(Routine::draw);
    int count = 0;
    if constexpr (kRejects) {
      while (count == 0) count = trial_(v_, generator_);
    } else {
      trial_(v_, generator_);
    }
    return count;
  }

  [[gnu::always_inline]] Real form() const { return quadratic_form(normal_, v_); }
  [[gnu::always_inline]] auto exponential(const Real& s) const {
    return exponential_of(normal_, s);
  }

 protected:
  static constexpr bool kRejects =
      !std::is_void_v<std::invoke_result_t<Trial, Array<Real>&, Generator&>>;

  const Distribution<Real>& normal_;
  Trial trial_;
  Generator& generator_;
  Array<Real> v_;
};

}  // namespace deak72::legacy
