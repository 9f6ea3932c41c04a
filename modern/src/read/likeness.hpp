// Whether one name could be a slip for another.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace deak72::modern {

struct Spelling {
  explicit Spelling(std::string_view name);

  std::vector<std::u32string> words;  ///< Its runs of letters, in lower case.
  std::string numbers;                ///< Its runs of digits, each followed by a comma.
  std::string look;  ///< The same for names that differ in case, marks, l and 1, or O and 0.
};

/// The more doubt there is on other grounds, the less alike the names need be.
enum class Doubt { slight, fair, strong };

/// Names that differ in a number, a short tag or a month are never slips for each other.
bool is_slip(const Spelling& a, const Spelling& b, Doubt doubt);

}  // namespace deak72::modern
