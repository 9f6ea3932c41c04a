// Statements (4) and declarations (5).
#include "parser.hpp"

#include <fmt/core.h>

#include <map>
#include <utility>

#include "expression_parser.hpp"
#include "processor/faults.hpp"

namespace deak72::algol {
namespace {

using processor::refuse;

// Of a for list or a switch list. The processor finds an element by a search.
constexpr std::size_t kLongestList = 1000;

class Parser {
 public:
  explicit Parser(std::vector<Token> tokens) : tokens_(std::move(tokens)) {}

  // program = {label ":"} block {";"}
  Statement program() {
    Statement whole;
    faults_.attempt(tokens_.card(), [&] {
      whole.labels = labels();
      whole.card = tokens_.card();
      if (!tokens_.next_is(Symbol::begin)) tokens_.expected("the `begin` of a program");
      whole.action = block();
      while (tokens_.take(Symbol::semicolon)) {
      }
      if (!tokens_.next_is(Symbol::end_of_text)) tokens_.expected("nothing after the last `end`");
    });
    faults_.refuse_if_any();
    return whole;
  }

 private:
  using FormalsByName = std::map<std::string, FormalParameter*>;

  // block = "begin" {declaration ";"} statement {";" statement} "end"
  Block block() {
    Block parsed;
    const Card* begin = tokens_.take().card;
    do {
      if (!faults_.attempt(tokens_.card(), [&] { part_of(parsed); })) {
        skip_statement();
        // The fault has been told, and the blocks that it left open are no news.
        if (tokens_.next_is(Symbol::end_of_text)) return parsed;
      }
    } while (tokens_.take(Symbol::semicolon));
    parsed.end = tokens_.card();
    if (!tokens_.take(Symbol::end)) refuse(begin, "this `begin` has no `end`");
    return parsed;
  }

  void part_of(Block& parsed) {
    if (declaration_is_next()) {
      if (!parsed.statements.empty()) {
        faults_.add(tokens_.card(), "a declaration must come before its block's first statement");
      }
      declaration(parsed.declarations);
      if (!tokens_.next_is(Symbol::semicolon)) tokens_.expected("`;` after a declaration");
    } else {
      parsed.statements.push_back(statement());
      if (!statement_has_ended()) tokens_.expected("`;` or `end`");
    }
  }

  bool statement_has_ended() const {
    return tokens_.next_is(Symbol::semicolon) || tokens_.next_is(Symbol::end) ||
           tokens_.next_is(Symbol::end_of_text);
  }

  /// Goes on to where the next fault would not follow from the last.
  void skip_statement() {
    for (int open = 0; !tokens_.next_is(Symbol::end_of_text); tokens_.take()) {
      if (open == 0 && statement_has_ended()) return;
      if (tokens_.next_is(Symbol::begin)) ++open;
      if (tokens_.next_is(Symbol::end)) --open;
    }
  }

  // {identifier ":"}
  std::vector<Identifier> labels() {
    std::vector<Identifier> found;
    while (tokens_.peek(1).symbol == Symbol::colon) {
      if (tokens_.next_is(Symbol::integer_number)) {
        refuse(tokens_.card(), "a label must be an identifier: the Modified Report has no others");
      }
      found.push_back(tokens_.identifier());
      tokens_.take();
    }
    return found;
  }

  // statement = {label ":"} [block | conditional statement | for statement | "goto" expression
  //                          | assignment statement | procedure statement]
  Statement statement() {
    const Tokens::Nesting nesting(tokens_);
    Statement parsed;
    parsed.labels = labels();
    parsed.card = tokens_.card();
    if (tokens_.next_is(Symbol::begin)) {
      parsed.action = block();
    } else if (tokens_.take(Symbol::if_word)) {
      parsed.action = conditional_statement();
    } else if (tokens_.take(Symbol::for_word)) {
      parsed.action = for_statement();
    } else if (tokens_.take(Symbol::go_to)) {
      parsed.action = GoToStatement{parse_expression(tokens_)};
    } else if (tokens_.next_is(Symbol::identifier)) {
      parsed.action = assignment_or_procedure_statement();
    } else if (!statement_has_ended() && !tokens_.next_is(Symbol::else_word)) {
      tokens_.expected("a statement");
    }
    return parsed;
  }

  std::unique_ptr<Statement> inner_statement() { return std::make_unique<Statement>(statement()); }

  // conditional statement = "if" expression "then"
  //                         (for statement | unconditional statement ["else" statement])
  ConditionalStatement conditional_statement() {
    ConditionalStatement parsed{parse_expression(tokens_), nullptr, nullptr};
    tokens_.expect(Symbol::then);
    parsed.consequence = inner_statement();
    const Statement& consequence = *parsed.consequence;
    if (std::holds_alternative<ConditionalStatement>(consequence.action)) {
      faults_.add(consequence.card, "an `if` after `then` needs `begin` and `end` around it");
    }
    if (tokens_.take(Symbol::else_word)) {
      if (std::holds_alternative<ForStatement>(consequence.action)) {
        faults_.add(consequence.card, "a `for` before `else` needs `begin` and `end` around it");
      }
      parsed.alternative = inner_statement();
    }
    return parsed;
  }

