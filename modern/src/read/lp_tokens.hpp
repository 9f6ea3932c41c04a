// The tokens of an LP file, one at a time. No word is reserved, so a keyword comes as a name.
#pragma once

#include "read/hyphens.hpp"

namespace deak72::modern {

inline constexpr std::string_view kLpMarks = "+-<>=:*^\\";

struct LpToken {
  enum class Kind { name, label, number, sign, relation, unreadable, end };

  Kind kind = Kind::end;
  std::string_view text;
  std::size_t line = 1;
  double value = 0;  ///< A relation has -1 for <=, 0 for = and 1 for >=.
};

/// It is cheap to copy, and a copy looks ahead.
class LpTokens {
 public:
  /// Other hyphens than those of `hyphenated_names` are minus signs.
  LpTokens(std::string_view text, const NameSet& hyphenated_names);

  const LpToken& next() const { return next_; }
  bool is_next(LpToken::Kind kind) const { return next_.kind == kind; }
  bool is_next_on_same_line() const { return next_.line == line_taken_; }
  LpToken take();
  /// The next name, with all that hyphens join to it.
  LpToken take_word();

  std::size_t line_taken() const { return line_taken_; }
  /// The objective's, which glpsol writes in a comment.
  double constant() const { return constant_; }

 private:
  void start_line();
  void scan();
  void cut(LpToken::Kind kind, std::size_t length, double value = 0);

  std::string_view line_;  ///< What is left of it, without its comment.
  std::string_view later_lines_;
  const NameSet* hyphenated_names_;
  LpToken next_;
  std::size_t lines_read_ = 0;
  std::size_t line_taken_ = 1;
  double constant_ = 0;
};

}  // namespace deak72::modern
