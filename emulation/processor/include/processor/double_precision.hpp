// DOUBLE PRECISION. Its format on this machine is not known, so all of this is assumed: a number
// has twice the fraction of a REAL, and is kept as two REALs whose sum it is.
#pragma once

#include <cmath>
#include <compare>
#include <optional>
#include <string>

#include "processor/cell.hpp"

namespace deak72::processor {

/// The parts have one sign, so numbers compare as their parts do. Near the bottom of the range the
/// low part underflows first, and the number keeps fewer digits.
struct DoublePrecision {
  double high = 0;  ///< The number, cut toward zero to a REAL.
  double low = 0;

  static DoublePrecision in(Value value) { return {value.first.half(), value.second.half()}; }
  Value value() const { return {Cell::of_real(high), Cell::of_real(low)}; }

  DoublePrecision operator-() const { return {-high, -low}; }
  // NOLINTNEXTLINE(modernize-use-nullptr): the check misreads the 0 that this compares with.
  auto operator<=>(const DoublePrecision&) const = default;
};

// Each result is rounded once, to the nearest. They raise the machine's faults, and count an
// underflow, but leave their time to the caller.
DoublePrecision operator+(DoublePrecision a, DoublePrecision b);
inline DoublePrecision operator-(DoublePrecision a, DoublePrecision b) { return a + -b; }
DoublePrecision operator*(DoublePrecision a, DoublePrecision b);
DoublePrecision operator/(DoublePrecision a, DoublePrecision b);

inline DoublePrecision abs(DoublePrecision x) { return std::signbit(x.high) ? -x : x; }
inline DoublePrecision trunc(DoublePrecision x) {
  return {std::trunc(x.high) + 0.0, std::trunc(x.low) + 0.0};
}

// The argument must be in the function's domain.
DoublePrecision sqrt(DoublePrecision x);
DoublePrecision exp(DoublePrecision x);
DoublePrecision log(DoublePrecision x);
DoublePrecision log10(DoublePrecision x);
DoublePrecision pow(DoublePrecision x, DoublePrecision y);
DoublePrecision sin(DoublePrecision x);
DoublePrecision cos(DoublePrecision x);
DoublePrecision tan(DoublePrecision x);
DoublePrecision asin(DoublePrecision x);
DoublePrecision acos(DoublePrecision x);
DoublePrecision atan(DoublePrecision x);
DoublePrecision atan2(DoublePrecision y, DoublePrecision x);
DoublePrecision sinh(DoublePrecision x);
DoublePrecision cosh(DoublePrecision x);
DoublePrecision tanh(DoublePrecision x);

/// Of digits with a point and an exponent, as in 1.5E3. Nothing, if it is too large or too long.
std::optional<DoublePrecision> double_precision_from(const std::string& decimal);

/// The number's size to so many decimals, as in 1.500e+03.
std::string scientific(DoublePrecision x, int decimals);

}  // namespace deak72::processor
