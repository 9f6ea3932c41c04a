#include "operators.hpp"

#include <algorithm>

#include "processor/chosen_unit.hpp"
#include "processor/double_precision.hpp"
#include "processor/library_times.hpp"
#include "processor/loans.hpp"

namespace deak72::processor {
namespace {

emulation::Tally costs(std::initializer_list<emulation::Operation> operations) {
  return tally_of(operations);
}

// As the emulator's FLOAT counts.
emulation::Tally conversion_cost() {
  using enum emulation::Operation;
  return costs({integer, integer, shift, shift, jump});
}

Value first_cell(Value a, Value /*none*/) { return a.first; }

Value whole_part(Value a, Value /*none*/) {
  return Cell::of_integer(ChosenUnit::to_integer(a.real()));
}

/// The second cells decide only if the first are equal.
Value compare_cells(Value a, Value b) {
  const int order = order_of_reals(a.first, b.first);
  return Cell::of_integer(order != 0 ? order : order_of_reals(a.second, b.second));
}

Value complement_cells(Value a, Value /*none*/) {
  return {complement_of_real(a.first), complement_of_real(a.second)};
}

template <class Function>
Value on_integers(Value i, Value j) {
  return Cell::of_integer(within_a_word(Function()(i.integer(), j.integer())));
}

Value integer_quotient(Value i, Value j) {
  if (j.integer() == 0) emulation::raise(emulation::Fault::divide);
  return on_integers<std::divides<>>(i, j);
}

TypeOperators integer_operators() {
  using enum emulation::Operation;
  const auto compare = [](Value i, Value j) -> Value {
    return Cell::of_integer(std::clamp<std::int64_t>(i.integer() - j.integer(), -1, 1));
  };
  const auto complement = [](Value i, Value) -> Value { return Cell::of_integer(-i.integer()); };
  const auto to_real = [](Value i, Value) -> Value {
    return Cell::of_real(static_cast<double>(i.integer()));
  };
  return {
      .load = costs({integer}),
      .store = costs({integer}),
      .add = {on_integers<std::plus<>>, costs({integer})},
      .subtract = {on_integers<std::minus<>>, costs({integer})},
      .multiply = {on_integers<std::multiplies<>>, costs({short_multiply})},
      .divide = {integer_quotient, costs({short_divide})},
      .compare = {compare, costs({integer})},
      .complement = {complement, costs({integer})},
      .to_real = {to_real, conversion_cost()},
  };
}

double difference_of(double a, double b) { return ChosenUnit::add(a, -b); }

template <double (*operation)(double, double)>
Value on_reals(Value a, Value b) {
  return Cell::of_real(operation(a.real(), b.real()));
}

TypeOperators real_operators() {
  using enum emulation::Operation;
  return {
      .load = costs({load}),
      .store = costs({store}),
      .add = {on_reals<ChosenUnit::add>, costs({float_add})},
      .subtract = {on_reals<difference_of>, costs({float_add})},
      .multiply = {on_reals<ChosenUnit::multiply>, costs({float_multiply})},
      .divide = {on_reals<ChosenUnit::divide>, costs({float_divide})},
      .compare = {compare_cells, costs({float_add})},
      .complement = {complement_cells, costs({load})},
      .to_integer = {whole_part, conversion_cost()},
  };
}

DoublePrecision double_operand(Value a) {
  // A true second half lies far below the first. Two REALs that were passed for it do not.
  constexpr double kLargestLowPart = 0x1p-30;
  const DoublePrecision number = DoublePrecision::in(a);
  if (std::abs(number.low) > std::abs(number.high) * kLargestLowPart) {
    Loans::check(a.second, Type::double_precision);
  }
  return number;
}

template <class Function>
Value on_doubles(Value a, Value b) {
  return Function()(double_operand(a), double_operand(b)).value();
}

TypeOperators double_precision_operators() {
  using enum emulation::Operation;
  const auto rounded = [](Value a, Value) -> Value {
    const auto [high, low] = double_operand(a);
    return Cell::of_real(ChosenUnit::add(high, low));
  };
  return {
      .load = costs({load, load}),
      .store = costs({store, store}),
      .add = {on_doubles<std::plus<>>, kDoubleAdd},
      .subtract = {on_doubles<std::minus<>>, kDoubleAdd},
      .multiply = {on_doubles<std::multiplies<>>, kDoubleMultiply},
      .divide = {on_doubles<std::divides<>>, kDoubleDivide},
      .compare = {compare_cells, kDoubleAdd},
      .complement = {complement_cells, costs({load, load})},
      .from_real = {first_cell, costs({load})},
      .to_real = {rounded, costs({float_add})},
      .to_integer = {whole_part, conversion_cost()},
  };
}

template <double (*operation)(double, double)>
Value part_by_part(Value a, Value b) {
  return {on_reals<operation>(a.first, b.first).first,
          on_reals<operation>(a.second, b.second).first};
}

Value complex_times(Value a, Value b) {
  const auto times = [](Cell x, Cell y) { return ChosenUnit::multiply(x.real(), y.real()); };
  return {Cell::of_real(difference_of(times(a.first, b.first), times(a.second, b.second))),
          Cell::of_real(ChosenUnit::add(times(a.first, b.second), times(a.second, b.first)))};
}

/// It divides through by the divisor's larger part, so that no square can overflow.
Value complex_quotient(Value a, Value b) {
  if (std::abs(b.first.real()) < std::abs(b.second.real())) {
    const auto turned = [](Value z) { return Value(z.second, complement_of_real(z.first)); };
    return complex_quotient(turned(a), turned(b));
  }
  const double ratio = ChosenUnit::divide(b.second.real(), b.first.real());
  const auto blend = [](Cell x, Cell y, double weight) {
    return ChosenUnit::add(x.real(), ChosenUnit::multiply(y.real(), weight));
  };
  const double divisor = blend(b.first, b.second, ratio);
  return {Cell::of_real(ChosenUnit::divide(blend(a.first, a.second, ratio), divisor)),
          Cell::of_real(ChosenUnit::divide(blend(a.second, a.first, -ratio), divisor))};
}

/// The machine's accumulator holds one REAL, so each part is loaded and stored.
TypeOperators complex_operators() {
  using enum emulation::Operation;
  const emulation::Tally two_sums = costs({load, float_add, store, load, float_add, store});
  return {
      .load = costs({load, load}),
      .store = costs({store, store}),
      .add = {part_by_part<ChosenUnit::add>, two_sums},
      .subtract = {part_by_part<difference_of>, two_sums},
      .multiply = {complex_times,
                   costs({load, float_multiply, store, load, float_multiply, float_add, store, load,
                          float_multiply, store, load, float_multiply, float_add, store})},
      .divide = {complex_quotient,
                 costs({load, float_add, jump, load, float_divide, store, float_multiply, float_add,
                        store, load, float_multiply, float_add, float_divide, store, load,
                        float_multiply, float_add, float_divide, store})},
      .compare = {compare_cells, costs({load, float_add, jump, load, float_add})},
      .complement = {complement_cells, costs({load, load})},
      .from_real = {first_cell, costs({load})},
      .to_real = {first_cell, {}},
      .to_integer = {whole_part, conversion_cost()},
  };
}

}  // namespace

std::int64_t overflowed(std::int64_t value) {
  if (!ChosenUnit::wraps()) emulation::raise(emulation::Fault::integer);
  // The low 24 bits are read in ones' complement. For a sum, that is the end-around carry.
  constexpr std::int64_t kAllOnes = 2 * emulation::kMaxInteger + 1;
  const std::int64_t low = std::abs(value) & kAllOnes;
  const std::int64_t size = low > emulation::kMaxInteger ? low - kAllOnes : low;
  return value < 0 ? -size : size;
}

const TypeOperators& operators_of(Type type) {
  // In the order of Type. A LOGICAL is loaded, stored and tested as an INTEGER.
  static const std::array<TypeOperators, kTypes.size()> kOperators{
      integer_operators(), real_operators(), integer_operators(), double_precision_operators(),
      complex_operators()};
  return kOperators[static_cast<std::size_t>(type)];
}

const Operator& operator_of(const Instruction& instruction) {
  const TypeOperators& operators = operators_of(instruction.type);
  switch (instruction.op) {
    case Op::add:
      return operators.add;
    case Op::subtract:
      return operators.subtract;
    case Op::multiply:
      return operators.multiply;
    case Op::divide:
      return operators.divide;
    case Op::compare:
    case Op::sign:
      return operators.compare;
    case Op::complement:
      return operators.complement;
    default:
      const auto result = static_cast<Type>(instruction.number);
      if (result == Type::integer) return operators.to_integer;
      return result == Type::real ? operators.to_real : operators_of(result).from_real;
  }
}

emulation::Tally tally_of(std::span<const emulation::Operation> operations) {
  emulation::Tally tally;
  for (const emulation::Operation kind : operations) ++tally.counts[static_cast<std::size_t>(kind)];
  return tally;
}

}  // namespace deak72::processor
