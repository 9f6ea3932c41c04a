// The mathematical functions. No routine of the 3300's library was found. EXP, ALOG and SQRT are
// the emulator's, built from its operations. Each of the others gives the true value, rounded once,
// so that it is exact wherever that value is a word, and takes an assumed time.
#include "deak72/emulation/library.hpp"

#include <complex>

#include "powers.hpp"
#include "processor/chosen_unit.hpp"
#include "processor/double_precision.hpp"
#include "processor/functions.hpp"
#include "processor/library_times.hpp"
#include "processor/messages.hpp"

namespace deak72::processor {
namespace {

using Complex = std::complex<double>;

// Each of these throws Halt, unless the arguments are in a function's domain. The high part of a
// DOUBLE PRECISION tells its sign, and nearly its size.

void any(Value /*x*/, Value /*y*/) {}

void positive(Value x, Value /*none*/) {
  if (x.real() <= 0) throw Halt{"the argument of ALOG, ALOG10, DLOG or DLOG10 is zero or negative"};
}

void not_negative(Value x, Value /*none*/) {
  if (x.real() < 0) throw Halt{"the argument of SQRT or DSQRT is negative"};
}

/// From here on two REALs are a radian or more apart.
void angle(Value x, Value /*none*/) {
  if (std::abs(x.real()) >= (ChosenUnit::is_ieee() ? 0x1p52 : 0x1p35)) {
    throw Halt{"the argument of SIN, COS or TAN is too large"};
  }
}

void sine_or_cosine(Value x, Value /*none*/) {
  if (abs(DoublePrecision::in(x)) > DoublePrecision{1}) {
    throw Halt{"the argument of an arc sine or an arc cosine is above 1 in size"};
  }
}

void not_both_zero(Value y, Value x) {
  if (x.real() == 0 && y.real() == 0) throw Halt{"both arguments of ATAN2 or DATAN2 are zero"};
}

void not_complex_zero(Value z, Value /*none*/) {
  if (z.real() == 0 && z.second.real() == 0) throw Halt{"the argument of CLOG is zero"};
}

void base_and_exponent(Value x, Value y) {
  if (x.real() < 0) throw Halt{"a negative number is raised to a REAL power"};
  if (x.real() == 0 && y.real() <= 0) {
    throw Halt{"zero is raised to a power that is zero or negative"};
  }
}

/// A zero is +0, as the machine's own results are.
Cell word_for(double value) { return Cell::of_real(ChosenUnit::from_double(value + 0.0)); }

/// A minus zero chooses no side of a cut.
Complex complex_in(Value z) { return {z.first.real() + 0.0, z.second.real() + 0.0}; }

// These give a function of numbers the shape of a library routine.

template <double (*function)(double)>
Value of_real(Value x, Value /*none*/) {
  return word_for(function(x.real()));
}

template <DoublePrecision (*function)(DoublePrecision)>
Value of_double(Value x, Value /*none*/) {
  return function(DoublePrecision::in(x)).value();
}

template <DoublePrecision (*function)(DoublePrecision, DoublePrecision)>
Value of_two_doubles(Value x, Value y) {
  return function(DoublePrecision::in(x), DoublePrecision::in(y)).value();
}

template <Complex (*function)(const Complex&)>
Value of_complex(Value z, Value /*none*/) {
  const Complex result = function(complex_in(z));
  return {word_for(result.real()), word_for(result.imag())};
}

/// The emulator's routine counts its own time. Its method is good for 36 bits only, so with
/// doubles the value is the host's.
template <auto routine, double (*function)(double)>
Value emulated(Value x, Value /*none*/) {
  emulation::Real<ChosenUnit> argument;
  argument.value = x.real();
  const double word = routine(argument).value;
  return Cell::of_real(ChosenUnit::is_ieee() ? ChosenUnit::from_double(function(x.real())) : word);
}

Value real_angle(Value y, Value x) { return word_for(std::atan2(y.real() + 0.0, x.real())); }

Value real_power(Value x, Value y) {
  const double power = std::pow(x.real(), y.real());
  if (power == 0 && x.real() != 0) emulation::tick(Operation::underflow);
  return word_for(power);
}

Value modulus(Value z, Value /*none*/) { return word_for(std::abs(complex_in(z))); }

/// By the standard's formula, as AMOD is.
DoublePrecision remainder_of(DoublePrecision a, DoublePrecision b) { return a - trunc(a / b) * b; }

template <auto function, Tally time, auto domain = any>
Value routine(Value x, Value y) {
  domain(x, y);
  charge(time);
  return function(x, y);
}

}  // namespace

std::span<const LibraryRoutine> library() {
  namespace detail = emulation::detail;
  constexpr Type kI = Type::integer;
  constexpr Type kR = Type::real;
  constexpr Type kD = Type::double_precision;
  constexpr Type kC = Type::complex;
  // An arc sine takes a root and an arc tangent, and a power a logarithm and an exponential.
  constexpr auto kArcSine = routine<of_real<std::asin>, kRealRoot + kRealQuotient, sine_or_cosine>;
  constexpr auto kArcCosine =
      routine<of_real<std::acos>, kRealRoot + kRealQuotient, sine_or_cosine>;
  constexpr auto kDoubleArcSine =
      routine<of_double<asin>, kDoubleRoot + kDoubleQuotient, sine_or_cosine>;
  constexpr auto kDoubleArcCosine =
      routine<of_double<acos>, kDoubleRoot + kDoubleQuotient, sine_or_cosine>;
  // A COMPLEX exponential, sine or cosine takes a REAL one of each.
  constexpr Tally kComplexSeries = kRealQuotient + 2 * kRealSeries;

  static const std::vector<LibraryRoutine> kLibrary{
      {"EXP", {kR}, kR, emulated<detail::exp<ChosenUnit>, std::exp>},
      {"ALOG", {kR}, kR, routine<emulated<detail::alog<ChosenUnit>, std::log>, Tally{}, positive>},
      {"SQRT",
       {kR},
       kR,
       routine<emulated<detail::sqrt<ChosenUnit>, std::sqrt>, Tally{}, not_negative>},
      {"ALOG10", {kR}, kR, routine<of_real<std::log10>, kRealQuotient, positive>},
      {"SIN", {kR}, kR, routine<of_real<std::sin>, kRealSeries, angle>},
      {"COS", {kR}, kR, routine<of_real<std::cos>, kRealSeries, angle>},
      {"TAN", {kR}, kR, routine<of_real<std::tan>, kRealQuotient, angle>},
      {"ASIN", {kR}, kR, kArcSine},
      {"ARSIN", {kR}, kR, kArcSine},
      {"ACOS", {kR}, kR, kArcCosine},
      {"ARCOS", {kR}, kR, kArcCosine},
      {"ATAN", {kR}, kR, routine<of_real<std::atan>, kRealQuotient>},
      {"ATAN2", {kR, kR}, kR, routine<real_angle, kRealQuotient, not_both_zero>},
      {"SINH", {kR}, kR, routine<of_real<std::sinh>, kRealQuotient>},
      {"COSH", {kR}, kR, routine<of_real<std::cosh>, kRealQuotient>},
      {"TANH", {kR}, kR, routine<of_real<std::tanh>, kRealQuotient>},

      {"DEXP", {kD}, kD, routine<of_double<exp>, kDoubleQuotient>},
      {"DLOG", {kD}, kD, routine<of_double<log>, kDoubleQuotient, positive>},
      {"DSQRT", {kD}, kD, routine<of_double<sqrt>, kDoubleRoot, not_negative>},
      {"DLOG10", {kD}, kD, routine<of_double<log10>, kDoubleQuotient, positive>},
      {"DSIN", {kD}, kD, routine<of_double<sin>, kDoubleSeries, angle>},
      {"DCOS", {kD}, kD, routine<of_double<cos>, kDoubleSeries, angle>},
      {"DTAN", {kD}, kD, routine<of_double<tan>, kDoubleQuotient, angle>},
      {"DASIN", {kD}, kD, kDoubleArcSine},
      {"DARSIN", {kD}, kD, kDoubleArcSine},
      {"DACOS", {kD}, kD, kDoubleArcCosine},
      {"DARCOS", {kD}, kD, kDoubleArcCosine},
      {"DATAN", {kD}, kD, routine<of_double<atan>, kDoubleQuotient>},
      {"DATAN2", {kD, kD}, kD, routine<of_two_doubles<atan2>, kDoubleQuotient, not_both_zero>},
      {"DSINH", {kD}, kD, routine<of_double<sinh>, kDoubleQuotient>},
      {"DCOSH", {kD}, kD, routine<of_double<cosh>, kDoubleQuotient>},
      {"DTANH", {kD}, kD, routine<of_double<tanh>, kDoubleQuotient>},
      {"DMOD",
       {kD, kD},
       kD,
       routine<of_two_doubles<remainder_of>, kDoubleDivide + kDoubleMultiply + kDoubleAdd>},

      {"CABS", {kC}, kR, routine<modulus, kModulus>},
      {"CEXP", {kC}, kC, routine<of_complex<std::exp>, kComplexSeries>},
      {"CLOG",
       {kC},
       kC,
       routine<of_complex<std::log>, kModulus + 2 * kRealQuotient, not_complex_zero>},
      {"CSQRT", {kC}, kC, routine<of_complex<std::sqrt>, 2 * kModulus>},
      {"CSIN", {kC}, kC, routine<of_complex<std::sin>, kComplexSeries>},
      {"CCOS", {kC}, kC, routine<of_complex<std::cos>, kComplexSeries>},

      {kIntegerToInteger, {kI, kI}, kI, integer_to_integer},
      {kRealToInteger, {kR, kI}, kR, real_to_integer},
      {"D**I", {kD, kI}, kD, double_to_integer},
      {"C**I", {kC, kI}, kC, complex_to_integer},
      {kRealToReal, {kR, kR}, kR, routine<real_power, 2 * kRealQuotient, base_and_exponent>},
      {"D**D", {kD, kD}, kD, routine<of_two_doubles<pow>, 2 * kDoubleQuotient, base_and_exponent>},
  };
  return kLibrary;
}

}  // namespace deak72::processor