  // for statement = "for" variable ":=" for list element {"," for list element} "do" statement
  ForStatement for_statement() {
    ForStatement parsed{as_variable(parse_designator(tokens_)), {}, nullptr};
    tokens_.expect(Symbol::becomes);
    do {
      parsed.elements.push_back(for_list_element());
    } while (list_goes_on(parsed.elements.size()));
    tokens_.expect(Symbol::do_word);
    parsed.body = inner_statement();
    return parsed;
  }

  bool list_goes_on(std::size_t elements) {
    if (elements == kLongestList && tokens_.next_is(Symbol::comma)) {
      refuse(tokens_.card(), fmt::format("this list may have {} elements", kLongestList));
    }
    return tokens_.take_comma();
  }

  // for list element = expression ["step" expression "until" expression | "while" expression]
  ForListElement for_list_element() {
    ForListElement element;
    element.value = parse_expression(tokens_);
    if (tokens_.take(Symbol::step)) {
      element.step = parse_expression(tokens_);
      tokens_.expect(Symbol::until);
      element.limit = parse_expression(tokens_);
    } else if (tokens_.take(Symbol::while_word)) {
      element.condition = parse_expression(tokens_);
    }
    return element;
  }

  static Expression as_variable(Expression expression) {
    if (expression.kind != Expression::Kind::identifier &&
        expression.kind != Expression::Kind::subscripted) {
      refuse(expression.card, "only a variable can stand before `:=`");
    }
    return expression;
  }

  // assignment statement = variable ":=" {variable ":="} expression
  // procedure statement = identifier ["(" actual parameters ")"]
  Statement::Action assignment_or_procedure_statement() {
    Expression last = parse_designator(tokens_);
    if (!tokens_.next_is(Symbol::becomes)) {
      if (last.kind == Expression::Kind::subscripted || tokens_.next_is(Symbol::equal)) {
        tokens_.expected("`:=`");
      }
      return ProcedureStatement{std::move(last)};
    }
    std::vector<Expression> destinations;
    while (tokens_.take(Symbol::becomes)) {
      destinations.push_back(as_variable(std::move(last)));
      last = parse_expression(tokens_);
    }
    return AssignmentStatement{std::move(destinations), std::move(last)};
  }

  bool declaration_is_next() const {
    switch (tokens_.peek().symbol) {
      case Symbol::own:
      case Symbol::integer:
      case Symbol::real:
      case Symbol::boolean:
      case Symbol::array:
      case Symbol::switch_word:
      case Symbol::procedure:
        return true;
      default:
        return false;
    }
  }

  // ["integer" | "real" | "Boolean"]
  std::optional<ValueType> optional_type() {
    if (tokens_.take(Symbol::integer)) return ValueType::integer;
    if (tokens_.take(Symbol::real)) return ValueType::real;
    if (tokens_.take(Symbol::boolean)) return ValueType::boolean;
    return std::nullopt;
  }

  // identifiers = identifier {"," identifier}
  std::vector<Identifier> identifiers() {
    std::vector<Identifier> found;
    do {
      found.push_back(tokens_.identifier());
    } while (tokens_.take_comma());
    return found;
  }

  // declaration = ["own"] type identifiers
  //             | ["own"] [type] "array" array segment {"," array segment}
  //             | switch declaration | [type] procedure declaration
  void declaration(std::vector<Declaration>& declarations) {
    const bool is_own = tokens_.take(Symbol::own);
    const std::optional<ValueType> type = optional_type();
    if (tokens_.take(Symbol::array)) {
      do {
        declarations.emplace_back(array_segment(type.value_or(ValueType::real), is_own));
      } while (tokens_.take_comma());
    } else if (!is_own && tokens_.take(Symbol::procedure)) {
      declarations.emplace_back(procedure_declaration(type));
    } else if (type) {
      for (Identifier& identifier : identifiers()) {
        declarations.emplace_back(VariableDeclaration{std::move(identifier), *type, is_own});
      }
    } else if (!is_own && tokens_.take(Symbol::switch_word)) {
      declarations.emplace_back(switch_declaration());
    } else {
      tokens_.expected("a type or `array`");
    }
  }

  // array segment = identifiers "[" expression ":" expression {"," expression ":" expression} "]"
  ArrayDeclaration array_segment(ValueType type, bool is_own) {
    ArrayDeclaration segment{identifiers(), type, is_own, {}};
    tokens_.expect(Symbol::open_bracket);
    do {
      Expression lower = parse_expression(tokens_);
      tokens_.expect(Symbol::colon);
      segment.bounds.push_back({std::move(lower), parse_expression(tokens_)});
    } while (tokens_.take_comma());
    tokens_.expect(Symbol::close_bracket);
    return segment;
  }

