#include "format.hpp"

#include <fmt/core.h>

namespace deak72::fortran {
namespace {

int parse_width(Scanner& scanner) {
  const int width = scanner.integer();
  if (width > kLongestRecord) {
    refuse(scanner.card(), fmt::format("a field of a FORMAT may have {} columns", kLongestRecord));
  }
  return width;
}

void parse_value_field(Scanner& scanner, Field& field) {
  const Card* card = scanner.card();
  if (field.letter == 'A' && !is_digit(scanner.peek())) refuse_fortran_77(card, "A with no width");
  if (!is_digit(scanner.peek())) scanner.expected("the width of the FORMAT's field");
  field.width = parse_width(scanner);
  if (field.width == 0) refuse(card, "a field of a FORMAT needs a width of 1 or more");
  if (std::string_view("FEDG").find(field.letter) != std::string::npos) {
    if (!scanner.take(".")) scanner.expected("a point and the decimals of the FORMAT's field");
    field.decimals = parse_width(scanner);
  } else if (scanner.peek() == '.') {
    refuse_fortran_77(card, "a least number of digits, as in I5.3,");
  }
}

int parse_column(Scanner& scanner) {
  if (scanner.peek() == 'L' || scanner.peek() == 'R') {
    refuse_fortran_77(scanner.card(), "TL or TR in a FORMAT");
  }
  const int column = is_digit(scanner.peek()) ? parse_width(scanner) : 0;
  if (column == 0) refuse(scanner.card(), "T in a FORMAT needs a column of 1 or more");
  return column;
}

/// field = text | [ "-" ] count "P" | [ count ] ( "X" | "/" | "(" ) | "T" column
///       | [ count ] ( "I" | "A" | "L" ) width | [ count ] ( "F" | "E" | "D" | "G" ) width "."
///       decimals
Field parse_field(Scanner& scanner) {
  if (scanner.peek() == Scanner::kText) return {.letter = 'H', .text = scanner.text()};
  const bool negative = scanner.take("-");
  Field field;
  if (is_digit(scanner.peek())) field.count = scanner.integer();
  field.letter = scanner.peek();
  const auto is_one_of = [&](std::string_view letters) {
    return letters.find(field.letter) != std::string::npos;
  };
  if (is_one_of("OR*")) refuse_cdc(scanner.card(), fmt::format("'{}' in a FORMAT", field.letter));
  if (is_one_of("ZQ$"))
    refuse_extension(scanner.card(), fmt::format("'{}' in a FORMAT", field.letter));
  if (is_one_of("SB:")) {
    refuse_fortran_77(scanner.card(), fmt::format("'{}' in a FORMAT", field.letter));
  }
  if (!is_one_of("IFEDGALTXP/(")) scanner.expected("a field of the FORMAT, or its ')'");
  if (field.letter == 'P' ? field.count > kLongestRecord : negative || field.count == 0) {
    refuse(scanner.card(), "a count in the FORMAT is out of range");
  }
  if (negative) field.count = -field.count;
  scanner.take({&field.letter, 1});
  if (is_one_of("IFEDGAL")) parse_value_field(scanner, field);
  if (field.letter == 'T') field.count = parse_column(scanner);
  return field;
}

/// group = { field [ group ] | "," } ")", where a group follows each field "("
/// Tells whether anything in it moves along the line.
bool parse_group(Scanner& scanner, Format& format, int depth) {
  if (depth > Scanner::kDeepestNesting) refuse(scanner.card(), "the FORMAT is nested too deeply");
  bool moves = false;
  while (!scanner.take(")")) {
    if (scanner.take(",")) continue;
    const Field field = parse_field(scanner);
    if (field.letter == '(' && depth == 0) format.restart = format.fields.size();
    format.fields.push_back(field);
    if (field.letter == '(') {
      // Such a group could be repeated for ever, and no limit would notice.
      if (!parse_group(scanner, format, depth + 1)) {
        refuse(scanner.card(), "a group of the FORMAT has no field");
      }
      format.fields.push_back({')'});
    }
    moves = moves || (field.letter != 'P' && (field.letter != 'H' || !field.text.empty()));
  }
  return moves;
}

}  // namespace

Format parse_format(Scanner& scanner) {
  if (!scanner.take("(")) scanner.expected("the '(' of a FORMAT");
  Format format;
  parse_group(scanner, format, 0);
  return format;
}

Format parse_format(std::string_view text) {
  const Card card;
  StatementText statement{.text = "FORMAT" + std::string(text)};
  statement.cards.assign(statement.text.size() / kStatementColumns + 1, &card);
  try {
    Scanner scanner(statement, true);
    scanner.expect("FORMAT");
    return parse_format(scanner);
  } catch (const ProgramError& error) {
    const std::string_view message = error.what();
    const std::size_t cause = message.find(' ') + 1;
    throw Halt{fmt::format("the array holds no valid FORMAT: {}",
                           message.substr(cause, message.find('\n') - cause))};
  }
}

}  // namespace deak72::fortran
