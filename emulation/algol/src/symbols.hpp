// The basic symbols of ALGOL 60 (2), and the ways in which they may be spelt.
#pragma once

#include <optional>
#include <string_view>

namespace deak72::algol {

// clang-format off
enum class Symbol {
  identifier, integer_number, real_number, string_text, end_of_text,
  true_word, false_word,
  plus, minus, times, divide, integer_divide, power,
  less, not_greater, equal, not_less, greater, not_equal,
  equivalent, implies, or_word, and_word, not_word,
  go_to, if_word, then, else_word, for_word, do_word,
  comma, ten, colon, semicolon, becomes, step, until, while_word, comment,
  open_parenthesis, close_parenthesis, open_bracket, close_bracket, begin, end,
  own, boolean, integer, real, array, switch_word, procedure, string, label, value,
};
// clang-format on

struct Spelling {
  std::string_view text;
  Symbol symbol;
};

/// The longest sign, such as := or +, with which the text starts.
std::optional<Spelling> sign_at(std::string_view text);

/// These two take a word in small letters. More words have a meaning in quotes than are reserved.
std::optional<Symbol> reserved_word(std::string_view word);
std::optional<Symbol> quoted_word(std::string_view word);

/// The usual spelling of a word or a sign.
std::string_view spelling_of(Symbol symbol);

}  // namespace deak72::algol
