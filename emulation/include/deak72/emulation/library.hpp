// ABS, EXP, ALOG and SQRT. No routine of the 3300's library was found, so these are assumed: built
// the way of the period from emulated operations, they cost time and carry the machine's error.
#pragma once

#include <cmath>
#include <numbers>

#include "deak72/emulation/real.hpp"

namespace deak72::emulation {
namespace detail {

/// Taking an exponent field out, putting one in, IFIX and FLOAT: a few integer steps each.
[[gnu::always_inline]] inline void charge_field_work() {
  tick(Operation::integer, 2);
  tick(Operation::shift, 2);
  tick(Operation::jump);
}

template <Emulated T, class Unit = typename T::Unit>
[[gnu::always_inline]] inline Accumulator<Unit> times_power_of_two(const T& x, const auto& power) {
  charge_field_work();
  return {Unit::scale(x.value, power)};
}

template <class Unit>
[[gnu::always_inline]] inline int exponent_of(const Real<Unit>& x) {
  charge_field_work();
  return Unit::exponent(x.value);
}

template <class Unit>
[[gnu::always_inline]] inline Accumulator<Unit> floated(const auto& n) {
  charge_field_work();
  return {Unit::from_integer(n)};
}

// ln 2 in two parts. The first has 9 bits, so its product with an exponent is exact.
inline constexpr double kLn2Head = 355.0 / 512;
inline constexpr double kLn2Tail = std::numbers::ln2 - kLn2Head;

// The [4/4] Pade form for exp r is P(r) / P(-r), with P(r) = 1680 + 840 r + 180 r^2 + 20 r^3 + r^4.
// With P = even + odd, that is 2 (1/2 + odd / (even - odd)). kPadeK is the coefficient of r^K.
inline constexpr double kPade0 = 1680;
inline constexpr double kPade1 = 840;
inline constexpr double kPade2 = 180;
inline constexpr double kPade3 = 20;

/// exp x = 2^n exp r with |r| <= ln 2 / 2, and the Pade form for exp r.
template <class Unit>
Accumulator<Unit> exp_in_range(const Real<Unit>& x) {
  constexpr int kOffset = 2048;  // IFIX truncates, which rounds only above zero
  charge_field_work();
  const auto n = Unit::to_integer((x * std::numbers::log2e + (kOffset + 0.5)).value) - kOffset;
  const Real<Unit> multiple = floated<Unit>(n);
  // In halves: the machine has no guard digit, and one larger than x would cost x its last bit.
  const Real<Unit> half = multiple * (kLn2Head / 2);
  const Real<Unit> r = x - half - half - multiple * kLn2Tail;
  const Real<Unit> z = r * r;
  const Real<Unit> odd = (z * kPade3 + kPade1) * r;
  return times_power_of_two(odd / ((z + kPade2) * z + kPade0 - odd) + 0.5, n + 1);
}

template <class Unit>
Accumulator<Unit> exp(const Real<Unit>& x) {
  tick(Operation::call);
  // A cheap test of the exponent field: beyond 1024 the result is far outside the range.
  if (exponent_of(x) > 10) {
    if (x > 0.0) raise(Fault::exponent);
    tick(Operation::underflow);
    return {};
  }
  return exp_in_range(x);
}

/// x = 2^n f with f in [sqrt 1/2, sqrt 2), and the series in s = (f - 1) / (f + 1).
template <class Unit>
Accumulator<Unit> alog(const Real<Unit>& x) {
  tick(Operation::call);
  if (x <= 0.0) raise(Fault::argument);
  int n = exponent_of(x);
  if (times_power_of_two(x, -n) < std::numbers::sqrt2 / 2) --n;
  const Real<Unit> f = times_power_of_two(x, -n);
  const Real<Unit> s = (f - 0.5 - 0.5) / (f + 1.0);
  const Real<Unit> z = s * s;
  const Real<Unit> series =
      (((((z * (2.0 / 13) + 2.0 / 11) * z + 2.0 / 9) * z + 2.0 / 7) * z + 2.0 / 5) * z + 2.0 / 3) *
          z * s +
      times_power_of_two(s, 1);
  const Real<Unit> multiple = floated<Unit>(n);
  return multiple * kLn2Tail + series + multiple * kLn2Head;
}

/// The CDC 3600's method (Cody, CACM 7, 1964; known second-hand): reduce to [1/2, 2), start from a
/// rational form, and take two Newton steps.
template <class Unit>
Accumulator<Unit> sqrt(const Real<Unit>& x) {
  tick(Operation::call);
  if (x <= 0.0) {
    if (x < 0.0) raise(Fault::argument);
    return {};
  }
  const int n = exponent_of(x) >> 1;
  const Real<Unit> f = times_power_of_two(x, -2 * n);
  Real<Unit> y = 3.0903156 - 8.5500505 / (f + 3.0903156);
  y = times_power_of_two(f / y + y, -1);
  return times_power_of_two(f / y + y, n - 1);
}

}  // namespace detail

template <Emulated T>
Accumulator<typename T::Unit> exp(const T& x) {
  return detail::exp<typename T::Unit>(x);
}

template <Emulated T>
Accumulator<typename T::Unit> alog(const T& x) {
  return detail::alog<typename T::Unit>(x);
}

template <Emulated T>
Accumulator<typename T::Unit> sqrt(const T& x) {
  return detail::sqrt<typename T::Unit>(x);
}

template <Emulated T>
Accumulator<typename T::Unit> abs(const T& x) {
  tick(Operation::load);
  tick(Operation::jump);
  return {x.value < typename T::Unit::Value{} ? -x.value : x.value};
}

// On plain double, the same text calls the host's library.
inline double exp(double x) { return std::exp(x); }
inline double alog(double x) { return std::log(x); }
inline double sqrt(double x) { return std::sqrt(x); }
inline double abs(double x) { return std::abs(x); }

}  // namespace deak72::emulation
