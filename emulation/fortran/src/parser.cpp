// The first statement of a unit, and those that declare. statement_parser.cpp has the others.
#include "parser.hpp"

#include <fmt/core.h>

#include <set>

#include "expression_parser.hpp"

namespace deak72::fortran {
namespace {

std::optional<Type> take_type(Scanner& scanner) {
  if (scanner.take("DOUBLEPRECISION")) refuse_type(scanner.card(), "DOUBLE PRECISION");
  if (scanner.take("REAL*8")) refuse_type(scanner.card(), "DOUBLE PRECISION, as in REAL*8,");
  if (scanner.take("COMPLEX")) refuse_type(scanner.card(), "COMPLEX");
  for (const Type type : {Type::integer, Type::real, Type::logical}) {
    if (!scanner.take(name_of(type))) continue;
    if (scanner.peek() == '*') refuse_type(scanner.card(), "a length, as in INTEGER*2,");
    return type;
  }
  return std::nullopt;
}

/// It has its own copy of the scanner, as a type may also start a declaration.
bool parse_heading(Scanner scanner, ProgramUnit& unit) {
  const std::optional<Type> type = take_type(scanner);
  if (scanner.take("FUNCTION")) {
    unit.kind = UnitKind::function;
  } else if (!type && scanner.take("SUBROUTINE")) {
    unit.kind = UnitKind::subroutine;
  } else if (!type && scanner.take("BLOCKDATA")) {
    unit.kind = UnitKind::block_data;
    return true;
  } else if (type || !scanner.take("PROGRAM")) {
    return false;
  }
  unit.name = scanner.name();
  if (type) unit.declarations.push_back({{Expression::Kind::name, unit.card, {}, unit.name}, type});
  // CDC's programs list their files after their name.
  if (unit.kind == UnitKind::main_program && scanner.peek() == '(') return true;
  unit.dummies = parse_dummies(scanner);
  scanner.expect_end();
  return true;
}

/// Each name gets what the pattern says.
void parse_declarators(Scanner& scanner, ProgramUnit& unit, Declaration pattern) {
  do {
    if (pattern.common && scanner.peek() == '/') return;
    pattern.declarator = parse_reference(scanner);
    unit.declarations.push_back(pattern);
  } while (scanner.take(","));
}

void parse_common(Scanner& scanner, ProgramUnit& unit) {
  do {
    std::string block;
    if (scanner.take("/")) {
      if (scanner.peek() != '/') block = scanner.name();
      scanner.expect("/");
    }
    parse_declarators(scanner, unit, {.common = block});
  } while (scanner.peek() == '/');
}

std::vector<Expression> parse_references(Scanner& scanner) {
  std::vector<Expression> references;
  do {
    if (scanner.peek() == '(') {
      if (scanner.find_outside_parentheses("=", 1) < scanner.find_outside_parentheses(",", 1)) {
        refuse_extension(scanner.card(), "the form DATA (A = 1.0), for DATA A /1.0/,");
      }
      refuse_fortran_77(scanner.card(), "an implied DO in this list");
    }
    references.push_back(parse_reference(scanner));
  } while (scanner.take(","));
  return references;
}

void parse_equivalence(Scanner& scanner, ProgramUnit& unit) {
  do {
    scanner.expect("(");
    unit.equivalences.push_back(parse_references(scanner));
    scanner.expect(")");
  } while (scanner.take(","));
}

void parse_data(Scanner& scanner, ProgramUnit& unit) {
  do {
    DataList& list = unit.data.emplace_back();
    for (Expression& target : parse_references(scanner)) list.targets.push_back({target});
    scanner.expect("/");
    do {
      DataList::Value& value = list.values.emplace_back();
      const std::size_t after_digits = scanner.rest().find_first_not_of("0123456789");
      if (after_digits != std::string::npos && scanner.rest()[after_digits] == '*') {
        value.repeats = scanner.integer();
        scanner.expect("*");
      }
      value.constant = parse_constant(scanner);
    } while (scanner.take(","));
    scanner.expect("/");
  } while (scanner.take(",") || !scanner.at_end());
}

/// Tells whether the statement was one.
bool parse_declaration(Scanner& scanner, int label, ProgramUnit& unit) {
  if (const std::optional<Type> type = take_type(scanner)) {
    parse_declarators(scanner, unit, {.type = type});
  } else if (scanner.take("DIMENSION")) {
    parse_declarators(scanner, unit, {});
  } else if (scanner.take("EXTERNAL")) {
    parse_declarators(scanner, unit, {.is_external = true});
  } else if (scanner.take("COMMON")) {
    parse_common(scanner, unit);
  } else if (scanner.take("EQUIVALENCE")) {
    parse_equivalence(scanner, unit);
  } else if (scanner.take("DATA")) {
    parse_data(scanner, unit);
  } else if (scanner.take("FORMAT")) {
    if (label == 0) refuse(scanner.card(), "a FORMAT needs a label");
    unit.formats[label] = parse_format(scanner);
  } else {
    return false;
  }
  return true;
}

/// It starts at `next`, which is left behind its END.
ProgramUnit parse_unit(const std::vector<StatementText>& statements, std::size_t& next) {
  ProgramUnit unit{.card = statements[next].cards[0]};
  const Scanner first(statements[next]);
  if (!is_assignment(first) && parse_heading(first, unit)) ++next;

  std::set<int> labels;
  while (next < statements.size()) {
    const StatementText& text = statements[next++];
    if (text.label != 0 && !labels.insert(text.label).second) {
      refuse(text.cards[0], fmt::format("the label {} is on an earlier statement", text.label));
    }
    Scanner scanner(text);
    if (is_assignment(scanner) || !parse_declaration(scanner, text.label, unit)) {
      Statement& statement = unit.statements.emplace_back(parse_executable(scanner));
      statement.label = text.label;
      if (statement.is<EndStatement>()) return unit;
    }
    scanner.expect_end();
  }
  refuse(statements.back().cards.back(), fmt::format("{} has no END", unit.name));
}

}  // namespace

// dummies = ["(" [name {"," name}] ")"]
std::vector<std::string> parse_dummies(Scanner& scanner) {
  std::vector<std::string> dummies;
  if (!scanner.take("(") || scanner.take(")")) return dummies;
  do {
    if (scanner.peek() == '*') refuse_extension(scanner.card(), "an alternate return");
    dummies.push_back(scanner.name());
  } while (scanner.take(","));
  scanner.expect(")");
  return dummies;
}

std::vector<ProgramUnit> parse(const std::vector<StatementText>& statements) {
  std::vector<ProgramUnit> units;
  for (std::size_t next = 0; next < statements.size();) {
    units.push_back(parse_unit(statements, next));
  }
  return units;
}

}  // namespace deak72::fortran
