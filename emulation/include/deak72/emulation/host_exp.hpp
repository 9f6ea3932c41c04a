// EXP of library.hpp under the rule cdc, with the same words and counts in less time. Each step
// of it waits for the one before, and most of them need less than a general operation: some are
// exact, and in most sums the larger operand is known beforehand.
//
// exp x = 2^(n + 1) (1/2 + odd / (even - odd)), where r = x - n ln 2, and odd and even are the two
// parts of the Pade form's polynomial in r, whose coefficients library.hpp gives.
#pragma once

#include <algorithm>

#include "deak72/emulation/host_unit.hpp"
#include "deak72/emulation/library.hpp"

namespace deak72::emulation {
namespace detail {

using CdcUnit = CdcOnHost<Rounding::cdc>;

/// The machine's sum, if it is positive, `large` is in the binade of the constant `near`, and
/// neither the sum nor `small` is above that binade.
[[gnu::always_inline]] inline HostWord sum_near(double near, double large, HostWord small) {
  const double binade = CdcUnit::to_double(HostWord::of(near).binade());
  // Less than a word's last bit, so it moves nothing but a tie.
  constexpr double kNudge = 0x1p-45;
  const double x = CdcUnit::to_double(small);
  const double upward = std::max(x * (1 + kNudge), x * (1 - kNudge));
  const double shifter = binade * 0x1.8p17;  // a sum with it has no bits that a word lacks
  return HostWord::of(large + shifter + upward - shifter);
}

[[gnu::always_inline]] inline HostWord plus_small(double constant, HostWord small) {
  return sum_near(constant, constant, small);
}

[[gnu::always_inline]] inline void charge_for_exp() {
  tick(Operation::call);
  for (int step = 0; step < 4; ++step) charge_field_work();
  tick(Operation::float_add, 9);
  tick(Operation::float_multiply, 7);
  tick(Operation::float_divide);
  tick(Operation::load, 8);
  tick(Operation::store, 7);
}

inline Accumulator<CdcUnit> exp_on_host(const Real<CdcUnit>& argument) {
  using U = CdcUnit;
  const double x = to_double(argument);
  const double doublings = x * std::numbers::log2e;
  const double n = doublings + kToWhole - kToWhole;  // the nearest whole number
  // Near a half the machine's own rounding decides n, and far out the result may not fit.
  if (!(std::abs(doublings - n) < 0.5 - 0x1p-20 && std::abs(x) < 512)) return detail::exp(argument);

  charge_for_exp();
  const HostWord tail = U::multiply(HostWord::of(n), U::from_double(kLn2Tail));
  const HostWord r = U::add(HostWord::of(x - n * kLn2Head), -tail);
  const HostWord z = U::multiply(r, r);
  const HostWord odd = U::multiply(plus_small(kPade1, U::multiply(z, HostWord::of(kPade3))), r);
  const HostWord even = plus_small(kPade0, U::multiply(plus_small(kPade2, z), z));
  const HostWord quotient = U::divide(odd, sum_near(kPade0, U::to_double(even), -odd));
  return {U::scale(plus_small(0.5, quotient), static_cast<int>(n) + 1)};
}

}  // namespace detail

template <Emulated T>
requires std::same_as<typename T::Unit, detail::CdcUnit> Accumulator<detail::CdcUnit> exp(
    const T& x) {
  return detail::exp_on_host(x);
}

}  // namespace deak72::emulation
