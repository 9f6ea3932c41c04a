#include "parser.hpp"

#include <fmt/core.h>

#include <set>

#include "declaration_parser.hpp"
#include "statement_parser.hpp"

namespace deak72::fortran {
namespace {

// unit = [heading] {declaration | format | statement} "END"
class UnitParser {
 public:
  UnitParser(const Card* first, Faults& faults) : unit_{.card = first}, faults_(faults) {}

  bool has_ended() const {
    return !unit_.statements.empty() && unit_.statements.back().is<EndStatement>();
  }

  void add(const StatementText& text) {
    const Card* card = text.cards[0];
    if (text.label != 0 && !labels_.insert(text.label).second) {
      faults_.add(card, fmt::format("the label {} is on an earlier statement", text.label));
    }
    if (text.is_faulty || !faults_.attempt(card, [&] { parse_any(text); })) stand_in_for(text);
  }

  ProgramUnit finish(const Card* last) {
    if (!has_ended()) {
      const bool may_be_data = unit_.kind == UnitKind::main_program;
      faults_.add(last,
                  fmt::format("{} has no END{}", unit_.name, may_be_data ? kWhereDataGo : ""));
      unit_.statements.push_back({EndStatement{}, last});
      unit_.is_sound = false;
    }
    return std::move(unit_);
  }

 private:
  void parse_any(const StatementText& text) {
    Scanner scanner(text);
    if (!is_assignment(scanner) && parse_nonexecutable(scanner, text)) return;
    has_begun_to_act_ = true;
    Statement statement = parse_executable(scanner);
    scanner.expect_end();
    statement.label = text.label;
    unit_.statements.push_back(std::move(statement));
  }

  bool parse_nonexecutable(Scanner& scanner, const StatementText& text) {
    refuse_if_foreign(scanner.card(), scanner.rest());
    // A type may start a heading or a declaration, so a heading has its own copy of the scanner.
    Scanner copy = scanner;
    if (text.cards[0] == unit_.card && parse_heading(copy, unit_)) return true;
    if (parse_declaration(scanner, unit_)) return true;
    if (ProgramUnit next; parse_heading(scanner, next)) {
      refuse(text.cards[0], kEndIsMissing);
    }
    if (!scanner.take("FORMAT")) return false;
    if (text.label == 0) refuse(scanner.card(), "a FORMAT needs a label");
    unit_.formats[text.label] = parse_format(scanner);
    scanner.expect_end();
    return true;
  }

  /// So that the statements which depend on a faulty one are not blamed for it.
  void stand_in_for(const StatementText& text) {
    if (!has_begun_to_act_ && text.label == 0) unit_.is_sound = false;
    if (text.cards[0] == unit_.card) unit_.has_sound_heading = unit_.kind == UnitKind::main_program;
    if (text.label == 0) return;
    unit_.formats.try_emplace(text.label);
    unit_.statements.push_back({ContinueStatement{}, text.cards[0], text.label});
  }

  ProgramUnit unit_;
  Faults& faults_;
  std::set<int> labels_;
  bool has_begun_to_act_ = false;  ///< Until then, a faulty statement may have been a declaration.
};

}  // namespace

std::vector<ProgramUnit> parse(const std::vector<StatementText>& statements, Faults& faults) {
  std::vector<ProgramUnit> units;
  for (auto next = statements.begin(); next != statements.end();) {
    UnitParser parser(next->cards[0], faults);
    while (next != statements.end() && !parser.has_ended()) parser.add(*next++);
    units.push_back(parser.finish(std::prev(next)->cards.back()));
  }
  return units;
}

}  // namespace deak72::fortran
