#include "expression_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "chosen_unit.hpp"

namespace deak72::fortran {
namespace {

using Kind = Expression::Kind;

// Later stages recurse over the tree, and each operator of a long sum is one level of it.
constexpr int kTallestTree = 1000;

constexpr std::array<std::pair<std::string_view, int>, 6> kRelations{{
    {".LT.", kNegative},
    {".LE.", kNegative | kZero},
    {".EQ.", kZero},
    {".NE.", kNegative | kPositive},
    {".GE.", kZero | kPositive},
    {".GT.", kPositive},
}};

void add_operand(Expression& parent, Expression operand) {
  parent.height = std::max(parent.height, operand.height + 1);
  if (parent.height > kTallestTree) {
    refuse(parent.card, fmt::format("an expression may have {} operators in a row", kTallestTree));
  }
  parent.operands.push_back(std::move(operand));
}

Expression operation(Kind kind, Expression operand) {
  Expression result{kind, operand.card};
  add_operand(result, std::move(operand));
  return result;
}

Expression operation(Kind kind, Expression left, Expression right) {
  Expression result = operation(kind, std::move(left));
  add_operand(result, std::move(right));
  return result;
}

/// In 1.EQ.2 the point belongs to the operator.
bool starts_with_operator(std::string_view text) {
  const std::size_t end = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ", 1);
  return text.starts_with('.') && end > 1 && end < text.size() && text[end] == '.';
}

bool real_constant_is_next(const Scanner& scanner) {
  std::string_view text = scanner.rest();
  text.remove_prefix(std::min(text.find_first_not_of("0123456789"), text.size()));
  return text.starts_with('E') || text.starts_with('D') ||
         (text.starts_with('.') && !starts_with_operator(text));
}

Expression parse_real_constant(Scanner& scanner) {
  const Card* card = scanner.card();
  std::string decimal = scanner.digits();
  if (scanner.take(".")) decimal += "." + scanner.digits();
  if (decimal == ".") scanner.expected("a digit");
  if (scanner.take("D")) refuse_type(card, "DOUBLE PRECISION, as in 1.0D0,");
  if (scanner.take("E")) {
    decimal += scanner.take("-") ? "E-" : "E";
    scanner.take("+");
    if (!is_digit(scanner.peek())) scanner.expected("the digits of an exponent");
    decimal += scanner.digits();
  }
  const std::optional<double> value = ChosenUnit::from_decimal(decimal);
  if (!value) refuse(card, "the number is too large for a REAL, or too long");
  return {.card = card, .type = Type::real, .value = Cell::of_real(*value)};
}

Expression parse_unsigned_constant(Scanner& scanner) {
  const Card* card = scanner.card();
  if (scanner.peek() == Scanner::kText) return {Kind::text, card, {}, scanner.text()};
  for (const bool truth : {false, true}) {
    if (scanner.take(truth ? ".TRUE." : ".FALSE.")) {
      return {.card = card, .type = Type::logical, .value = Cell::of_integer(truth ? 1 : 0)};
    }
  }
  if (scanner.peek() == '(') refuse_type(card, "COMPLEX");
  if (!is_digit(scanner.peek()) &&
      (scanner.peek() != '.' || starts_with_operator(scanner.rest()))) {
    scanner.expected("a value");
  }
  if (real_constant_is_next(scanner)) return parse_real_constant(scanner);
  return integer_constant(scanner.integer(), card);
}

class ExpressionParser {
 public:
  explicit ExpressionParser(Scanner& scanner) : scanner_(scanner) {}

  Expression disjunction() {
    Expression left = conjunction();
    while (scanner_.take(".OR."))
      left = operation(Kind::logical_or, std::move(left), conjunction());
    if (scanner_.take(".EQV.") || scanner_.take(".NEQV.")) {
      refuse_fortran_77(scanner_.card(), "an operator such as .EQV.");
    }
    return left;
  }

  Expression reference() {
    Expression result{Kind::name, scanner_.card(), {}, scanner_.name()};
    if (!scanner_.take("(")) return result;
    result.kind = Kind::reference;
    if (scanner_.take(")")) return result;
    do {
      if (scanner_.peek() == '*') refuse_fortran_77(scanner_.card(), "a '*' in a list");
      add_operand(result, nested().disjunction());
      if (scanner_.peek() == ':') refuse_fortran_77(scanner_.card(), "a range with ':'");
    } while (scanner_.take(","));
    scanner_.expect(")");
    return result;
  }

  /// They end with the statement, a ')' or the control of an implied DO.
  std::vector<Expression> items() {
    std::vector<Expression> list;
    do {
      if (loop_control_is_next()) break;
      if (!list_is_next()) {
        list.push_back(disjunction());
        continue;
      }
      const Card* card = scanner_.card();
      scanner_.expect("(");
      std::vector<Expression> inner = nested().items();
      std::vector<Expression>* holder = &list;
      if (loop_control_is_next()) {
        list.push_back({Kind::implied_do, card, parse_loop_control(scanner_)});
        holder = &list.back().operands;
      }
      std::ranges::move(inner, std::back_inserter(*holder));
      scanner_.expect(")");
    } while (scanner_.take(","));
    return list;
  }

