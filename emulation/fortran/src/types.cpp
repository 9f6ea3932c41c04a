#include "types.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "constants.hpp"
#include "processor/functions.hpp"

namespace deak72::fortran {
namespace {

using Node = Expression::Kind;

void convert(Expression& expression, Type type) {
  if (expression.type == type) return;
  if (expression.type != Type::real && type != Type::integer && type != Type::real)
    convert(expression, Type::real);
  Expression conversion{.kind = Node::conversion, .card = expression.card, .type = type};
  conversion.operands.push_back(std::move(expression));
  expression = std::move(conversion);
}

/// The shortest type that holds a text.
Type type_for_text(const std::string& text) {
  if (text.size() > characters_in(Type::real)) return Type::double_precision;
  return text.size() > characters_in(Type::integer) ? Type::real : Type::integer;
}

/// Of the library's routine for a power, whose operands have these types.
std::string power_name(Type base, Type exponent) {
  if (base == Type::double_precision) return exponent == Type::integer ? "D**I" : "D**D";
  if (base == Type::complex) return "C**I";
  if (base == Type::integer) return std::string(kIntegerToInteger);
  return std::string(exponent == Type::integer ? kRealToInteger : kRealToReal);
}

bool is_among(const std::string& name, std::string_view names) {
  return names.find(" " + name + " ") != std::string::npos;
}

[[noreturn]] void refuse_unknown_routine(const Expression& expression) {
  const std::string& name = expression.text;
  if (is_among(name, " ANINT CHAR ICHAR INDEX LEN LOG LOG10 MAX MIN NINT ")) {
    refuse_fortran_77(expression.card, "the function " + name);
  }
  if (std::ranges::find(intrinsics(), name, &Intrinsic::name) != intrinsics().end()) {
    refuse(expression.card, name + " is compiled in line, and is no routine to pass or to CALL");
  }
  refuse(expression.card, name + " is not an array, and no file has a routine of that name");
}

}  // namespace

void TypeChecker::value(Expression& expression) {
  std::vector<Expression>& operands = expression.operands;
  switch (expression.kind) {
    case Node::text:
      return text_as(expression, type_for_text(expression.text));
    case Node::double_constant:
    case Node::complex_constant:
      return evaluate_constant(expression);
    case Node::name:
      name(expression);
      if (expression.symbol->is_array()) {
        refuse(expression.card, expression.text + " is an array, and needs a subscript here");
      }
      return;
    case Node::reference:
      return reference(expression);
    case Node::parentheses:
      value(operands[0]);
      expression.type = operands[0].type;
      return;
    case Node::negation:
      number(operands[0]);
      expression.type = operands[0].type;
      return;
    case Node::sum:
    case Node::difference:
    case Node::product:
    case Node::quotient:
      return operands_of_one_type(expression);
    case Node::power:
      return power(expression);
    case Node::relation:
      operands_of_one_type(expression);
      if (expression.type == Type::complex && expression.signs != kZero &&
          expression.signs != (kNegative | kPositive)) {
        refuse(expression.card, "COMPLEX numbers have no order, and take only .EQ. and .NE.");
      }
      expression.type = Type::logical;
      return;
    case Node::logical_not:
    case Node::logical_and:
    case Node::logical_or:
      for (Expression& operand : operands) {
        value_of_type(operand, Type::logical, "an operand of .AND., .OR. or .NOT.");
      }
      expression.type = Type::logical;
      return;
    default:
      return;
  }
}

void TypeChecker::number(Expression& expression) {
  value(expression);
  if (expression.type == Type::logical) {
    refuse(expression.card, "a number is needed here, and this is a LOGICAL value");
  }
}

void TypeChecker::value_of_type(Expression& expression, Type type, std::string_view what) {
  value(expression);
  if (expression.type == type) return;
  refuse(expression.card, fmt::format("{} must be {}, and this is {}", what, name_of(type),
                                      name_of(expression.type)));
}

void TypeChecker::value_for(Expression& expression, Type type) {
  if (expression.kind == Node::text) return text_as(expression, type);
  if (type == Type::logical) return value_of_type(expression, type, "the value of a LOGICAL");
  number(expression);
  convert(expression, type);
}

void TypeChecker::variable(Expression& expression) {
  if (expression.kind == Node::reference && !scope_[expression.text].is_array()) {
    refuse(expression.card, expression.text + " has a subscript, but no DIMENSION");
  }
  value(expression);
  if (expression.kind != Node::name && expression.kind != Node::element) {
    refuse(expression.card, "a variable is needed here");
  }
}

void TypeChecker::item(Expression& expression) {
  expression.kind == Node::name ? name(expression) : value(expression);
}

void TypeChecker::subroutine_call(Expression& expression) {
  expression.symbol = &scope_[expression.text];
  if (expression.symbol->is_array()) refuse(expression.card, expression.text + " is an array");
  call(expression, false);
}

void TypeChecker::name(Expression& expression) {
  Symbol& symbol = *(expression.symbol = &scope_[expression.text]);
  if (symbol.is_external || symbol.statement_function != nullptr) {
    refuse(expression.card, symbol.name + " is a routine, and cannot stand for a value");
  }
  expression.type = symbol.type;
  place_of(symbol, program_);
}

void TypeChecker::reference(Expression& expression) {
  const Symbol& symbol = *(expression.symbol = &scope_[expression.text]);
  expression.type = symbol.type;
  if (symbol.is_array()) return element(expression);
  const auto own = program_.routines_by_name.find(symbol.name);
  const bool is_own = symbol.is_dummy || symbol.statement_function != nullptr ||
                      (own != program_.routines_by_name.end() && own->second->type);
  const auto found = std::ranges::find(intrinsics(), symbol.name, &Intrinsic::name);
  is_own || found == intrinsics().end() ? call(expression, true) : intrinsic(expression, *found);
}

void TypeChecker::element(Expression& expression) {
  expression.kind = Node::element;
  const std::size_t dimensions = expression.symbol->bounds.size();
  if (expression.operands.size() != dimensions) {
    refuse(expression.card, fmt::format("{} needs a subscript for each dimension, and has {}",
                                        expression.text, dimensions));
  }
  for (Expression& subscript : expression.operands) {
    value_of_type(subscript, Type::integer, "a subscript");
  }
}

void TypeChecker::intrinsic(Expression& expression, const Intrinsic& intrinsic) {
  const std::size_t given = expression.operands.size();
  if (intrinsic.arguments == Intrinsic::kTwoOrMore ? given < 2 : given != intrinsic.arguments) {
    refuse(expression.card, expression.text + " has the wrong number of arguments");
  }
  for (Expression& operand : expression.operands) {
    value_of_type(operand, intrinsic.argument_type, "an argument of " + expression.text);
  }
  expression.kind = intrinsic.apply != nullptr ? Node::intrinsic : Node::parentheses;
  expression.intrinsic = &intrinsic;
  const bool converts = intrinsic.apply == nullptr || intrinsic.arguments == Intrinsic::kTwoOrMore;
  expression.type = converts ? intrinsic.argument_type : intrinsic.type;
  convert(expression, intrinsic.type);
}

Routine& TypeChecker::routine_named(const Expression& expression) {
  if (expression.symbol->statement_function != nullptr) {
    return *expression.symbol->statement_function;
  }
  const auto found = program_.routines_by_name.find(expression.text);
  if (found == program_.routines_by_name.end()) refuse_unknown_routine(expression);
  return *found->second;
}

void TypeChecker::call(Expression& expression, bool wants_value) {
  expression.kind = Node::call;
  if (expression.symbol->is_dummy) {
    for (Expression& operand : expression.operands) argument(operand);
    return;
  }
  const Routine& routine = *(expression.routine = &routine_named(expression));
  if (routine.type.has_value() != wants_value) {
    refuse(expression.card, routine.name + (wants_value ? " is a SUBROUTINE, and needs a CALL"
                                                        : " is a function, and takes no CALL"));
  }
  if (wants_value && routine.library != nullptr) expression.type = *routine.type;
  if (wants_value && expression.type != *routine.type) {
    refuse(expression.card,
           fmt::format("the function {} is {}, but is taken for {} here: declare its type",
                       routine.name, name_of(*routine.type), name_of(expression.type)));
  }
  for (Expression& operand : expression.operands) argument(operand);
  // RANF ignores its argument, and manuals differ on what to give it.
  if (routine.library == nullptr || routine.name != "RANF") match_arguments(expression);
}

void TypeChecker::argument(Expression& expression) {
  if (expression.kind == Node::text) {
    if (!fits_six_bits(expression.text)) notes_.add(expression.card, kCapitalsNote);
    return;
  }
  if (expression.kind != Node::name || !scope_[expression.text].is_external) {
    return item(expression);
  }
  expression.symbol = &scope_[expression.text];
  if (!expression.symbol->is_dummy) expression.routine = &routine_named(expression);
}

void TypeChecker::match_arguments(Expression& expression) {
  const Routine& routine = *expression.routine;
  if (expression.operands.size() != routine.dummy_types.size()) {
    refuse(expression.card,
           fmt::format("the number of arguments is {} here, and {} takes {}",
                       expression.operands.size(), routine.name, routine.dummy_types.size()));
  }
  for (std::size_t k = 0; k < expression.operands.size(); ++k) {
    Expression& operand = expression.operands[k];
    const Type type = routine.dummy_types[k];
    if (operand.kind == Node::text) operand.type = type;
    const bool is_whole =
        operand.kind == Node::name && (operand.symbol->is_array() || operand.symbol->is_external);
    if (is_whole && routine.library != nullptr && routine.library->apply != nullptr) {
      refuse(
          operand.card,
          fmt::format("argument {} of {} must be one number, and {} is a whole array or a routine",
                      k + 1, routine.name, operand.text));
    }
    if (operand.type == type || (operand.kind == Node::name && operand.symbol->is_external))
      continue;
    const std::string mismatch = fmt::format("argument {} of {} is {}, where {} is expected", k + 1,
                                             routine.name, name_of(operand.type), name_of(type));
    // Programs of the period lent each other storage in this way.
    if (routine.library != nullptr) refuse(operand.card, mismatch);
    notes_.add(operand.card, "argument", mismatch + ", and it is not converted");
  }
}

void TypeChecker::operands_of_one_type(Expression& expression) {
  Expression& left = expression.operands[0];
  Expression& right = expression.operands[1];
  // A text takes the type of what it is compared with.
  Expression& typed = left.kind == Node::text ? right : left;
  Expression& other = left.kind == Node::text ? left : right;
  number(typed);
  other.kind == Node::text ? text_as(other, typed.type) : number(other);
  expression.type = std::max(left.type, right.type);
  convert(left, expression.type);
  convert(right, expression.type);
}

void TypeChecker::power(Expression& expression) {
  Expression& base = expression.operands[0];
  Expression& exponent = expression.operands[1];
  number(base);
  number(exponent);
  if (exponent.type != Type::integer) {
    const Type type = std::max(base.type, exponent.type);
    if (type == Type::complex)
      refuse(expression.card, "a power with a COMPLEX number needs an INTEGER exponent");
    convert(base, type);
    convert(exponent, type);
  }
  expression.kind = Node::call;
  expression.routine = program_.routines_by_name.at(power_name(base.type, exponent.type));
  expression.type = base.type;
}

void TypeChecker::text_as(Expression& expression, Type type) {
  if (expression.text.size() > characters_in(type)) {
    refuse(expression.card, fmt::format("the text is too long: one {} holds {} characters",
                                        name_of(type), characters_in(type)));
  }
  if (!fits_six_bits(expression.text)) notes_.add(expression.card, kCapitalsNote);
  expression.kind = Node::constant;
  expression.type = type;
  expression.value = Value::at(pack(expression.text, type).data(), type);
}

}  // namespace deak72::fortran
