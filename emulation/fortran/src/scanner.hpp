// Reads one statement from left to right. Blanks mean nothing in FORTRAN, so they are taken out
// first, and each Hollerith or quoted text is put aside.
#pragma once

#include <map>

#include "cards.hpp"

namespace deak72::fortran {

class Scanner {
 public:
  /// Stands where a text was.
  static constexpr char kText = '\'';
  /// Of parentheses and the like. It bounds the depth of every recursion.
  static constexpr int kDeepestNesting = 100;

  /// A format in an array ends at its closing parenthesis, and anything may come after that.
  explicit Scanner(const StatementText& statement, bool is_in_array = false);

  std::string_view rest() const { return std::string_view(squeezed_).substr(at_); }
  bool at_end() const { return at_ == squeezed_.size(); }
  char peek() const { return squeezed_[at_]; }
  /// The card of the next character.
  const Card* card() const;

  /// Whether the word comes next, and a blank and a name after it.
  bool word_and_name_are_next(std::string_view word) const;
  /// Moves past the word if it comes next.
  bool take(std::string_view word);
  void expect(std::string_view word);
  void expect_end() const;
  [[noreturn]] void expected(std::string_view what) const;

  std::string name();
  /// Empty if no digit comes next.
  std::string digits();
  int integer();
  int label();
  std::string text();

  /// Where in rest() the first of these characters is, looking on from `start` and skipping what
  /// is in parentheses.
  std::size_t find_outside_parentheses(std::string_view characters, std::size_t start = 0) const;

 private:
  bool hollerith_may_follow(std::size_t length) const;
  std::size_t put_aside_quoted(std::size_t quote);
  std::size_t put_aside_hollerith(std::size_t letter_h, std::size_t count_starts);
  void append(char c, std::size_t column);
  const Card* card_of(std::size_t column) const;

  const StatementText& statement_;
  std::string squeezed_;
  std::vector<std::size_t> columns_;          ///< For each squeezed character.
  std::map<std::size_t, std::string> texts_;  ///< By their place in squeezed_.
  std::size_t at_ = 0;
};

}  // namespace deak72::fortran
