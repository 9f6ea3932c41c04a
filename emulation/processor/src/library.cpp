// The library. EXP, ALOG and SQRT are the emulator's. The rest are assumed as those are: built the
// way of the period from emulated operations, they cost time and carry the machine's error.
#include "deak72/emulation/library.hpp"

#include <numbers>

#include "processor/chosen_unit.hpp"
#include "processor/functions.hpp"
#include "processor/messages.hpp"

namespace deak72::processor {
namespace {

using emulation::Operation;
using emulation::tick;
using Number = emulation::Real<ChosenUnit>;
using Result = emulation::Accumulator<ChosenUnit>;
using std::numbers::pi;

// Below this a series is its first term, to 36 bits, and the square might underflow.
constexpr double kTinyArgument = 0x1p-20;

Number number_in(Value cell) {
  Number number;
  number.value = cell.real();
  return number;
}

Result loaded(const Number& x) {
  tick(Operation::load);
  return {x.value};
}

/// x + x^3 (c1 + c2 x^2 + ...), with the coefficients from the highest down.
Result odd_series(const Number& x, std::initializer_list<double> coefficients) {
  if (abs(x) < kTinyArgument) return loaded(x);
  const Number z = x * x;
  Result sum = z * *coefficients.begin();
  for (const double c : std::span(coefficients).subspan(1)) sum = (sum + c) * z;
  return sum * x + x;
}

/// sin(x + shift pi). It takes off a multiple of pi, and sums Taylor's series to x^15.
Result shifted_sine(const Number& x, double shift) {
  // The first part has 8 bits, so its product with a multiple is exact.
  constexpr double kPiHead = 201.0 / 64;
  constexpr double kPiTail = 9.67653589793238462643e-4;
  if (abs(x) > double{emulation::kMaxInteger})
    throw Halt{"the argument of SIN or COS is too large"};
  emulation::detail::charge_field_work();
  const int n = static_cast<int>(std::floor((x * std::numbers::inv_pi + (shift + 0.5)).value));
  const Number multiple = emulation::detail::floated<ChosenUnit>(n) - shift;
  // In halves, as the machine has no guard digit.
  const Number half = multiple * (kPiHead / 2);
  const Number r = x - half - half - multiple * kPiTail;
  const Result sine = odd_series(r, {-1.0 / 1307674368000, 1.0 / 6227020800, -1.0 / 39916800,
                                     1.0 / 362880, -1.0 / 5040, 1.0 / 120, -1.0 / 6});
  tick(Operation::jump);
  return n % 2 == 0 ? sine : -sine;
}

Result sine(const Number& x) {
  tick(Operation::call);
  return shifted_sine(x, 0);
}

Result cosine(const Number& x) {
  tick(Operation::call);
  return shifted_sine(x, 0.5);
}

/// Reduces the argument to below tan(pi / 12), and sums the series to x^17.
Result reduced_arc_tangent(const Number& x) {
  using std::numbers::sqrt3;
  if (x < 0.0) return -reduced_arc_tangent(-x);
  if (x > 1.0) return pi / 2 - reduced_arc_tangent(1.0 / x);
  const auto series = [](const Number& t) {
    return odd_series(
        t, {1.0 / 17, -1.0 / 15, 1.0 / 13, -1.0 / 11, 1.0 / 9, -1.0 / 7, 1.0 / 5, -1.0 / 3});
  };
  return x > 2 - sqrt3 ? series((x * sqrt3 - 1.0) / (x + sqrt3)) + pi / 6 : series(x);
}

Result arc_tangent(const Number& x) {
  tick(Operation::call);
  return reduced_arc_tangent(x);
}

Result angle(const Number& y, const Number& x) {
  tick(Operation::call);
  if (x.value == 0 && y.value == 0) throw Halt{"both arguments of ATAN2 are zero"};
  if (abs(y) > abs(x)) return (y < 0.0 ? -pi / 2 : pi / 2) - reduced_arc_tangent(x / y);
  const Result to_the_right = reduced_arc_tangent(y / x);
  return x > 0.0 ? to_the_right : to_the_right + (y < 0.0 ? -pi : pi);
}

/// Near zero, where the exponential would cancel, it is Lambert's continued fraction.
Result hyperbolic_tangent(const Number& x) {
  constexpr double kSaturated = 20;  // from here on the result is 1, even as a double
  tick(Operation::call);
  const Number size = abs(x);
  if (size < kTinyArgument) return loaded(x);
  if (size < 0.5) {
    const Number z = x * x;
    return x / (z / (z / (z / (z / (z / 11.0 + 9.0) + 7.0) + 5.0) + 3.0) + 1.0);
  }
  const Result positive = size > kSaturated ? loaded(1.0) : 1.0 - 2.0 / (exp(size + size) + 1.0);
  return x < 0.0 ? -positive : positive;
}

Result exponential(const Number& x) { return exp(x); }

Result logarithm(const Number& x) {
  if (x.value <= 0) throw Halt{"the argument of ALOG or ALOG10 is zero or negative"};
  return alog(x);
}

Result common_logarithm(const Number& x) { return logarithm(x) * std::numbers::log10e; }

Result square_root(const Number& x) {
  if (x.value < 0) throw Halt{"the argument of SQRT is negative"};
  return sqrt(x);
}

Result real_power(const Number& x, const Number& y) {
  tick(Operation::call);
  if (x > 0.0) return exp(alog(x) * y);
  if (x.value < 0) throw Halt{"a negative number is raised to a REAL power"};
  if (y <= 0.0) throw Halt{"zero is raised to a power that is zero or negative"};
  return loaded(0.0);
}

/// By repeated squaring, for an exponent above 0. It never multiplies by 1, which can move a word.
template <class Multiply>
Value repeated_product(Value base, std::int64_t exponent, Multiply times) {
  std::optional<Value> product;
  for (;; base = times(base, base)) {
    tick(Operation::shift);
    tick(Operation::jump, 2);
    if (exponent % 2 == 1) product.emplace(product ? times(*product, base) : base);
    exponent /= 2;
    if (exponent == 0) return *product;
  }
}

Value real_to_integer(Value base, Value exponent) {
  tick(Operation::call);
  tick(Operation::integer);
  tick(Operation::jump, 2);
  if (exponent.integer() == 0) return Cell::of_real(loaded(1.0).value);
  const Number power =
      number_in(repeated_product(base, std::abs(exponent.integer()), [](Value a, Value b) {
        return Cell::of_real(Number(number_in(a) * number_in(b)).value);
      }));
  return Cell::of_real((exponent.integer() < 0 ? 1.0 / power : loaded(power)).value);
}

Value integer_to_integer(Value base, Value exponent) {
  tick(Operation::call);
  tick(Operation::integer, 2);
  tick(Operation::jump, 2);
  if (exponent.integer() == 0) return Cell::of_integer(1);
  if (exponent.integer() < 0) {
    if (base.integer() == 0) emulation::raise(emulation::Fault::divide);
    if (std::abs(base.integer()) > 1) return Cell::of_integer(0);
  }
  return repeated_product(base, std::abs(exponent.integer()), [](Value i, Value j) {
    tick(Operation::integer, 2);
    tick(Operation::short_multiply);
    return Cell::of_integer(within_a_word(i.integer() * j.integer()));
  });
}

template <Result (*function)(const Number&)>
Value of_one_real(Value x, Value /*none*/) {
  return Cell::of_real(function(number_in(x)).value);
}

template <Result (*function)(const Number&, const Number&)>
Value of_two_reals(Value x, Value y) {
  return Cell::of_real(function(number_in(x), number_in(y)).value);
}

}  // namespace

std::span<const LibraryRoutine> library() {
  constexpr Type kReal = Type::real;
  constexpr Type kInteger = Type::integer;
  static const std::vector<LibraryRoutine> kLibrary{
      {"EXP", {kReal}, kReal, of_one_real<exponential>},
      {"ALOG", {kReal}, kReal, of_one_real<logarithm>},
      {"ALOG10", {kReal}, kReal, of_one_real<common_logarithm>},
      {"SQRT", {kReal}, kReal, of_one_real<square_root>},
      {"SIN", {kReal}, kReal, of_one_real<sine>},
      {"COS", {kReal}, kReal, of_one_real<cosine>},
      {"TANH", {kReal}, kReal, of_one_real<hyperbolic_tangent>},
      {"ATAN", {kReal}, kReal, of_one_real<arc_tangent>},
      {"ATAN2", {kReal, kReal}, kReal, of_two_reals<angle>},
      {kIntegerToInteger, {kInteger, kInteger}, kInteger, integer_to_integer},
      {kRealToInteger, {kReal, kInteger}, kReal, real_to_integer},
      {kRealToReal, {kReal, kReal}, kReal, of_two_reals<real_power>},
  };
  return kLibrary;
}

}  // namespace deak72::processor
