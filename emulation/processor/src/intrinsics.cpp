// What each intrinsic function gives, and the instructions that it is assumed to take.
#include <algorithm>

#include "processor/chosen_unit.hpp"
#include "processor/double_precision.hpp"
#include "processor/functions.hpp"

namespace deak72::processor {
namespace {

Value abs(Value a, Value /*none*/) { return Cell::of_real(std::abs(a.real())); }
Value aint(Value a, Value /*none*/) { return Cell::of_real(std::trunc(a.real()) + 0.0); }
Value amax1(Value a, Value b) { return a.real() < b.real() ? b : a; }
Value amin1(Value a, Value b) { return b.real() < a.real() ? b : a; }
/// It copies the sign's bit, so a minus zero counts as negative.
Value sign(Value a, Value b) { return Cell::of_real(std::copysign(a.real(), b.real())); }
Value dim(Value a, Value b) {
  return Cell::of_real(a.real() > b.real() ? ChosenUnit::add(a.real(), -b.real()) : 0);
}
/// By the standard's formula, so it has the rounding errors of its three operations.
Value amod(Value a, Value b) {
  const double times = std::trunc(ChosenUnit::divide(a.real(), b.real()));
  return Cell::of_real(ChosenUnit::add(a.real(), -ChosenUnit::multiply(times, b.real())));
}

Value iabs(Value i, Value /*none*/) { return Cell::of_integer(std::abs(i.integer())); }
Value max0(Value i, Value j) { return i.integer() < j.integer() ? j : i; }
Value min0(Value i, Value j) { return j.integer() < i.integer() ? j : i; }
Value isign(Value i, Value j) {
  return Cell::of_integer(j.integer() < 0 ? -std::abs(i.integer()) : std::abs(i.integer()));
}
Value idim(Value i, Value j) {
  return Cell::of_integer(within_a_word(std::max<std::int64_t>(i.integer() - j.integer(), 0)));
}
Value mod(Value i, Value j) {
  if (j.integer() == 0) emulation::raise(emulation::Fault::divide);
  return Cell::of_integer(i.integer() % j.integer());
}

Value dabs(Value a, Value /*none*/) { return processor::abs(DoublePrecision::in(a)).value(); }
Value dint(Value a, Value /*none*/) { return trunc(DoublePrecision::in(a)).value(); }
Value dmax1(Value a, Value b) { return DoublePrecision::in(a) < DoublePrecision::in(b) ? b : a; }
Value dmin1(Value a, Value b) { return DoublePrecision::in(b) < DoublePrecision::in(a) ? b : a; }
Value dsign(Value a, Value b) {
  const DoublePrecision size = processor::abs(DoublePrecision::in(a));
  return (std::signbit(b.real()) ? -size : size).value();
}

Value aimag(Value z, Value /*none*/) { return z.second; }
Value cmplx(Value a, Value b) { return {a.first, b.first}; }
Value conjg(Value z, Value /*none*/) { return {z.first, Cell::of_real(0 - z.second.real())}; }

}  // namespace

std::span<const Intrinsic> intrinsics() {
  using enum emulation::Operation;
  constexpr Type kReal = Type::real;
  constexpr Type kInteger = Type::integer;
  constexpr Type kDouble = Type::double_precision;
  constexpr Type kComplex = Type::complex;
  constexpr std::size_t kMany = Intrinsic::kTwoOrMore;
  static const std::vector<Intrinsic> kIntrinsics{
      {"ABS", 1, kReal, kReal, abs, {jump}},
      {"IABS", 1, kInteger, kInteger, iabs, {jump}},
      {"AINT", 1, kReal, kReal, aint, {integer, integer, shift, shift, jump}},
      {"INT", 1, kReal, kInteger, nullptr, {}},
      {"IFIX", 1, kReal, kInteger, nullptr, {}},
      {"FLOAT", 1, kInteger, kReal, nullptr, {}},
      {"AMOD",
       2,
       kReal,
       kReal,
       amod,
       {store, float_divide, integer, integer, shift, shift, jump, float_multiply, float_add}},
      {"MOD", 2, kInteger, kInteger, mod, {short_divide, shift}},
      {"AMAX1", kMany, kReal, kReal, amax1, {float_add, jump, load}},
      {"AMIN1", kMany, kReal, kReal, amin1, {float_add, jump, load}},
      {"MAX1", kMany, kReal, kInteger, amax1, {float_add, jump, load}},
      {"MIN1", kMany, kReal, kInteger, amin1, {float_add, jump, load}},
      {"MAX0", kMany, kInteger, kInteger, max0, {integer, jump, integer}},
      {"MIN0", kMany, kInteger, kInteger, min0, {integer, jump, integer}},
      {"AMAX0", kMany, kInteger, kReal, max0, {integer, jump, integer}},
      {"AMIN0", kMany, kInteger, kReal, min0, {integer, jump, integer}},
      {"SIGN", 2, kReal, kReal, sign, {jump, integer, jump}},
      {"ISIGN", 2, kInteger, kInteger, isign, {jump, integer, jump}},
      {"DIM", 2, kReal, kReal, dim, {float_add, jump}},
      {"IDIM", 2, kInteger, kInteger, idim, {integer, jump}},

      {"DBLE", 1, kReal, kDouble, nullptr, {}},
      {"DFLOAT", 1, kInteger, kDouble, nullptr, {}},
      {"SNGL", 1, kDouble, kReal, nullptr, {}},
      {"IDINT", 1, kDouble, kInteger, nullptr, {}},
      {"DABS", 1, kDouble, kDouble, dabs, {jump}},
      {"DINT", 1, kDouble, kDouble, dint, {integer, integer, shift, shift, shift, shift, jump}},
      {"DMAX1", kMany, kDouble, kDouble, dmax1, {float_add, jump, jump, load, load}},
      {"DMIN1", kMany, kDouble, kDouble, dmin1, {float_add, jump, jump, load, load}},
      {"DSIGN", 2, kDouble, kDouble, dsign, {jump, integer, jump}},

      {"REAL", 1, kComplex, kReal, nullptr, {}},
      {"AIMAG", 1, kComplex, kReal, aimag, {load}},
      {"CMPLX", 2, kReal, kComplex, cmplx, {load}},
      {"CONJG", 1, kComplex, kComplex, conjg, {load}},
  };
  return kIntrinsics;
}

}  // namespace deak72::processor
