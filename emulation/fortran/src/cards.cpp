#include "cards.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace deak72::fortran {
namespace {

// These bound the compiler's memory, and are far beyond any program of the period.
constexpr std::size_t kMostCards = 50'000;
constexpr std::size_t kMostContinuations = 255;

constexpr std::size_t kLabelColumns = 5;
constexpr std::size_t kLastColumn = 72;
constexpr std::size_t kCardColumns = 80;

/// DEC's habit: a tab ends the label, and a digit after the tab marks a continuation.
std::string with_columns_for_tab(std::string_view line) {
  const std::size_t tab = line.find_first_not_of(" 0123456789");
  if (tab > kLabelColumns || line[tab] != '\t') return std::string(line);
  const std::string_view rest = line.substr(tab + 1);
  const bool continues = !rest.empty() && rest[0] >= '1' && rest[0] <= '9';
  return fmt::format("{:5}{}{}", line.substr(0, tab), continues ? "" : " ", rest);
}

bool is_comment(std::string_view text) {
  const std::size_t first = text.find_first_not_of(' ');
  if (first >= kLastColumn) return true;
  return text[0] == 'C' || text[0] == 'c' || text[0] == '*' ||
         (text[first] == '!' && first != kLabelColumns);
}

/// A card's number ends at column 80, or stands apart from the statement.
bool has_code_beyond_last_column(std::string_view text) {
  if (text.size() <= kLastColumn) return false;
  return text.find_first_of("()=,", kLastColumn) != std::string::npos ||
         text.size() > kCardColumns || (text.size() < kCardColumns && text[kLastColumn - 1] != ' ');
}

int label_on(const Card& card) {
  int label = 0;
  for (const char c : card.text.substr(0, kLabelColumns)) {
    if (c == ' ') continue;
    if (c < '0' || c > '9') {
      refuse(&card, "columns 1 to 5 are for a label, and a statement starts in column 7");
    }
    label = 10 * label + (c - '0');
  }
  return label;
}

void add_card(const Card& card, std::vector<StatementText>& statements) {
  std::string columns = card.text;
  columns.resize(kLastColumn, ' ');
  const int label = label_on(card);
  if (columns[kLabelColumns] == ' ' || columns[kLabelColumns] == '0') {
    statements.push_back({label});
  } else if (statements.empty() || label != 0) {
    refuse(&card, "a mark in column 6 continues a statement, and a new one starts in column 7");
  } else if (statements.back().cards.size() > kMostContinuations) {
    refuse(&card, fmt::format("a statement may have {} continuation cards", kMostContinuations));
  }
  statements.back().text += columns.substr(kLabelColumns + 1);
  statements.back().cards.push_back(&card);
}

}  // namespace

std::string as_punched(std::string_view line) {
  std::string columns;
  for (const char c : line) {
    const bool continues_a_character = (c & 0xc0) == 0x80;
    if (c == '\t' || c == '\f') {
      columns += ' ';
    } else if (!continues_a_character) {
      columns += c >= ' ' && c <= '~' ? c : '?';
    }
  }
  return columns;
}

std::vector<StatementText> read_cards(const SourceFile& file, std::deque<Card>& deck,
                                      Notes& notes) {
  constexpr char kEndOfDosFile = '\x1a';
  std::string_view rest = std::string_view(file.text).substr(0, file.text.find(kEndOfDosFile));
  std::vector<StatementText> statements;
  for (int number = 1; !rest.empty(); ++number) {
    const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
    rest.remove_prefix(line.size());
    if (!rest.empty()) rest.remove_prefix(rest.starts_with("\r\n") ? 2 : 1);

    std::string text = as_punched(with_columns_for_tab(line));
    text.erase(text.find_last_not_of(' ') + 1);
    if (is_comment(text)) continue;
    const Card& card =
        deck.emplace_back(Card{file.name, number, text, has_code_beyond_last_column(text)});
    if (deck.size() > kMostCards) {
      refuse(&card, fmt::format("a program may have {} cards, comments aside", kMostCards));
    }
    if (card.is_cut) notes.add(&card, "what stands beyond column 72 is not read");
    if (std::ranges::count(text, '?') > std::ranges::count(line, '?')) {
      notes.add(&card, "a character that the machine lacks is read as ?");
    }
    add_card(card, statements);
  }
  return statements;
}

}  // namespace deak72::fortran
