#include "powers.hpp"

#include <optional>

#include "deak72/emulation/real.hpp"
#include "processor/chosen_unit.hpp"
#include "processor/double_precision.hpp"
#include "processor/functions.hpp"
#include "processor/library_times.hpp"

namespace deak72::processor {
namespace {

using emulation::tick;
using Number = emulation::Real<ChosenUnit>;
using Product = Value (*)(Value, Value);

Number number_in(Cell cell) {
  Number number;
  number.value = cell.real();
  return number;
}

Cell stored(const Number& number) { return Cell::of_real(number.value); }

/// By repeated squaring, for an exponent above 0. It never multiplies by 1, which can move a word.
Value repeated_product(Value base, std::int64_t exponent, Product times) {
  std::optional<Value> product;
  for (;; base = times(base, base)) {
    tick(Operation::shift);
    tick(Operation::jump, 2);
    if (exponent % 2 == 1) product = product ? times(*product, base) : base;
    exponent /= 2;
    if (exponent == 0) return *product;
  }
}

/// A negative exponent gives the reciprocal of the power, which is exact for longest. Where that
/// power is out of range, it gives the power of the reciprocal, which then fails in the right way.
Value floating_power(Value base, std::int64_t exponent, Product times, Value (*reciprocal)(Value)) {
  charge(operations(
      {{Operation::call, 1}, {Operation::integer, 1}, {Operation::jump, 2}, {Operation::load, 1}}));
  if (exponent == 0) return {Cell::of_real(1), Cell::of_real(0)};
  if (exponent > 0) return repeated_product(base, exponent, times);
  try {
    return reciprocal(repeated_product(base, -exponent, times));
  } catch (const emulation::MachineFault&) {
    return repeated_product(reciprocal(base), -exponent, times);
  }
}

Value real_product(Value a, Value b) { return stored(number_in(a.first) * number_in(b.first)); }

Value real_reciprocal(Value a) {
  tick(Operation::float_divide);
  return Cell::of_real(ChosenUnit::divide(1, a.real()));
}

Value double_product(Value a, Value b) {
  charge(kDoubleMultiply);
  return (DoublePrecision::in(a)*DoublePrecision::in(b)).value();
}

Value double_reciprocal(Value a) {
  charge(kDoubleDivide);
  return (DoublePrecision{1} / DoublePrecision::in(a)).value();
}

Value complex_product(Value z, Value w) {
  const Number a = number_in(z.first);
  const Number b = number_in(z.second);
  const Number c = number_in(w.first);
  const Number d = number_in(w.second);
  return {stored(a * c - b * d), stored(a * d + b * c)};
}

/// It divides by the larger part first, so that no square leaves the range.
Value complex_reciprocal(Value z) {
  const bool is_wide = std::abs(z.first.real()) >= std::abs(z.second.real());
  const Number large = number_in(is_wide ? z.first : z.second);
  const Number small = number_in(is_wide ? z.second : z.first);
  const Number ratio = small / large;
  const Number divisor = small * ratio + large;
  if (is_wide) return {stored(1.0 / divisor), stored(-ratio / divisor)};
  return {stored(ratio / divisor), stored(-1.0 / divisor)};
}

}  // namespace

Value integer_to_integer(Value base, Value exponent) {
  tick(Operation::call);
  tick(Operation::integer, 2);
  tick(Operation::jump, 2);
  if (exponent.integer() == 0) return Cell::of_integer(1);
  if (exponent.integer() < 0) {
    if (base.integer() == 0) emulation::raise(emulation::Fault::divide);
    if (std::abs(base.integer()) > 1) return Cell::of_integer(0);
  }
  return repeated_product(base, std::abs(exponent.integer()), [](Value i, Value j) -> Value {
    tick(Operation::integer, 2);
    tick(Operation::short_multiply);
    return Cell::of_integer(within_a_word(i.integer() * j.integer()));
  });
}

Value real_to_integer(Value base, Value exponent) {
  return floating_power(base, exponent.integer(), real_product, real_reciprocal);
}

Value double_to_integer(Value base, Value exponent) {
  return floating_power(base, exponent.integer(), double_product, double_reciprocal);
}

Value complex_to_integer(Value base, Value exponent) {
  return floating_power(base, exponent.integer(), complex_product, complex_reciprocal);
}

}  // namespace deak72::processor
