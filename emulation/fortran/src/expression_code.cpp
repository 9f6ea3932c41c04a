#include "expression_code.hpp"

#include "processor/functions.hpp"

namespace deak72::fortran {
namespace {

using Form = Expression::Kind;

const Expression& bare(const Expression& expression) {
  return expression.kind == Form::parentheses ? bare(expression.operands[0]) : expression;
}

bool is_in_memory(const Expression& expression) {
  const Form kind = expression.kind;
  return kind == Form::constant || kind == Form::name || kind == Form::element;
}

Place* named_place(const Symbol& symbol) {
  symbol.place->name = symbol.name;
  if (symbol.is_array()) symbol.place->shape = Shape::array;
  return symbol.place;
}

}  // namespace

void ExpressionCoder::load(const Expression& expression) {
  const std::vector<Expression>& operands = expression.operands;
  switch (expression.kind) {
    case Form::call:
      return call(expression, expression.type);
    case Form::intrinsic:
      return intrinsic(expression);
    case Form::parentheses:
      return load(operands[0]);
    case Form::conversion:
      load(operands[0]);
      return code_.emit(Op::convert, expression.operand().type, {},
                        static_cast<int>(expression.type));
    case Form::negation:
      load(operands[0]);
      return code_.emit(Op::complement, expression.type, nullptr,
                        is_in_memory(bare(operands[0])) ? 0 : 1);
    case Form::sum:
      operate(Op::add, operands[0], operands[1], true);
      return;
    case Form::difference:
      operate(Op::subtract, operands[0], operands[1], false);
      return;
    case Form::product:
      operate(Op::multiply, operands[0], operands[1], true);
      return;
    case Form::quotient:
      operate(Op::divide, operands[0], operands[1], false);
      return;
    case Form::relation:
    case Form::logical_not:
    case Form::logical_and:
    case Form::logical_or:
      return truth_value(expression);
    default:
      return code_.emit(Op::load, expression.type, place(expression));
  }
}

Place* ExpressionCoder::place(const Expression& expression) {
  if (expression.kind == Form::constant)
    return program_.constant(expression.value, expression.type);
  if (expression.kind == Form::name) {
    Place* variable = named_place(*expression.symbol);
    if (expression.symbol->is_dummy && !variable->use) variable->use = Shape::single;
    return variable;
  }
  if (expression.kind == Form::element) return element(expression);
  Place* temporary = program_.temporary(expression.type);
  store(expression, temporary);
  return temporary;
}

void ExpressionCoder::store(const Expression& value, Place* target) {
  load(value);
  code_.emit(Op::store, value.type, target);
}

Place* ExpressionCoder::element(const Expression& expression) {
  const Symbol& array = *expression.symbol;
  Subscripts subscripts{.array = named_place(array),
                        .element = program_.indirect_place(),
                        .rank = expression.operands.size()};
  for (std::size_t k = 0; k < expression.operands.size(); ++k) {
    subscripts.indices[k] = index(bare(expression.operands[k]));
    subscripts.indices[k].dimension = array.dimensions[k];
  }
  subscripts.element->name = array.name + "()";
  code_.emit(Op::subscript, expression.type, {}, program_.subscripts, subscripts);
  return subscripts.element;
}

/// The constant of I + 1 goes into the instruction's address, and takes no time.
Subscripts::Index ExpressionCoder::index(const Expression& subscript) {
  const std::vector<Expression>& terms = subscript.operands;
  if ((subscript.kind != Form::sum && subscript.kind != Form::difference) ||
      terms[1].kind != Form::constant) {
    return {place(subscript), -1};
  }
  const std::int64_t constant = terms[1].value.integer();
  return {place(terms[0]), (subscript.kind == Form::sum ? constant : -constant) - 1};
}

bool ExpressionCoder::operate(Op op, const Expression& left, const Expression& right, bool commutes,
                              int number) {
  const Expression& a = bare(left);
  const Expression& b = bare(right);
  if (!is_in_memory(a) && !is_in_memory(b)) {
    load(a);
    operate_on_accumulator(op, b, number);
    return false;
  }
  // The operand's address comes first, as a subscript may need the accumulator.
  const bool swaps = commutes && !is_in_memory(b);
  Place* operand = place(swaps ? a : b);
  load(swaps ? b : a);
  code_.emit(op, a.type, operand, number);
  return swaps;
}

void ExpressionCoder::operate_on_accumulator(Op op, const Expression& right, int number) {
  Place* operand = nullptr;
  if (right.kind == Form::constant || right.kind == Form::name) {
    operand = place(right);
  } else {
    operand = program_.temporary(right.type);
    code_.emit(Op::store, right.type, operand);
    load(right);
    code_.emit(Op::exchange, right.type, operand);
  }
  code_.emit(op, right.type, operand, number);
}

void ExpressionCoder::intrinsic(const Expression& expression) {
  const std::vector<Expression>& arguments = expression.operands;
  const int number = static_cast<int>(program_.intrinsics.size());
  program_.intrinsics.push_back(expression.intrinsic);
  if (arguments.size() == 1) {
    load(arguments[0]);
    return code_.emit(Op::intrinsic, arguments[0].type, {}, number);
  }
  const bool is_extremum = expression.intrinsic->arguments == Intrinsic::kTwoOrMore;
  operate(Op::intrinsic, arguments[0], arguments[1], is_extremum, number);
  for (const Expression& next : std::span(arguments).subspan(2)) {
    operate_on_accumulator(Op::intrinsic, next, number);
  }
}

void ExpressionCoder::jump_if(const Expression& condition, bool truth, Assembler::Label label) {
  const std::vector<Expression>& operands = condition.operands;
  if (condition.kind == Form::parentheses) return jump_if(operands[0], truth, label);
  if (condition.kind == Form::logical_not) return jump_if(operands[0], !truth, label);
  if (condition.kind == Form::logical_and || condition.kind == Form::logical_or) {
    const bool deciding = condition.kind == Form::logical_or;
    const Assembler::Label after = code_.new_label();
    jump_if(operands[0], deciding, truth == deciding ? label : after);
    jump_if(operands[1], truth, label);
    return code_.mark(after);
  }
  int signs = kNegative | kPositive;
  if (condition.kind == Form::relation) {
    const bool swapped = operate(Op::compare, operands[0], operands[1], true);
    signs = swapped ? mirrored(condition.signs) : condition.signs;
  } else {
    load(condition);
  }
  code_.jump(Op::jump_if, label, truth ? signs : kAnySign & ~signs);
}

void ExpressionCoder::truth_value(const Expression& condition) {
  const Assembler::Label if_false = code_.new_label();
  const Assembler::Label after = code_.new_label();
  jump_if(condition, false, if_false);
  code_.emit(Op::load, Type::logical, program_.constant(Cell::of_integer(1), Type::logical));
  code_.jump(Op::jump, after);
  code_.mark(if_false);
  code_.emit(Op::load, Type::logical, program_.constant(Cell::of_integer(0), Type::logical));
  code_.mark(after);
}

void ExpressionCoder::find_sign(const Expression& expression) {
  // IF (A - B) is how programs compared texts, whose difference may overflow or be rounded.
  if (expression.kind == Form::difference) {
    operate(Op::compare, expression.operands[0], expression.operands[1], false);
    return;
  }
  load(expression);
  if (expression.type != Type::integer) code_.emit(Op::sign, expression.type);
}

Argument ExpressionCoder::argument(const Expression& expression) {
  const Type type = expression.type;
  if (expression.kind == Form::text) {
    const auto packed = [&](Type as) {
      return program_.place_for(pack(expression.text, as), Extent::Kind::constant);
    };
    return {packed(type), type, packed(Type::double_precision)};
  }
  if (expression.kind != Form::name) return {place(expression), type};
  if (expression.routine == nullptr) return {named_place(*expression.symbol), type};
  Place* routine = program_.variable(type);
  routine->name = expression.text;
  routine->shape = Shape::routine;
  program_.extents.back().routine = expression.routine;
  return {routine, type};
}

void ExpressionCoder::call(const Expression& expression, std::optional<Type> type) {
  Call call{.routine = expression.routine, .type = type};
  for (const Expression& operand : expression.operands) call.arguments.push_back(argument(operand));
  const Place* dummy = call.routine == nullptr ? expression.symbol->place : nullptr;
  code_.emit(Op::call, Type::integer, dummy, program_.calls, std::move(call));
}

}  // namespace deak72::fortran
