#include "constants.hpp"

#include "processor/chosen_unit.hpp"
#include "processor/double_precision.hpp"

namespace deak72::fortran {

void evaluate_constant(Expression& constant) {
  if (constant.kind == Expression::Kind::double_constant) {
    const std::optional<DoublePrecision> number = double_precision_from(constant.text);
    if (!number) refuse(constant.card, "this constant is too large, or has too many digits");
    constant.type = Type::double_precision;
    constant.value = number->value();
  } else if (constant.kind == Expression::Kind::complex_constant) {
    const auto part = [](const Expression& number) {
      return constant_as(number, Type::real).value().first;
    };
    constant.type = Type::complex;
    constant.value = {part(constant.left()), part(constant.right())};
  }
  constant.kind = Expression::Kind::constant;
}

std::optional<Value> constant_as(Expression constant, Type type) {
  if (constant.kind == Expression::Kind::double_constant && type != Type::double_precision) {
    const std::optional<double> number = ChosenUnit::from_decimal(constant.text);
    if (!number) refuse(constant.card, "this constant is too large for a REAL");
    constant = {.type = Type::real, .value = Cell::of_real(*number)};
  }
  evaluate_constant(constant);
  if (constant.type == type) return constant.value;
  if (type == Type::logical || constant.type == Type::logical || constant.type == Type::complex)
    return std::nullopt;
  const double number = constant.type == Type::integer
                            ? static_cast<double>(constant.value.integer())
                            : constant.value.real();
  if (type != Type::integer) return Cell::of_real(number);
  if (std::abs(number) > emulation::kMaxInteger) return std::nullopt;
  return Cell::of_integer(static_cast<int>(number));
}

}  // namespace deak72::fortran