 private:
  ExpressionParser nested() const {
    if (depth_ == Scanner::kDeepestNesting) {
      refuse(first_card_, fmt::format("an expression may be nested {} deep", depth_));
    }
    ExpressionParser inner = *this;
    ++inner.depth_;
    return inner;
  }

  bool loop_control_is_next() const {
    const std::size_t end = scanner_.find_outside_parentheses("=,)");
    return end != std::string::npos && scanner_.rest()[end] == '=';
  }

  /// As against an expression that starts with a parenthesis.
  bool list_is_next() const {
    if (scanner_.peek() != '(') return false;
    const std::size_t end = scanner_.find_outside_parentheses(",)");
    const std::size_t closing = scanner_.find_outside_parentheses(")", 1);
    return closing + 1 == std::min(end, scanner_.rest().size());
  }

  Expression conjunction() {
    Expression left = denial();
    while (scanner_.take(".AND.")) left = operation(Kind::logical_and, std::move(left), denial());
    return left;
  }

  Expression denial() {
    return scanner_.take(".NOT.") ? operation(Kind::logical_not, nested().denial()) : relation();
  }

  Expression relation() {
    Expression left = sum();
    for (const auto& [word, signs] : kRelations) {
      if (!scanner_.take(word)) continue;
      Expression result = operation(Kind::relation, std::move(left), sum());
      result.signs = signs;
      return result;
    }
    for (const std::string_view symbol : {"<", ">", "==", "/="}) {
      if (scanner_.take(symbol)) refuse_fortran_77(scanner_.card(), fmt::format("'{}'", symbol));
    }
    return left;
  }

  Expression sum() {
    Expression left = scanner_.take("-") ? operation(Kind::negation, product()) : product();
    while (scanner_.peek() == '+' || scanner_.peek() == '-') {
      const Kind kind = scanner_.peek() == '+' ? Kind::sum : Kind::difference;
      scanner_.take(kind == Kind::sum ? "+" : "-");
      left = operation(kind, std::move(left), product());
    }
    return left;
  }

  Expression product() {
    Expression left = power();
    while (!scanner_.rest().starts_with("/=")) {
      if (scanner_.take("*")) {
        left = operation(Kind::product, std::move(left), power());
      } else if (scanner_.take("/")) {
        left = operation(Kind::quotient, std::move(left), power());
      } else {
        break;
      }
    }
    return left;
  }

  /// The standard has no sign after an operator, as in X**-2, but compilers took one.
  Expression power() {
    if (scanner_.take("-")) return operation(Kind::negation, nested().power());
    scanner_.take("+");
    Expression base = primary();
    if (!scanner_.take("**")) return base;
    return operation(Kind::power, std::move(base), nested().power());
  }

  Expression primary() {
    if (is_letter(scanner_.peek())) return reference();
    if (!scanner_.take("(")) return parse_unsigned_constant(scanner_);
    Expression inner = nested().disjunction();
    if (scanner_.peek() == ',') refuse_type(scanner_.card(), "COMPLEX, as in (1.0, 2.0),");
    scanner_.expect(")");
    return operation(Kind::parentheses, std::move(inner));
  }

  Scanner& scanner_;
  const Card* first_card_ = scanner_.card();
  int depth_ = 0;
};

}  // namespace

Expression parse_expression(Scanner& scanner) { return ExpressionParser(scanner).disjunction(); }

Expression parse_reference(Scanner& scanner) { return ExpressionParser(scanner).reference(); }

std::vector<Expression> parse_items(Scanner& scanner) { return ExpressionParser(scanner).items(); }

Expression parse_constant(Scanner& scanner) {
  const bool negative = scanner.take("-");
  if (!negative) scanner.take("+");
  Expression constant = parse_unsigned_constant(scanner);
  if (!negative) return constant;
  if (constant.kind == Kind::text || constant.type == Type::logical) {
    refuse(constant.card, "only a number can have a sign");
  }
  constant.value = constant.type == Type::real ? Cell::of_real(-constant.value.real())
                                               : Cell::of_integer(-constant.value.integer());
  return constant;
}

std::vector<Expression> parse_loop_control(Scanner& scanner) {
  std::vector<Expression> control{{Kind::name, scanner.card(), {}, scanner.name()}};
  scanner.expect("=");
  control.push_back(parse_expression(scanner));
  scanner.expect(",");
  control.push_back(parse_expression(scanner));
  control.push_back(scanner.take(",") ? parse_expression(scanner)
                                      : integer_constant(1, scanner.card()));
  return control;
}

Expression integer_constant(int value, const Card* card) {
  return {.card = card, .value = Cell::of_integer(value)};
}

}  // namespace deak72::fortran
