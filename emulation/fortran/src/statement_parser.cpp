// The statements that do something.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "expression_parser.hpp"
#include "parser.hpp"

namespace deak72::fortran {
namespace {

using Verb = Statement::Kind;

constexpr int kReaderUnit = 5;
constexpr int kPrinterUnit = 6;

[[noreturn]] void refuse_tape(const Card* card, std::string_view what) {
  refuse(card,
         fmt::format("{} is for a tape, and there is only a card reader and a printer", what));
}

/// Says why, as well as the first word shows it.
[[noreturn]] void refuse_statement(Scanner& scanner) {
  const Card* card = scanner.card();
  const auto starts_with = [&](std::string words) {
    std::erase(words, ' ');
    return scanner.take(words);
  };
  for (const char* words : {"REWIND", "BACKSPACE", "END FILE", "BUFFER IN", "BUFFER OUT"}) {
    if (starts_with(words)) refuse_tape(card, words);
  }
  for (const char* words : {"IMPLICIT", "CHARACTER", "PARAMETER", "SAVE", "INTRINSIC", "ENTRY",
                            "OPEN", "CLOSE", "INQUIRE", "THEN", "ELSE", "END IF", "END DO",
                            "END PROGRAM", "END SUBROUTINE", "END FUNCTION", "INCLUDE", "MODULE"}) {
    if (starts_with(words)) refuse_fortran_77(card, words);
  }
  for (const char* word : {"PUNCH", "ENCODE", "DECODE", "NAMELIST", "TYPE", "ACCEPT"}) {
    if (starts_with(word)) refuse_extension(card, word);
  }
  for (const char* words : {"PROGRAM", "SUBROUTINE", "FUNCTION", "BLOCK DATA"}) {
    if (starts_with(words)) refuse(card, fmt::format("an END is missing before this {}", words));
  }
  refuse(card, "this is not a statement of FORTRAN IV");
}

std::vector<int> parse_labels(Scanner& scanner) {
  std::vector<int> labels{scanner.label()};
  while (scanner.take(",")) labels.push_back(scanner.label());
  return labels;
}

Statement parse_assign(Scanner& scanner) {
  const int label = scanner.label();
  scanner.expect("TO");
  return {Verb::assign, {parse_reference(scanner)}, {label}};
}

Statement parse_go_to(Scanner& scanner) {
  if (is_digit(scanner.peek())) return {Verb::go_to, {}, {scanner.label()}};
  Statement statement{scanner.peek() == '(' ? Verb::computed_go_to : Verb::assigned_go_to};
  if (statement.kind == Verb::assigned_go_to) {
    statement.expressions.push_back({Expression::Kind::name, scanner.card(), {}, scanner.name()});
    if (scanner.at_end()) refuse_fortran_77(scanner.card(), "an assigned GO TO with no list");
    scanner.take(",");
  }
  scanner.expect("(");
  statement.labels = parse_labels(scanner);
  scanner.expect(")");
  if (statement.kind == Verb::computed_go_to) {
    scanner.take(",");
    statement.expressions.push_back(parse_expression(scanner));
  }
  return statement;
}

Statement parse_action(Scanner& scanner, bool is_consequence);

Statement parse_if(Scanner& scanner, bool is_consequence) {
  Statement statement{Verb::arithmetic_if, {parse_expression(scanner)}};
  scanner.expect(")");
  if (is_digit(scanner.peek())) {
    statement.labels = parse_labels(scanner);
    if (statement.labels.size() != 3) refuse(scanner.card(), "an arithmetic IF has three labels");
    return statement;
  }
  if (is_consequence) refuse(scanner.card(), "a logical IF cannot hold another");
  statement.kind = Verb::logical_if;
  const Verb held = statement.consequence.emplace_back(parse_action(scanner, true)).kind;
  if (held == Verb::do_loop || held == Verb::end) {
    refuse(scanner.card(), "a logical IF cannot hold a DO or an END");
  }
  return statement;
}

Statement parse_do(Scanner& scanner) {
  if (!is_digit(scanner.peek())) refuse_fortran_77(scanner.card(), "a DO with no label");
  const int last = scanner.label();
  scanner.take(",");
  if (scanner.take("WHILE(")) refuse_fortran_77(scanner.card(), "DO WHILE");
  return {Verb::do_loop, parse_loop_control(scanner), {last}};
}

Expression parse_unit_or_format(Scanner& scanner) {
  const Card* card = scanner.card();
  if (scanner.peek() == '*') refuse_fortran_77(card, "a '*' for a unit or a format");
  if (scanner.peek() == Scanner::kText) refuse_fortran_77(card, "a format in quotes");
  Expression value = parse_expression(scanner);
  if (scanner.peek() == '=') refuse_fortran_77(card, value.text + "=");
  return value;
}

/// READ (5, 10) X, or the older READ 10, X.
Statement parse_transfer(Scanner& scanner, Verb verb, bool names_unit) {
  Statement statement{verb};
  std::vector<Expression>& parts = statement.expressions;
  if (names_unit) {
    parts.push_back(parse_unit_or_format(scanner));
    if (scanner.peek() == ')') refuse_tape(scanner.card(), "a READ or a WRITE with no FORMAT");
    scanner.expect(",");
    parts.push_back(parse_unit_or_format(scanner));
    if (scanner.take(",")) refuse_fortran_77(scanner.card(), "a specifier such as END= or ERR=");
    scanner.expect(")");
  } else {
    parts.push_back(
        integer_constant(verb == Verb::read ? kReaderUnit : kPrinterUnit, scanner.card()));
    parts.push_back(parse_unit_or_format(scanner));
  }
  scanner.take(",");
  if (!scanner.at_end()) std::ranges::move(parse_items(scanner), std::back_inserter(parts));
  return statement;
}

/// The number or text after STOP or PAUSE went to the operator's console.
Statement parse_halt(Scanner& scanner, Verb verb) {
  if (scanner.peek() == Scanner::kText) scanner.text();
  scanner.digits();
  return {verb};
}

Statement parse_by_first_word(Scanner& scanner, bool is_consequence) {
  if (is_assignment(scanner)) {
    Statement statement{Verb::assignment, {parse_reference(scanner)}};
    scanner.expect("=");
    statement.expressions.push_back(parse_expression(scanner));
    return statement;
  }
  if (scanner.take("ASSIGN")) return parse_assign(scanner);
  if (scanner.take("GOTO")) return parse_go_to(scanner);
  if (scanner.take("IF(")) return parse_if(scanner, is_consequence);
  if (scanner.take("DO")) return parse_do(scanner);
  if (scanner.take("CALL")) return {Verb::call, {parse_reference(scanner)}};
  if (scanner.take("READ")) return parse_transfer(scanner, Verb::read, scanner.take("("));
  if (scanner.take("WRITE(")) return parse_transfer(scanner, Verb::write, true);
  if (scanner.take("PRINT")) return parse_transfer(scanner, Verb::write, false);
  if (scanner.take("CONTINUE")) return {Verb::no_operation};
  if (scanner.take("RETURN")) return {Verb::leave};
  if (scanner.take("PAUSE")) return parse_halt(scanner, Verb::pause);
  if (scanner.take("STOP")) return parse_halt(scanner, Verb::stop);
  if (scanner.rest() == "END") return {Verb::end};
  refuse_statement(scanner);
}

Statement parse_action(Scanner& scanner, bool is_consequence) {
  const Card* card = scanner.card();
  Statement statement = parse_by_first_word(scanner, is_consequence);
  statement.card = card;
  return statement;
}

}  // namespace

bool is_assignment(const Scanner& scanner) {
  const std::string_view text = scanner.rest();
  std::size_t end = 0;
  while (end < text.size() && (is_letter(text[end]) || is_digit(text[end]))) ++end;
  if (text.substr(end).starts_with('(')) end = scanner.find_outside_parentheses(")", end + 1) + 1;
  return end > 0 && text.substr(end).starts_with('=') &&
         scanner.find_outside_parentheses(",", end) == std::string::npos;
}

Statement parse_executable(Scanner& scanner) { return parse_action(scanner, false); }

}  // namespace deak72::fortran
