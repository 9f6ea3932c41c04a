// Whether one name is a slip of the finger from another.
#pragma once

#include "read/text.hpp"

namespace deak72::modern {

/// A name as runs of letters and of digits. Case, and the marks between runs, do not count.
struct Spelling {
  explicit Spelling(std::string_view name);

  std::vector<std::string> words;
  std::string numbers;  ///< Each after a comma.
  std::string look;  ///< The same for names that differ only in case, marks, l and 1, or O and 0.
};

/// The more the model speaks for a slip, the less alike two names need be.
enum class Likeness { close, one_letter, two_letters };

/// Whether they have the same words, but for a slip in one.
bool has_slip_in_a_word(const Spelling& one, const Spelling& other, Likeness needed);

}  // namespace deak72::modern
