// From characters to symbols. Comments go, and a parameter delimiter becomes a comma.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "processor/messages.hpp"
#include "symbols.hpp"

namespace deak72::algol {

struct Token {
  Symbol symbol = Symbol::end_of_text;
  const processor::Card* card = nullptr;
  std::string text;           ///< An identifier's, number's or string's, or else as it was spelt.
  bool is_delimiter = false;  ///< A comma that was written as ") letters: (".
};

/// The file's lines are added to the cards. The last token is end_of_text. Throws ProgramError.
std::vector<Token> scan(const processor::SourceFile& file, std::deque<processor::Card>& cards,
                        processor::Notes& notes);

std::string in_small_letters(std::string_view word);

}  // namespace deak72::algol
