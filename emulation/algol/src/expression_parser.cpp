#include "expression_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>

namespace deak72::algol {
namespace {

// It bounds the depth of every recursion over an expression. Each term of a sum is a level.
constexpr int kTallestTree = 1000;

class ExpressionParser {
 public:
  explicit ExpressionParser(Tokens& tokens) : tokens_(tokens) {}

  // expression = simple Boolean | "if" expression "then" simple Boolean "else" expression
  Expression expression() {
    const Tokens::Nesting nesting(tokens_);
    if (!tokens_.next_is(Symbol::if_word)) return simple_boolean();
    Expression conditional = node(Kind::conditional);
    adopt(conditional, expression());
    tokens_.expect(Symbol::then);
    adopt(conditional, simple_boolean());
    tokens_.expect(Symbol::else_word);
    adopt(conditional, expression());
    return conditional;
  }

  // designator = identifier ["[" expression {"," expression} "]"
  //                          | "(" actual parameter {parameter delimiter actual parameter} ")"]
  Expression designator() {
    Expression named = leaf(Kind::identifier);
    if (tokens_.take(Symbol::open_bracket)) {
      named.kind = Kind::subscripted;
      do {
        adopt(named, expression());
      } while (tokens_.take_comma());
      tokens_.expect(Symbol::close_bracket);
    } else if (tokens_.take(Symbol::open_parenthesis)) {
      named.kind = Kind::call;
      do {
        adopt(named, actual_parameter());
      } while (tokens_.take(Symbol::comma));
      tokens_.expect(Symbol::close_parenthesis);
    }
    return named;
  }

 private:
  using Kind = Expression::Kind;
  using Rule = Expression (ExpressionParser::*)();
  using Operators = std::initializer_list<std::pair<Symbol, Kind>>;

  /// These two move past the symbol that the expression is made of.
  Expression node(Kind kind) { return {.kind = kind, .card = tokens_.take().card}; }
  Expression leaf(Kind kind) {
    const Token& token = tokens_.take();
    return {.kind = kind, .card = token.card, .text = token.text};
  }

  static void adopt(Expression& parent, Expression&& operand) {
    parent.height = std::max(parent.height, operand.height + 1);
    if (parent.height > kTallestTree) {
      processor::refuse(parent.card,
                        fmt::format("an expression may be {} operations deep", kTallestTree));
    }
    parent.operands.push_back(std::move(operand));
  }

  Expression unary(Kind kind, Rule operand) {
    Expression operation = node(kind);
    adopt(operation, (this->*operand)());
    return operation;
  }

  /// If one of the operators comes next, the left operand becomes the whole operation.
  bool extend(Expression& left, Operators operators, Rule right) {
    for (const auto& [symbol, kind] : operators) {
      if (!tokens_.next_is(symbol)) continue;
      Expression operation = node(kind);
      adopt(operation, std::move(left));
      adopt(operation, (this->*right)());
      left = std::move(operation);
      return true;
    }
    return false;
  }

  Expression from_left_to_right(Expression left, Operators operators, Rule right) {
    while (extend(left, operators, right)) {
    }
    return left;
  }

  // actual parameter = string | expression
  Expression actual_parameter() {
    return tokens_.next_is(Symbol::string_text) ? leaf(Kind::string) : expression();
  }

  // simple Boolean = implication {"equiv" implication}
  Expression simple_boolean() {
    return from_left_to_right(implication(), {{Symbol::equivalent, Kind::equivalence}},
                              &ExpressionParser::implication);
  }

  // implication = Boolean term {"impl" Boolean term}
  Expression implication() {
    return from_left_to_right(boolean_term(), {{Symbol::implies, Kind::implication}},
                              &ExpressionParser::boolean_term);
  }

  // Boolean term = Boolean factor {"or" Boolean factor}
  Expression boolean_term() {
    return from_left_to_right(boolean_factor(), {{Symbol::or_word, Kind::logical_or}},
                              &ExpressionParser::boolean_factor);
  }

  // Boolean factor = Boolean secondary {"and" Boolean secondary}
  Expression boolean_factor() {
    return from_left_to_right(boolean_secondary(), {{Symbol::and_word, Kind::logical_and}},
                              &ExpressionParser::boolean_secondary);
  }

  // Boolean secondary = ["not"] relation
  Expression boolean_secondary() {
    if (!tokens_.next_is(Symbol::not_word)) return relation();
    return unary(Kind::logical_not, &ExpressionParser::relation);
  }

  // relation = simple arithmetic [("<" | "<=" | "=" | ">=" | ">" | "!=") simple arithmetic]
  Expression relation() {
    Expression left = simple_arithmetic();
    extend(left,
           {{Symbol::less, Kind::less},
            {Symbol::not_greater, Kind::not_greater},
            {Symbol::equal, Kind::equal},
            {Symbol::not_less, Kind::not_less},
            {Symbol::greater, Kind::greater},
            {Symbol::not_equal, Kind::not_equal}},
           &ExpressionParser::simple_arithmetic);
    return left;
  }

  // simple arithmetic = signed term {("+" | "-") term}
  Expression simple_arithmetic() {
    return from_left_to_right(signed_term(),
                              {{Symbol::plus, Kind::sum}, {Symbol::minus, Kind::difference}},
                              &ExpressionParser::term);
  }

  // signed term = ["+" | "-"] term
  Expression signed_term() {
    if (tokens_.next_is(Symbol::plus)) return unary(Kind::plus, &ExpressionParser::term);
    if (tokens_.next_is(Symbol::minus)) return unary(Kind::negation, &ExpressionParser::term);
    return term();
  }

  // term = factor {("*" | "/" | "div") factor}
  Expression term() {
    return from_left_to_right(factor(),
                              {{Symbol::times, Kind::product},
                               {Symbol::divide, Kind::quotient},
                               {Symbol::integer_divide, Kind::integer_quotient}},
                              &ExpressionParser::factor);
  }

  // factor = primary {"^" primary}
  Expression factor() {
    return from_left_to_right(primary(), {{Symbol::power, Kind::power}},
                              &ExpressionParser::primary);
  }

  // primary = number | "true" | "false" | designator | "(" expression ")"
  Expression primary() {
    switch (tokens_.peek().symbol) {
      case Symbol::integer_number:
        return leaf(Kind::integer);
      case Symbol::real_number:
        return leaf(Kind::real);
      case Symbol::true_word:
        return node(Kind::true_value);
      case Symbol::false_word:
        return node(Kind::false_value);
      case Symbol::identifier:
        return designator();
      case Symbol::open_parenthesis: {
        Expression inner = unary(Kind::parentheses, &ExpressionParser::expression);
        tokens_.expect(Symbol::close_parenthesis);
        return inner;
      }
      case Symbol::if_word:
      case Symbol::plus:
      case Symbol::minus:
      case Symbol::not_word:
        processor::refuse(tokens_.card(),
                          fmt::format("an operand that starts with `{}` needs parentheses here",
                                      tokens_.peek().text));
      default:
        tokens_.expected("an operand");
    }
  }

  Tokens& tokens_;
};

}  // namespace

Expression parse_expression(Tokens& tokens) { return ExpressionParser(tokens).expression(); }

Expression parse_designator(Tokens& tokens) {
  if (!tokens.next_is(Symbol::identifier)) tokens.expected("an identifier");
  return ExpressionParser(tokens).designator();
}

}  // namespace deak72::algol
