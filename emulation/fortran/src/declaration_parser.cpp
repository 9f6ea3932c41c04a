#include "declaration_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "expression_parser.hpp"

namespace deak72::fortran {
namespace {

struct TypeWord {
  std::string_view word;
  Type type;
};

constexpr std::array<TypeWord, 5> kTypeWords{{
    {"INTEGER", Type::integer},
    {"REAL", Type::real},
    {"DOUBLEPRECISION", Type::double_precision},
    {"COMPLEX", Type::complex},
    {"LOGICAL", Type::logical},
}};

/// IBM's lengths in bytes, of which a storage unit had four.
struct Length {
  Type written;
  int bytes;
  DeclaredType meant;
};

constexpr std::array<Length, 9> kLengths{{
    {Type::integer, 2, {Type::integer, true}},
    {Type::integer, 4, {Type::integer}},
    {Type::real, 4, {Type::real}},
    {Type::real, 8, {Type::double_precision}},
    {Type::double_precision, 8, {Type::double_precision}},
    {Type::complex, 8, {Type::complex}},
    {Type::logical, 1, {Type::logical, true}},
    {Type::logical, 2, {Type::logical, true}},
    {Type::logical, 4, {Type::logical}},
}};

// type = "INTEGER" | "REAL" | "DOUBLE PRECISION" | "COMPLEX" | "LOGICAL"
std::optional<Type> take_type(Scanner& scanner) {
  for (const auto& [word, type] : kTypeWords) {
    if (scanner.take(word)) return type;
  }
  return std::nullopt;
}

// length = "*" digits
std::optional<DeclaredType> take_length(Scanner& scanner, Type written) {
  if (!scanner.take("*")) return std::nullopt;
  const int bytes = scanner.integer();
  for (const Length& length : kLengths) {
    if (length.written == written && length.bytes == bytes) return length.meant;
  }
  refuse_extension(scanner.card(), fmt::format("{}*{}", name_of(written), bytes));
}

// values = "/" value {"," value} "/"
// value  = [digits "*"] constant
std::vector<DataList::Value> parse_values(Scanner& scanner) {
  std::vector<DataList::Value> values;
  scanner.expect("/");
  do {
    DataList::Value& value = values.emplace_back();
    const std::size_t after_digits = scanner.rest().find_first_not_of("0123456789");
    if (after_digits != std::string::npos && scanner.rest()[after_digits] == '*') {
      value.repeats = scanner.integer();
      scanner.expect("*");
    }
    if (scanner.peek() == 'O' || scanner.peek() == 'Z') {
      refuse_extension(scanner.card(), "an octal or a hexadecimal constant, as in O77 or Z3F,");
    }
    value.constant = parse_constant(scanner);
    if (scanner.peek() == '(') refuse_cdc(scanner.card(), "a repeat such as 3(0.0), for 3*0.0,");
  } while (scanner.take(","));
  scanner.expect("/");
  return values;
}

// type-statement = type [length] entity {"," entity}
// entity         = name [length] [list] [values]
void parse_type_statement(Scanner& scanner, Type written, ProgramUnit& unit) {
  const DeclaredType usual = take_length(scanner, written).value_or(DeclaredType{written});
  if (scanner.word_and_name_are_next("FUNCTION")) refuse(scanner.card(), kEndIsMissing);
  do {
    const Expression name = parse_name(scanner);
    const DeclaredType type = take_length(scanner, written).value_or(usual);
    unit.declarations.push_back({parse_list_after(name, scanner), type});
    if (scanner.peek() == '/') unit.data.push_back({{{name}}, parse_values(scanner)});
  } while (scanner.take(","));
}

char parse_letter(Scanner& scanner) {
  const char letter = scanner.peek();
  if (!is_letter(letter)) scanner.expected("a letter");
  scanner.take({&letter, 1});
  return letter;
}

// letters = letter ["-" letter]
void parse_letters(Scanner& scanner, DeclaredType type, ProgramUnit& unit) {
  const char first = parse_letter(scanner);
  const char last = scanner.take("-") ? parse_letter(scanner) : first;
  if (last < first)
    refuse(scanner.card(), "the letters of a range must be in the alphabet's order");
  for (char letter = first; letter <= last; ++letter) {
    if (!unit.implicit_types.emplace(letter, type).second) {
      refuse(scanner.card(),
             fmt::format("IMPLICIT has already given the letter {} a type", letter));
    }
  }
  // IBM's alphabet went on to '$', which starts no name here.
  scanner.take(",$");
}

// implicit = "IMPLICIT" rule {"," rule}
// rule     = type [length] "(" letters {"," letters} ")"
void parse_implicit(Scanner& scanner, ProgramUnit& unit) {
  do {
    const std::optional<Type> written = take_type(scanner);
    if (!written) scanner.expected("a type");
    const DeclaredType type = take_length(scanner, *written).value_or(DeclaredType{*written});
    scanner.expect("(");
    do {
      parse_letters(scanner, type, unit);
    } while (scanner.take(","));
    scanner.expect(")");
  } while (scanner.take(","));
}

// declarators = reference {"," reference}
// Each name gets what the pattern says.
void parse_declarators(Scanner& scanner, ProgramUnit& unit, Declaration pattern) {
  do {
    if (pattern.common && scanner.peek() == '/') return;
    pattern.declarator = parse_reference(scanner);
    unit.declarations.push_back(pattern);
  } while (scanner.take(","));
}

// common = "COMMON" [block] declarators {block declarators}
// block  = "/" [name] "/"
void parse_common(Scanner& scanner, ProgramUnit& unit) {
  do {
    std::string block;
    if (scanner.take("/")) {
      if (is_digit(scanner.peek())) refuse_cdc(scanner.card(), "a numbered COMMON block");
      if (scanner.peek() != '/') block = scanner.name();
      scanner.expect("/");
    }
    parse_declarators(scanner, unit, {.common = block});
  } while (scanner.peek() == '/');
}

// equivalence = "EQUIVALENCE" group {"," group}
// group       = "(" reference {"," reference} ")"
void parse_equivalence(Scanner& scanner, ProgramUnit& unit) {
  do {
    std::vector<Expression> group;
    scanner.expect("(");
    do {
      group.push_back(parse_reference(scanner));
    } while (scanner.take(","));
    scanner.expect(")");
    unit.equivalences.push_back(std::move(group));
  } while (scanner.take(","));
}

// data    = "DATA" targets values {[","] targets values}
// targets = target {"," target}
// target  = reference | implied-do
void parse_data(Scanner& scanner, ProgramUnit& unit) {
  if (scanner.peek() == '(' && scanner.find_outside_parentheses("/") == std::string::npos) {
    refuse_cdc(scanner.card(), "the form DATA (A = 1.0), for DATA A /1.0/,");
  }
  do {
    std::vector<ListItem> targets;
    do {
      targets.push_back(scanner.peek() == '(' ? parse_implied_do(scanner)
                                              : ListItem{parse_reference(scanner)});
    } while (scanner.take(","));
    unit.data.push_back({std::move(targets), parse_values(scanner)});
  } while (scanner.take(",") || !scanner.at_end());
}

// files = "(" [file {"," file}] ")"
// file  = name ["=" (name | digits)]
// CDC's programs list their files after their name. The list is harmless if it says what holds
// here.
void parse_files(Scanner& scanner) {
  while (!scanner.take(")")) {
    const std::string file = scanner.name();
    if (scanner.take("=") && scanner.digits().empty()) {
      const std::string same = scanner.name();
      const bool holds = (same == "INPUT" && (file == "TAPE5" || file == "TAPE60")) ||
                         (same == "OUTPUT" && (file == "TAPE6" || file == "TAPE61"));
      if (!holds) refuse_cdc(scanner.card(), fmt::format("{}={}, which moves a unit,", file, same));
    }
    scanner.take(",");
  }
}

// function = [type [length]] "FUNCTION" name [length] dummies
bool take_function(Scanner& scanner, ProgramUnit& unit) {
  const std::optional<Type> written = take_type(scanner);
  const std::optional<DeclaredType> usual = written ? take_length(scanner, *written) : std::nullopt;
  if (!scanner.take("FUNCTION")) return false;
  unit.kind = UnitKind::function;
  const Expression name = parse_name(scanner);
  unit.name = name.text;
  if (written) {
    const DeclaredType type =
        take_length(scanner, *written).value_or(usual.value_or(DeclaredType{*written}));
    unit.declarations.push_back({name, type});
  }
  return true;
}

}  // namespace

// heading = function | "SUBROUTINE" name dummies | "BLOCK DATA" [name] | "PROGRAM" name [files]
bool parse_heading(Scanner& scanner, ProgramUnit& unit) {
  if (scanner.take("SUBROUTINE")) {
    unit.kind = UnitKind::subroutine;
    unit.name = scanner.name();
  } else if (scanner.take("BLOCKDATA")) {
    unit.kind = UnitKind::block_data;
    return true;
  } else if (scanner.take("PROGRAM")) {
    unit.name = scanner.name();
    if (scanner.take("(")) parse_files(scanner);
  } else if (!take_function(scanner, unit)) {
    return false;
  }
  unit.dummies = parse_dummies(scanner);
  scanner.expect_end();
  return true;
}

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

// declaration = type-statement | implicit | "DIMENSION" declarators | "EXTERNAL" declarators
//             | common | equivalence | data
bool parse_declaration(Scanner& scanner, ProgramUnit& unit) {
  if (const std::optional<Type> type = take_type(scanner)) {
    parse_type_statement(scanner, *type, unit);
  } else if (scanner.take("IMPLICIT")) {
    parse_implicit(scanner, unit);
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
  } else {
    return false;
  }
  scanner.expect_end();
  return true;
}

}  // namespace deak72::fortran
