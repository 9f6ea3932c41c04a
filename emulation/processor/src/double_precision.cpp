// The one file of the processor that uses Boost.Multiprecision, which is slow to compile.
#include "processor/double_precision.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "processor/chosen_unit.hpp"

namespace deak72::processor {
namespace {

namespace multiprecision = boost::multiprecision;

template <unsigned bits>
using Float =
    multiprecision::number<multiprecision::cpp_bin_float<bits, multiprecision::digit_base_2>,
                           multiprecision::et_off>;

constexpr int kDoubleBits = std::numeric_limits<double>::digits;

/// A function is worked out with bits to spare, so that a value that fits comes out exactly.
using Wide = Float<3 * kDoubleBits>;

// Boost's own conversions from and to a double take longer than its arithmetic, so this and
// parts_of() go by the fraction and the exponent.
template <class Number>
Number number_of(double part) {
  Number number;
  if (part == 0) return number;
  int exponent = 0;
  const double fraction = std::frexp(std::abs(part), &exponent);
  number.backend().bits() =
      static_cast<multiprecision::limb_type>(fraction * (1ULL << kDoubleBits));
  eval_left_shift(number.backend().bits(), std::numeric_limits<Number>::digits - kDoubleBits);
  number.backend().exponent() = exponent - 1;
  number.backend().sign() = part < 0;
  return number;
}

template <class Number>
Number number_of(DoublePrecision x) {
  const auto high = number_of<Number>(x.high);
  return x.low == 0 ? high : high + number_of<Number>(x.low);
}

template <unsigned bits>
DoublePrecision parts_of(const Float<bits>& x) {
  constexpr int kHalf = bits / 2;
  if (x == 0) return {};
  if (!isfinite(x)) emulation::raise(emulation::Fault::exponent);
  const auto whole = *x.backend().bits().limbs();
  const auto low_bits = static_cast<double>(static_cast<std::uint64_t>(whole) % (1ULL << kHalf));
  const auto high_bits = static_cast<double>(static_cast<std::uint64_t>(whole >> kHalf));
  const int exponent = x.backend().exponent() + 1;
  if (exponent < -emulation::kMaxExponent) {
    emulation::tick(emulation::Operation::underflow);
    return {};
  }
  const double high = ChosenUnit::scale(high_bits, exponent - kHalf);
  const double low = std::ldexp(low_bits, exponent - 2 * kHalf);
  // The loss of a low part is not counted as an underflow.
  const DoublePrecision size{high, std::isnormal(low) ? low : 0};
  return x.backend().sign() ? -size : size;
}

/// Calls `work` with a zero of the type that has twice the bits of this run's REAL.
template <class Work>
DoublePrecision at_double_length(Work work) {
  return ChosenUnit::is_ieee() ? parts_of(work(Float<2 * kDoubleBits>()))
                               : parts_of(work(Float<2 * emulation::kFractionBits>()));
}

template <class Operation>
DoublePrecision operate(DoublePrecision a, DoublePrecision b, Operation operation) {
  return at_double_length([&]<class Number>(const Number&) -> Number {
    return operation(number_of<Number>(a), number_of<Number>(b));
  });
}

Wide wide(DoublePrecision x) { return number_of<Wide>(x); }

DoublePrecision rounded(const Wide& x) {
  return at_double_length([&]<class Number>(const Number&) { return Number(x); });
}

/// Far outside the range the size no longer matters, and Boost would take long over it.
Wide exponential(const Wide& x) {
  constexpr int kBeyondTheRange = 1000;
  return exp(std::clamp<Wide>(x, -kBeyondTheRange, kBeyondTheRange));
}

/// Below this an odd function is its argument, and above it its formula loses only spare bits.
bool is_tiny(DoublePrecision x) {
  return std::abs(x.high) < (ChosenUnit::is_ieee() ? 0x1p-54 : 0x1p-37);
}

}  // namespace

DoublePrecision operator+(DoublePrecision a, DoublePrecision b) {
  return operate(a, b, std::plus());
}

DoublePrecision operator*(DoublePrecision a, DoublePrecision b) {
  return operate(a, b, std::multiplies());
}

DoublePrecision operator/(DoublePrecision a, DoublePrecision b) {
  if (b.high + b.low == 0) emulation::raise(emulation::Fault::divide);
  return operate(a, b, std::divides());
}

DoublePrecision sqrt(DoublePrecision x) { return rounded(sqrt(wide(x))); }
DoublePrecision exp(DoublePrecision x) { return rounded(exponential(wide(x))); }
DoublePrecision log(DoublePrecision x) { return rounded(log(wide(x))); }
DoublePrecision log10(DoublePrecision x) { return rounded(log10(wide(x))); }
DoublePrecision pow(DoublePrecision x, DoublePrecision y) {
  return x.high == 0 ? DoublePrecision{} : rounded(exponential(log(wide(x)) * wide(y)));
}

DoublePrecision sin(DoublePrecision x) { return rounded(sin(wide(x))); }
DoublePrecision cos(DoublePrecision x) { return rounded(cos(wide(x))); }
DoublePrecision tan(DoublePrecision x) { return rounded(tan(wide(x))); }
DoublePrecision asin(DoublePrecision x) { return rounded(asin(wide(x))); }
DoublePrecision acos(DoublePrecision x) { return rounded(acos(wide(x))); }
DoublePrecision atan(DoublePrecision x) { return rounded(atan(wide(x))); }
DoublePrecision atan2(DoublePrecision y, DoublePrecision x) {
  return rounded(atan2(wide(y), wide(x)));
}

DoublePrecision sinh(DoublePrecision x) {
  const Wide power = exponential(wide(x));
  return is_tiny(x) ? x : rounded((power - 1 / power) / 2);
}

DoublePrecision cosh(DoublePrecision x) {
  const Wide power = exponential(wide(x));
  return rounded((power + 1 / power) / 2);
}

DoublePrecision tanh(DoublePrecision x) {
  const Wide power = exponential(2 * wide(x));
  return is_tiny(x) ? x : rounded((power - 1) / (power + 1));
}

std::optional<DoublePrecision> double_precision_from(const std::string& decimal) {
  // The REAL's reader checks the text and the range.
  const std::optional<double> single = ChosenUnit::from_decimal(decimal);
  if (!single) return std::nullopt;
  if (*single == 0) return DoublePrecision{*single};
  return rounded(Wide(decimal));
}

std::string scientific(DoublePrecision x, int decimals) {
  return abs(wide(x)).str(decimals, std::ios_base::scientific);
}

}  // namespace deak72::processor
