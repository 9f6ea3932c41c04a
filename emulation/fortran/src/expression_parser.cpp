#include "expression_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "processor/chosen_unit.hpp"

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

// sign = "+" | "-"
int take_sign(Scanner& scanner) {
  if (scanner.take("-")) return -1;
  scanner.take("+");
  return 1;
}

/// In 1.EQ.2 the point belongs to the operator.
bool starts_with_operator(std::string_view text) {
  const std::size_t end = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ", 1);
  return text.starts_with('.') && end > 1 && end < text.size() && text[end] == '.';
}

std::string_view after_digits(const Scanner& scanner) {
  const std::string_view text = scanner.rest();
  return text.substr(std::min(text.find_first_not_of("0123456789"), text.size()));
}

bool real_constant_is_next(const Scanner& scanner) {
  const std::string_view text = after_digits(scanner);
  return text.starts_with('E') || text.starts_with('D') ||
         (text.starts_with('.') && !starts_with_operator(text));
}

// real = [digits] ["." [digits]] [("E" | "D") [sign] digits]
Expression parse_real_constant(Scanner& scanner) {
  const Card* card = scanner.card();
  std::string decimal = scanner.digits();
  if (scanner.take(".")) decimal += "." + scanner.digits();
  if (decimal == ".") scanner.expected("a digit");
  const bool is_double = scanner.take("D");
  if (is_double || scanner.take("E")) {
    decimal += take_sign(scanner) < 0 ? "E-" : "E";
    if (!is_digit(scanner.peek())) scanner.expected("the digits of an exponent");
    decimal += scanner.digits();
  }
  if (is_double) return {Kind::double_constant, card, {}, decimal};
  const std::optional<double> value = ChosenUnit::from_decimal(decimal);
  if (!value) refuse(card, "the number is too large for a REAL, or too long");
  return {.card = card, .type = Type::real, .value = Cell::of_real(*value)};
}

// unsigned-constant = text | ".TRUE." | ".FALSE." | real | digits
Expression parse_unsigned_constant(Scanner& scanner) {
  const Card* card = scanner.card();
  if (scanner.peek() == Scanner::kText) return {Kind::text, card, {}, scanner.text()};
  for (const bool truth : {false, true}) {
    if (scanner.take(truth ? ".TRUE." : ".FALSE.")) {
      return {.card = card, .type = Type::logical, .value = Cell::of_integer(truth ? 1 : 0)};
    }
  }
  if (!is_digit(scanner.peek()) &&
      (scanner.peek() != '.' || starts_with_operator(scanner.rest()))) {
    scanner.expected("a value");
  }
  if (after_digits(scanner).starts_with('B')) refuse_cdc(card, "an octal constant, as in 77B,");
  if (after_digits(scanner).find_first_of("RL") == 0) {
    refuse_cdc(card, "a text with R or L, as in 2RAB,");
  }
  if (real_constant_is_next(scanner)) return parse_real_constant(scanner);
  return integer_constant(scanner.integer(), card);
}

// signed-constant = [sign] unsigned-constant
Expression parse_signed_constant(Scanner& scanner) {
  const int sign = take_sign(scanner);
  Expression constant = parse_unsigned_constant(scanner);
  if (sign > 0) return constant;
  if (constant.kind == Kind::text || constant.type == Type::logical) {
    refuse(constant.card, "only a number can have a sign");
  }
  if (constant.kind == Kind::double_constant) {
    constant.text.insert(0, "-");
    return constant;
  }
  constant.value = constant.type == Type::real ? Cell::of_real(-constant.value.real())
                                               : Cell::of_integer(-constant.value.integer());
  return constant;
}

/// Two numbers in parentheses, as against an expression or a list.
bool complex_constant_is_next(const Scanner& scanner) {
  const std::string_view text = scanner.rest();
  if (!text.starts_with('(')) return false;
  std::size_t at = 0;
  for (const char closing : {',', ')'}) {
    const std::size_t first_digit = text.find_first_not_of("+-.", at + 1);
    at = text.find_first_not_of("0123456789+-.ED", at + 1);
    if (at == std::string::npos || text[at] != closing || !is_digit(text[first_digit]))
      return false;
  }
  return true;
}

Expression parse_complex_part(Scanner& scanner) {
  Expression part = parse_signed_constant(scanner);
  if (part.kind != Kind::constant || part.type != Type::integer) return part;
  const auto value = static_cast<double>(part.value.integer());
  return {.card = part.card, .type = Type::real, .value = Cell::of_real(value)};
}

// complex = "(" signed-constant "," signed-constant ")"
Expression parse_complex_constant(Scanner& scanner) {
  scanner.expect("(");
  Expression real_part = parse_complex_part(scanner);
  scanner.expect(",");
  Expression imaginary_part = parse_complex_part(scanner);
  scanner.expect(")");
  return operation(Kind::complex_constant, std::move(real_part), std::move(imaginary_part));
}

class ExpressionParser {
 public:
  explicit ExpressionParser(Scanner& scanner) : scanner_(scanner) {}

  // expression = conjunction {".OR." conjunction}
  Expression expression() {
    Expression left = conjunction();
    while (scanner_.take(".OR."))
      left = operation(Kind::logical_or, std::move(left), conjunction());
    if (scanner_.take(".XOR.")) refuse_extension(scanner_.card(), ".XOR.");
    if (scanner_.take(".EQV.") || scanner_.take(".NEQV.")) {
      refuse_fortran_77(scanner_.card(), "an operator such as .EQV.");
    }
    return left;
  }

  // reference = name [list]
  Expression reference() { return list_after(parse_name(scanner_)); }

