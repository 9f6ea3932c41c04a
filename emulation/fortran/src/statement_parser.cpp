#include "statement_parser.hpp"

#include "declaration_parser.hpp"
#include "expression_parser.hpp"

namespace deak72::fortran {
namespace {

constexpr int kReaderUnit = 5;
constexpr int kPrinterUnit = 6;

// labels = "(" label {"," label} ")"
std::vector<int> parse_labels(Scanner& scanner) {
  scanner.expect("(");
  std::vector<int> labels{scanner.label()};
  while (scanner.take(",")) labels.push_back(scanner.label());
  scanner.expect(")");
  return labels;
}

// assignment = reference "=" expression
AssignmentStatement parse_assignment(Scanner& scanner) {
  Expression target = parse_reference(scanner);
  scanner.expect("=");
  if (is_assignment(scanner)) refuse_cdc(scanner.card(), "a multiple assignment, as in A = B = 0,");
  return {std::move(target), parse_expression(scanner)};
}

// assign = "ASSIGN" label "TO" reference
AssignStatement parse_assign(Scanner& scanner) {
  const int label = scanner.label();
  scanner.expect("TO");
  return {label, parse_reference(scanner)};
}

// go-to = "GO TO" (label | labels [","] expression | name [","] labels)
Statement::Action parse_go_to(Scanner& scanner) {
  if (is_digit(scanner.peek())) return GoToStatement{scanner.label()};
  if (scanner.peek() == '(') {
    std::vector<int> labels = parse_labels(scanner);
    scanner.take(",");
    return ComputedGoToStatement{std::move(labels), parse_expression(scanner)};
  }
  Expression variable = parse_name(scanner);
  if (scanner.at_end()) refuse_extension(scanner.card(), "an assigned GO TO with no list");
  scanner.take(",");
  return AssignedGoToStatement{std::move(variable), parse_labels(scanner)};
}

// arithmetic-if = "IF (" expression ")" label "," label "," label
ArithmeticIfStatement parse_arithmetic_if(Scanner& scanner, Expression value) {
  ArithmeticIfStatement statement{std::move(value), scanner.label()};
  for (int* label : {&statement.if_zero, &statement.if_positive}) {
    if (scanner.at_end() && label == &statement.if_positive)
      refuse_cdc(scanner.card(), "an IF with two labels, in place of three,");
    if (!scanner.take(",")) refuse(scanner.card(), "an arithmetic IF has three labels");
    *label = scanner.label();
  }
  return statement;
}

Statement parse_statement(Scanner& scanner, bool is_consequence);

// if = arithmetic-if | "IF (" expression ")" statement
Statement::Action parse_if(Scanner& scanner, bool is_consequence) {
  Expression value = parse_expression(scanner);
  scanner.expect(")");
  if (is_digit(scanner.peek())) return parse_arithmetic_if(scanner, std::move(value));
  if (is_consequence) refuse(scanner.card(), "a logical IF cannot hold another");
  auto consequence = std::make_unique<Statement>(parse_statement(scanner, true));
  if (consequence->is<DoStatement>() || consequence->is<EntryStatement>() ||
      consequence->is<EndStatement>()) {
    refuse(scanner.card(), "a logical IF cannot hold a DO, an ENTRY or an END");
  }
  return LogicalIfStatement{std::move(value), std::move(consequence)};
}

// do = "DO" label [","] loop-control
DoStatement parse_do(Scanner& scanner) {
  if (scanner.rest().starts_with("UBLE") &&
      scanner.find_outside_parentheses("=") == std::string::npos) {
    refuse_cdc(scanner.card(), "DOUBLE, for DOUBLE PRECISION,");
  }
  if (!is_digit(scanner.peek())) refuse_fortran_77(scanner.card(), "a DO with no label");
  const int terminal_label = scanner.label();
  scanner.take(",");
  if (scanner.take("WHILE(")) refuse_fortran_77(scanner.card(), "DO WHILE");
  return {terminal_label, parse_loop_control(scanner)};
}

Expression parse_unit_or_format(Scanner& scanner) {
  const Card* card = scanner.card();
  if (scanner.peek() == '*') refuse_fortran_77(card, "a '*' for a unit or a format");
  if (scanner.peek() == ',') refuse_extension(card, "a comma in place of a format");
  if (scanner.peek() == Scanner::kText) refuse_fortran_77(card, "a format in quotes");
  Expression value = parse_expression(scanner);
  if (scanner.peek() == '=') refuse_fortran_77(card, value.text + "=");
  return value;
}

// control-list = "(" unit ["," format] {"," ("END=" | "ERR=") label} ")"
void parse_control_list(Scanner& scanner, TransferStatement& statement) {
  statement.unit = parse_unit_or_format(scanner);
  for (bool is_second = true; scanner.take(","); is_second = false) {
    if (statement.end_label == 0 && scanner.take("END=")) {
      statement.end_label = scanner.label();
    } else if (statement.error_label == 0 && scanner.take("ERR=")) {
      statement.error_label = scanner.label();
    } else {
      statement.format = parse_unit_or_format(scanner);
      if (!is_second) refuse(scanner.card(), "only END= and ERR= may follow the format");
    }
  }
  if (!statement.reads && statement.end_label != 0) refuse(scanner.card(), "END= is for a READ");
  scanner.expect(")");
}

// transfer = (("READ" | "WRITE") control-list | ("READ" | "PRINT") format) [","] [items]
TransferStatement parse_transfer(Scanner& scanner, bool reads, bool has_control_list) {
  TransferStatement statement{reads};
  if (has_control_list) {
    parse_control_list(scanner, statement);
  } else {
    statement.unit = integer_constant(reads ? kReaderUnit : kPrinterUnit, scanner.card());
    statement.format = parse_unit_or_format(scanner);
  }
  scanner.take(",");
  if (!scanner.at_end()) statement.items = parse_items(scanner);
  return statement;
}

// tape = ("REWIND" | "BACKSPACE" | "END FILE") expression
TapeStatement parse_tape(Scanner& scanner, TapeMotion motion) {
  return {motion, parse_expression(scanner)};
}

ReturnStatement parse_return(const Scanner& scanner) {
  if (is_digit(scanner.peek()) || is_letter(scanner.peek()))
    refuse_extension(scanner.card(), "an alternate return");
  return {};
}

// message = [text | digits]
std::string parse_message(Scanner& scanner) {
  return scanner.peek() == Scanner::kText ? scanner.text() : scanner.digits();
}

// statement = assignment | assign | go-to | if | do | "CALL" reference | transfer | tape
//           | "ENTRY" name dummies | "CONTINUE" | "RETURN" | ("PAUSE" | "STOP") message | "END"
Statement::Action parse_action(Scanner& scanner, bool is_consequence) {
  if (is_assignment(scanner)) return parse_assignment(scanner);
  if (is_consequence) refuse_if_foreign(scanner.card(), scanner.rest());
  if (scanner.take("ASSIGN")) return parse_assign(scanner);
  if (scanner.take("GOTO")) return parse_go_to(scanner);
  if (scanner.take("IF(")) return parse_if(scanner, is_consequence);
  if (scanner.take("DO")) return parse_do(scanner);
  if (scanner.take("CALL")) return CallStatement{parse_reference(scanner)};
  if (scanner.take("READ")) return parse_transfer(scanner, true, scanner.take("("));
  if (scanner.take("WRITE(")) return parse_transfer(scanner, false, true);
  if (scanner.take("PRINT")) return parse_transfer(scanner, false, false);
  if (scanner.take("REWIND")) return parse_tape(scanner, TapeMotion::rewind);
  if (scanner.take("BACKSPACE")) return parse_tape(scanner, TapeMotion::backspace);
  if (scanner.take("ENDFILE")) return parse_tape(scanner, TapeMotion::end_file);
  if (scanner.take("ENTRY")) return EntryStatement{scanner.name(), parse_dummies(scanner)};
  if (scanner.take("CONTINUE")) return ContinueStatement{};
  if (scanner.take("RETURN")) return parse_return(scanner);
  if (scanner.take("PAUSE")) return PauseStatement{parse_message(scanner)};
  if (scanner.take("STOP")) return StopStatement{parse_message(scanner)};
  if (scanner.rest() == "END" && scanner.take("END")) return EndStatement{};
  refuse(scanner.card(), "this is not a statement of FORTRAN IV");
}

Statement parse_statement(Scanner& scanner, bool is_consequence) {
  const Card* card = scanner.card();
  return {parse_action(scanner, is_consequence), card};
}

}  // namespace

bool is_assignment(const Scanner& scanner) {
  // PARAMETER N = 1 and INTEGER N = 1 would pass for assignments, since our names may be long.
  if (scanner.word_and_name_are_next("PARAMETER") || scanner.word_and_name_are_next("INTEGER"))
    return false;
  const std::string_view text = scanner.rest();
  std::size_t end = 0;
  while (end < text.size() && (is_letter(text[end]) || is_digit(text[end]))) ++end;
  if (text.substr(end).starts_with('(')) end = scanner.find_outside_parentheses(")", end + 1) + 1;
  return end > 0 && text.substr(end).starts_with('=') && !text.substr(end).starts_with("==") &&
         scanner.find_outside_parentheses(",", end) == std::string::npos;
}

Statement parse_executable(Scanner& scanner) { return parse_statement(scanner, false); }

}  // namespace deak72::fortran
