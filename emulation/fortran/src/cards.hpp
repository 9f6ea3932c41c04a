// Columns, comments and continuations.
#pragma once

#include <deque>

#include "messages.hpp"

namespace deak72::fortran {

/// Columns 7 to 72.
inline constexpr std::size_t kStatementColumns = 66;

struct StatementText {
  int label = 0;  ///< 0 if it has none.
  std::string text;
  std::vector<const Card*> cards;  ///< Each gave kStatementColumns characters of the text.
};

/// One printable character for each column: a blank for a tab, and '?' for what is not ASCII.
std::string as_punched(std::string_view line);

/// The statements of a file. Its cards are added to the deck.
std::vector<StatementText> read_cards(const SourceFile& file, std::deque<Card>& deck, Notes& notes);

}  // namespace deak72::fortran
