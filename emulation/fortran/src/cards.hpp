// Columns, comments and continuations.
#pragma once

#include <deque>

#include "messages.hpp"
#include "processor/faults.hpp"

namespace deak72::fortran {

/// Columns 7 to 72.
inline constexpr std::size_t kStatementColumns = 66;

inline constexpr std::string_view kWhereDataGo =
    " (data cards go on standard input, as in 'deak72 fortran FILE.f < DATA')";

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return c >= 'A' && c <= 'Z'; }
constexpr char upper_case(char c) { return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c; }

struct StatementText {
  int label = 0;  ///< 0 if it has none.
  std::string text;
  std::vector<const Card*> cards;  ///< Each gave kStatementColumns characters of the text.
  bool is_faulty = false;          ///< One of its cards has been refused.
};

/// One printable character for each column: a blank for a tab, and '?' for what is not ASCII.
std::string as_punched(std::string_view line);

/// The statements of a file. Its cards are added to the deck.
std::vector<StatementText> read_cards(const SourceFile& file, std::deque<Card>& deck, Notes& notes,
                                      Faults& faults);

}  // namespace deak72::fortran
