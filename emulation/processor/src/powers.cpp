#include "powers.hpp"

#include <optional>

#include "deak72/emulation/real.hpp"
#include "operators.hpp"
#include "processor/chosen_unit.hpp"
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

Value charged(const Operator& operation, Value a, Value b) {
  charge(operation.cost);
  return operation.apply(a, b);
}

template <Type type>
Value long_product(Value a, Value b) {
  return charged(operators_of(type).multiply, a, b);
}

template <Type type>
Value long_reciprocal(Value a) {
  return charged(operators_of(type).divide, Cell::of_real(1), a);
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
  return floating_power(base, exponent.integer(), long_product<Type::double_precision>,
                        long_reciprocal<Type::double_precision>);
}

Value complex_to_integer(Value base, Value exponent) {
  return floating_power(base, exponent.integer(), long_product<Type::complex>,
                        long_reciprocal<Type::complex>);
}

}  // namespace deak72::processor
