#include "scanner.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace deak72::fortran {
namespace {

constexpr std::size_t kLongestName = 31;
constexpr int kLargestLabel = 99999;

/// Anything too large for a word comes out as the first such number.
int value_of_digits(std::string_view digits) {
  int value = 0;
  for (const char c : digits) value = std::min(10 * value + (c - '0'), emulation::kMaxInteger + 1);
  return value;
}

}  // namespace

Scanner::Scanner(const StatementText& statement, bool is_in_array) : statement_(statement) {
  int depth = 0;
  for (std::size_t column = 0; column < statement.text.size(); ++column) {
    const char c = upper_case(statement.text[column]);
    if (c == ' ') continue;
    const std::size_t count_starts = c == 'H' ? squeezed_.find_last_not_of("0123456789") + 1 : 0;
    if (c == '\'' || c == '"') {
      column = put_aside_quoted(column);
    } else if (count_starts < squeezed_.size() && hollerith_may_follow(count_starts)) {
      column = put_aside_hollerith(column, count_starts);
    } else {
      append(c, column);
      if (c == '(') ++depth;
      if (c == ')' && --depth == 0 && is_in_array) break;
    }
  }
}

/// After so many characters. Elsewhere digits and an H are of a name, as in X2H or DO 10 H.
bool Scanner::hollerith_may_follow(std::size_t length) const {
  if (length == 0) return false;
  if (squeezed_.starts_with("FORMAT(")) return true;
  const bool is_length_of_a_type =
      squeezed_[length - 1] == '*' && squeezed_.find_first_of("(/=") == std::string::npos;
  return !is_length_of_a_type &&
         std::string_view("(,/=*.+-)").find(squeezed_[length - 1]) != std::string::npos;
}

std::size_t Scanner::put_aside_quoted(std::size_t quote) {
  const std::string& source = statement_.text;
  std::string& text = texts_[squeezed_.size()];
  append(kText, quote);
  for (std::size_t column = quote + 1; column < source.size(); ++column) {
    if (source[column] == source[quote] && source[++column] != source[quote]) return column - 1;
    text += source[column];
  }
  refuse(card_of(quote), "the quoted text has no closing quote");
}

std::size_t Scanner::put_aside_hollerith(std::size_t letter_h, std::size_t count_starts) {
  const std::size_t count = value_of_digits(std::string_view(squeezed_).substr(count_starts));
  if (count == 0 || letter_h + count >= statement_.text.size()) {
    refuse(card_of(letter_h), "the count of a Hollerith text is 0, or runs past the statement");
  }
  squeezed_.resize(count_starts);
  columns_.resize(count_starts);
  texts_[count_starts] = statement_.text.substr(letter_h + 1, count);
  append(kText, letter_h);
  return letter_h + count;
}

void Scanner::append(char c, std::size_t column) {
  squeezed_ += c;
  columns_.push_back(column);
}

const Card* Scanner::card_of(std::size_t column) const {
  return statement_.cards[column / kStatementColumns];
}

const Card* Scanner::card() const {
  return card_of(columns_.empty() ? 0 : columns_[std::min(at_, columns_.size() - 1)]);
}

bool Scanner::word_and_name_are_next(std::string_view word) const {
  const std::size_t after = at_ + word.size();
  return rest().starts_with(word) && is_letter(squeezed_[after]) &&
         columns_[after] > columns_[after - 1] + 1;
}

bool Scanner::take(std::string_view word) {
  if (!rest().starts_with(word)) return false;
  at_ += word.size();
  return true;
}

void Scanner::expect(std::string_view word) {
  if (!take(word)) expected(fmt::format("'{}'", word));
}

void Scanner::expect_end() const {
  if (!at_end()) expected("the end of the statement");
}

void Scanner::expected(std::string_view what) const {
  constexpr std::size_t kShown = 12;
  if (at_end()) refuse(card(), fmt::format("expected {}, but the statement ends", what));
  if (peek() == kText) refuse(card(), fmt::format("expected {}, but found a text", what));
  if (peek() == '!') refuse_extension(card(), "a comment after '!'");
  if (peek() == '$') refuse_cdc(card(), "'$' between statements (other compilers had it in names)");
  if (peek() == '&') refuse_extension(card(), "an alternate return, or a line that ends with '&',");
  if (rest().starts_with(",RETURNS(")) refuse_cdc(card(), "RETURNS");
  for (const std::string_view word : {".A.", ".O.", ".N.", ".T.", ".F."}) {
    if (rest().starts_with(word)) refuse_cdc(card(), fmt::format("the short form {}", word));
  }
  if (peek() == '_') refuse_fortran_77(card(), "'_' in a name");
  if (rest().find("::") != std::string::npos) refuse_fortran_77(card(), "'::'");
  refuse(card(), fmt::format("expected {} at '{}'", what, rest().substr(0, kShown)));
}

std::string Scanner::name() {
  if (!is_letter(peek())) expected("a name");
  std::string name;
  while (is_letter(peek()) || is_digit(peek())) name += squeezed_[at_++];
  if (name.size() > kLongestName) {
    refuse(card(), fmt::format("a name may have {} letters and digits", kLongestName));
  }
  return name;
}

std::string Scanner::digits() {
  std::string digits;
  while (is_digit(peek())) digits += squeezed_[at_++];
  return digits;
}

int Scanner::integer() {
  if (!is_digit(peek())) expected("a whole number");
  const int value = value_of_digits(digits());
  if (value > emulation::kMaxInteger) {
    refuse(card(),
           fmt::format("an INTEGER has 24 bits, and is at most {}", emulation::kMaxInteger));
  }
  return value;
}

int Scanner::label() {
  if (!is_digit(peek())) expected("a label");
  const int label = value_of_digits(digits());
  if (label == 0 || label > kLargestLabel) {
    refuse(card(), fmt::format("a label is a number from 1 to {}", kLargestLabel));
  }
  return label;
}

std::string Scanner::text() { return texts_.at(at_++); }

std::size_t Scanner::find_outside_parentheses(std::string_view characters,
                                              std::size_t start) const {
  const std::string_view text = rest();
  int depth = 0;
  for (std::size_t k = start; k < text.size(); ++k) {
    if (depth == 0 && characters.find(text[k]) != std::string::npos) return k;
    if (text[k] == '(') ++depth;
    if (text[k] == ')') --depth;
  }
  return std::string::npos;
}

}  // namespace deak72::fortran
