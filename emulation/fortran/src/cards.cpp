#include "cards.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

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

constexpr char kControlZ = '\x1a';

/// A form feed turned the page of a listing, and a control-Z ended a file under DOS.
bool takes_no_column(char c) { return c == '\f' || c == kControlZ; }

bool is_comment(std::string_view text) {
  const std::size_t first = text.find_first_not_of(' ');
  if (first == std::string::npos) return true;
  return text[0] == 'C' || text[0] == 'c' || text[0] == '*' ||
         (text[first] == '!' && first != kLabelColumns);
}

/// Whether what stands beyond column 72 could number the card, by its characters alone.
bool has_form_of_number(std::string_view text) {
  const std::string_view field = text.substr(text.find_first_not_of(' ', kLastColumn));
  if (std::string_view("+-*/.,()=").find(field.front()) != std::string::npos) return false;
  const bool fills_card = text.size() == kCardColumns && is_digit(field.back());
  return fills_card || field.find_first_of("+*/,()=") == std::string::npos;
}

/// Whether two blanks or more part the statement from what stands beyond column 72.
bool stands_apart(std::string_view text) {
  const std::size_t first = text.find_first_not_of(' ', kLastColumn);
  return text.substr(first - 2, 2) == "  ";
}

/// A card's number stands apart from its statement, or ends in the same column as one that does.
class Numbering {
 public:
  void learn_from(std::string_view text) {
    if (text.size() > kLastColumn && has_form_of_number(text) && stands_apart(text)) {
      last_columns_.insert(text.size());
    }
  }

  bool leaves_code_unread(std::string_view text) const {
    return text.size() > kLastColumn &&
           !(has_form_of_number(text) && last_columns_.contains(text.size()));
  }

 private:
  std::set<std::size_t> last_columns_;
};

int label_on(const Card& card) {
  int label = 0;
  for (const char c : card.text.substr(0, kLabelColumns)) {
    if (c == ' ') continue;
    if (!is_digit(c)) {
      refuse(&card, "columns 1 to 5 are for a label, and a statement starts in column 7");
    }
    label = 10 * label + (c - '0');
  }
  return label;
}

/// Columns 1 to 72.
std::string columns_of(const Card& card) {
  std::string columns = card.text;
  columns.resize(kLastColumn, ' ');
  return columns;
}

bool is_continuation(const Card& card) {
  const char mark = columns_of(card)[kLabelColumns];
  return mark != ' ' && mark != '0';
}

bool is_end(const Card& card) {
  std::string word = columns_of(card).substr(kLabelColumns + 1);
  std::erase(word, ' ');
  std::ranges::transform(word, word.begin(), upper_case);
  return word == "END" && !is_continuation(card);
}

struct PunchedFile {
  std::vector<const Card*> cards;         ///< Comments are left out.
  std::set<const Card*> after_control_z;  ///< The first card that follows each.
};

/// The cards are added to the deck.
PunchedFile punch(const SourceFile& file, std::deque<Card>& deck, Notes& notes) {
  PunchedFile punched;
  bool follows_control_z = false;
  std::string_view rest = file.text;
  for (int number = 1; !rest.empty(); ++number) {
    std::string line(rest.substr(0, rest.find_first_of("\r\n")));
    rest.remove_prefix(line.size());
    if (!rest.empty()) rest.remove_prefix(rest.starts_with("\r\n") ? 2 : 1);

    follows_control_z = follows_control_z || line.starts_with(kControlZ);
    std::erase_if(line, takes_no_column);
    std::string text = as_punched(with_columns_for_tab(line));
    text.erase(text.find_last_not_of(' ') + 1);
    if (is_comment(text)) continue;
    const Card* card = &deck.emplace_back(Card{file.name, number, text});
    punched.cards.push_back(card);
    if (std::exchange(follows_control_z, false)) punched.after_control_z.insert(card);
    if (deck.size() > kMostCards) {
      refuse(card, fmt::format("a program may have {} cards, comments aside", kMostCards));
    }
    if (std::ranges::count(text, '?') > std::ranges::count(line, '?')) {
      notes.add(card, "a character that the machine lacks is read as ?");
    }
  }
  return punched;
}

/// Takes off the cards after the last END, unless they may be a unit that lacks its own.
void drop_trailing_cards(PunchedFile& file, Notes& notes, Faults& faults) {
  std::vector<const Card*>& cards = file.cards;
  const auto end = std::find_if(cards.rbegin(), cards.rend(), [](auto* c) { return is_end(*c); });
  if (end == cards.rend() || end == cards.rbegin()) return;
  const Card* first = *end.base();
  const std::size_t start = first->text.find_first_not_of(' ');
  if (file.after_control_z.contains(first)) {
    // Old systems filled a file's last sector with whatever their buffer held.
    notes.add(first,
              "what follows the last END and a control-Z is no program unit, and is not read");
  } else if (start > kLabelColumns && is_letter(upper_case(first->text[start]))) {
    return;
  } else {
    faults.add(first, fmt::format("this card follows the last END{}", kWhereDataGo));
  }
  cards.erase(end.base(), cards.end());
}

void add_card(const Card& card, const Numbering& numbering,
              std::vector<StatementText>& statements) {
  const bool continues = is_continuation(card) && !statements.empty() &&
                         card.text.find_first_not_of(" 0") >= kLabelColumns;
  StatementText& statement = continues ? statements.back() : statements.emplace_back();
  statement.text += columns_of(card).substr(kLabelColumns + 1);
  statement.cards.push_back(&card);
  if (!continues) statement.label = label_on(card);
  if (is_continuation(card) && !continues) {
    refuse(&card, "a mark in column 6 continues a statement, and a new one starts in column 7");
  }
  if (statement.cards.size() == kMostContinuations + 2) {
    refuse(&card, fmt::format("a statement may have {} continuation cards", kMostContinuations));
  }
  if (numbering.leaves_code_unread(card.text)) {
    refuse(&card, "the statement runs past column 72: put the rest on a continuation card");
  }
}

}  // namespace

std::string as_punched(std::string_view line) {
  std::string columns;
  for (const char c : line) {
    const bool continues_a_character = (c & 0xc0) == 0x80;
    if (c == '\t') {
      columns += ' ';
    } else if (!continues_a_character && !takes_no_column(c)) {
      columns += c >= ' ' && c <= '~' ? c : '?';
    }
  }
  return columns;
}

std::vector<StatementText> read_cards(const SourceFile& file, std::deque<Card>& deck, Notes& notes,
                                      Faults& faults) {
  PunchedFile punched = punch(file, deck, notes);
  drop_trailing_cards(punched, notes, faults);
  Numbering numbering;
  for (const Card* card : punched.cards) numbering.learn_from(card->text);

  std::vector<StatementText> statements;
  for (const Card* card : punched.cards) {
    const bool is_blank = card->text.find_first_not_of(' ') >= kLastColumn;
    if (is_blank && !numbering.leaves_code_unread(card->text)) continue;
    if (!faults.attempt(card, [&] { add_card(*card, numbering, statements); })) {
      statements.back().is_faulty = true;
    }
  }
  return statements;
}

}  // namespace deak72::fortran