  // switch declaration = "switch" identifier ":=" expression {"," expression}
  SwitchDeclaration switch_declaration() {
    SwitchDeclaration parsed{tokens_.identifier(), {}};
    tokens_.expect(Symbol::becomes);
    do {
      parsed.destinations.push_back(parse_expression(tokens_));
    } while (list_goes_on(parsed.destinations.size()));
    return parsed;
  }

  // procedure declaration = "procedure" identifier formal parameter part ";"
  //                         ["value" identifiers ";"] {specification ";"} statement
  ProcedureDeclaration procedure_declaration(std::optional<ValueType> type) {
    ProcedureDeclaration parsed{{}, type, {}, nullptr};
    FormalsByName formals;
    const bool has_sound_heading = part_of_heading([&] {
      parsed.identifier = tokens_.identifier();
      parsed.formals = formal_parameter_part();
    });
    for (FormalParameter& formal : parsed.formals) {
      if (formals.emplace(formal.identifier.name, &formal).second) continue;
      blame(formal.identifier, "is a formal parameter twice");
    }
    if (tokens_.take(Symbol::value)) {
      part_of_heading([&] { has_sound_heading ? value_part(formals) : skip_statement(); });
    }
    while (declaration_is_next() || tokens_.next_is(Symbol::label) ||
           tokens_.next_is(Symbol::string) || tokens_.next_is(Symbol::value)) {
      part_of_heading([&] { has_sound_heading ? specification(formals) : skip_statement(); });
    }
    for (const FormalParameter& formal : parsed.formals) check_call_by_value(formal);
    parsed.body = inner_statement();
    return parsed;
  }

  /// Parses up to a semicolon and past it, and tells whether that part was without fault.
  bool part_of_heading(const std::function<void()>& rule) {
    const bool is_sound = faults_.attempt(tokens_.card(), [&] {
      rule();
      tokens_.expect(Symbol::semicolon);
    });
    if (!is_sound) {
      skip_statement();
      tokens_.take(Symbol::semicolon);
    }
    return is_sound;
  }

  // formal parameter part = ["(" identifier {parameter delimiter identifier} ")"]
  std::vector<FormalParameter> formal_parameter_part() {
    std::vector<FormalParameter> formals;
    if (!tokens_.take(Symbol::open_parenthesis)) return formals;
    do {
      formals.emplace_back().identifier = tokens_.identifier();
    } while (tokens_.take(Symbol::comma));
    tokens_.expect(Symbol::close_parenthesis);
    return formals;
  }

  void blame(const Identifier& identifier, std::string_view fault) {
    faults_.add(identifier.card, fmt::format("{} {}", identifier.name, fault));
  }

  void value_part(const FormalsByName& formals) {
    for (const Identifier& identifier : identifiers()) {
      const auto formal = formals.find(identifier.name);
      if (formal == formals.end()) {
        blame(identifier, "is no formal parameter");
      } else if (std::exchange(formal->second->is_by_value, true)) {
        blame(identifier, "is in the value part twice");
      }
    }
  }

  // specification = (type | [type] "array" | [type] "procedure" | "label" | "switch" | "string")
  //                 identifiers
  void specification(const FormalsByName& formals) {
    std::optional<ValueType> type = optional_type();
    Specifier specifier = Specifier::variable;
    if (tokens_.take(Symbol::array)) {
      specifier = Specifier::array;
      type = type.value_or(ValueType::real);
    } else if (tokens_.take(Symbol::procedure)) {
      specifier = Specifier::procedure;
    } else if (!type) {
      specifier = specifier_without_type();
    }
    for (const Identifier& identifier : identifiers()) {
      const auto formal = formals.find(identifier.name);
      if (formal == formals.end()) {
        blame(identifier, "is no formal parameter");
      } else if (std::exchange(formal->second->specifier, specifier) != Specifier::unspecified) {
        blame(identifier, "is specified twice");
      } else {
        formal->second->type = type;
      }
    }
  }

  Specifier specifier_without_type() {
    if (tokens_.take(Symbol::label)) return Specifier::label;
    if (tokens_.take(Symbol::switch_word)) return Specifier::switch_list;
    if (tokens_.take(Symbol::string)) return Specifier::string;
    if (!tokens_.next_is(Symbol::value)) tokens_.expected("a specifier");
    refuse(tokens_.card(), "the value part must come before the specifications");
  }

  void check_call_by_value(const FormalParameter& formal) {
    if (!formal.is_by_value) return;
    if (formal.specifier == Specifier::unspecified) {
      blame(formal.identifier, "is called by value, so it must be specified");
    } else if (formal.specifier != Specifier::variable && formal.specifier != Specifier::array &&
               formal.specifier != Specifier::label) {
      blame(formal.identifier, "is a procedure, a switch or a string, so it has no value");
    }
  }

  Tokens tokens_;
  processor::Faults faults_;
};

}  // namespace

Statement parse(const processor::SourceFile& file, std::deque<Card>& cards,
                processor::Notes& notes) {
  return Parser(scan(file, cards, notes)).program();
}

}  // namespace deak72::algol