  // list = "(" [expression {"," expression}] ")"
  Expression list_after(Expression result) {
    if (!scanner_.take("(")) return result;
    result.kind = Kind::reference;
    if (scanner_.take(")")) return result;
    do {
      if (scanner_.take("*)")) refuse_fortran_77(scanner_.card(), "a '*' for a dimension");
      if (scanner_.peek() == '*' || scanner_.peek() == '$')
        refuse_extension(scanner_.card(), "an alternate return");
      add_operand(result, nested().expression());
      if (scanner_.peek() == ':') refuse_fortran_77(scanner_.card(), "a range with ':'");
    } while (scanner_.take(","));
    scanner_.expect(")");
    return result;
  }

  // items = item {"," item}
  // item  = expression | implied-do
  std::vector<ListItem> items() {
    std::vector<ListItem> list;
    do {
      if (loop_control_is_next()) break;
      ListItem item = list_is_next() ? implied_do() : ListItem{expression()};
      if (item.items.empty() || item.implied_do) {
        list.push_back(std::move(item));
      } else {
        std::ranges::move(item.items, std::back_inserter(list));
      }
    } while (scanner_.take(","));
    return list;
  }

  // implied-do = "(" items ["," loop-control] ")"
  // With no control, the parentheses only group the items.
  ListItem implied_do() {
    scanner_.expect("(");
    ListItem item{.items = nested().items()};
    if (item.items.empty()) scanner_.expected("an item of the list");
    if (loop_control_is_next()) item.implied_do = parse_loop_control(scanner_);
    scanner_.expect(")");
    return item;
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
    if (scanner_.peek() != '(' || complex_constant_is_next(scanner_)) return false;
    const std::size_t end = scanner_.find_outside_parentheses(",)");
    const std::size_t closing = scanner_.find_outside_parentheses(")", 1);
    return closing + 1 == std::min(end, scanner_.rest().size());
  }

  // conjunction = negation {".AND." negation}
  Expression conjunction() {
    Expression left = negation();
    while (scanner_.take(".AND.")) left = operation(Kind::logical_and, std::move(left), negation());
    return left;
  }

  // negation = ".NOT." negation | relation
  Expression negation() {
    return scanner_.take(".NOT.") ? operation(Kind::logical_not, nested().negation()) : relation();
  }

  // relation = sum [(".LT." | ".LE." | ".EQ." | ".NE." | ".GE." | ".GT.") sum]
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

  // sum = ["-"] term {("+" | "-") term}
  Expression sum() {
    Expression left = scanner_.take("-") ? operation(Kind::negation, term()) : term();
    while (scanner_.peek() == '+' || scanner_.peek() == '-') {
      const Kind kind = scanner_.peek() == '+' ? Kind::sum : Kind::difference;
      scanner_.take(kind == Kind::sum ? "+" : "-");
      left = operation(kind, std::move(left), term());
    }
    return left;
  }

  // term = factor {("*" | "/") factor}
  Expression term() {
    Expression left = factor();
    while (!scanner_.rest().starts_with("/=")) {
      if (scanner_.take("*")) {
        left = operation(Kind::product, std::move(left), factor());
      } else if (scanner_.take("/")) {
        left = operation(Kind::quotient, std::move(left), factor());
      } else {
        break;
      }
    }
    return left;
  }

  // The standard has no sign after an operator, as in X**-2, but compilers took one.
  // factor = sign factor | primary ["**" factor]
  Expression factor() {
    if (scanner_.take("-")) return operation(Kind::negation, nested().factor());
    if (scanner_.take("+")) return operation(Kind::parentheses, nested().factor());
    Expression base = primary();
    if (!scanner_.take("**")) return base;
    return operation(Kind::power, std::move(base), nested().factor());
  }

  // primary = reference | complex | unsigned-constant | "(" expression ")"
  Expression primary() {
    if (is_letter(scanner_.peek())) return reference();
    if (complex_constant_is_next(scanner_)) return parse_complex_constant(scanner_);
    if (!scanner_.take("(")) return parse_unsigned_constant(scanner_);
    Expression inner = nested().expression();
    if (scanner_.peek() == ',') {
      refuse(scanner_.card(), "the parts of a COMPLEX constant are numbers: for others, use CMPLX");
    }
    scanner_.expect(")");
    return operation(Kind::parentheses, std::move(inner));
  }

  Scanner& scanner_;
  const Card* first_card_ = scanner_.card();
  int depth_ = 0;
};

}  // namespace

Expression parse_expression(Scanner& scanner) { return ExpressionParser(scanner).expression(); }

Expression parse_reference(Scanner& scanner) { return ExpressionParser(scanner).reference(); }

Expression parse_list_after(const Expression& name, Scanner& scanner) {
  return ExpressionParser(scanner).list_after(name);
}

ListItem parse_implied_do(Scanner& scanner) { return ExpressionParser(scanner).implied_do(); }

Expression parse_name(Scanner& scanner) { return {Kind::name, scanner.card(), {}, scanner.name()}; }

std::vector<ListItem> parse_items(Scanner& scanner) { return ExpressionParser(scanner).items(); }

// constant = complex | signed-constant
Expression parse_constant(Scanner& scanner) {
  return scanner.peek() == '(' ? parse_complex_constant(scanner) : parse_signed_constant(scanner);
}

// loop-control = name "=" expression "," expression ["," expression]
LoopControl parse_loop_control(Scanner& scanner) {
  LoopControl control{.index = parse_name(scanner)};
  scanner.expect("=");
  control.initial = parse_expression(scanner);
  scanner.expect(",");
  control.terminal = parse_expression(scanner);
  control.increment =
      scanner.take(",") ? parse_expression(scanner) : integer_constant(1, scanner.card());
  return control;
}

Expression integer_constant(int value, const Card* card) {
  return {.card = card, .value = Cell::of_integer(value)};
}

}  // namespace deak72::fortran
