#include "symbols.hpp"

#include <algorithm>
#include <span>

namespace deak72::algol {
namespace {

// clang-format off
constexpr Spelling kSigns[] = {
    {"+", Symbol::plus},
    {"-", Symbol::minus}, {"−", Symbol::minus},
    {"*", Symbol::times}, {"×", Symbol::times},
    {"/", Symbol::divide},
    {"%", Symbol::integer_divide}, {"÷", Symbol::integer_divide}, {"'/'", Symbol::integer_divide},
    {"^", Symbol::power}, {"**", Symbol::power}, {"↑", Symbol::power},
    {"<", Symbol::less},
    {"<=", Symbol::not_greater}, {"=<", Symbol::not_greater}, {"≤", Symbol::not_greater},
    {"=", Symbol::equal},
    {">=", Symbol::not_less}, {"≥", Symbol::not_less},
    {">", Symbol::greater},
    {"!=", Symbol::not_equal}, {"<>", Symbol::not_equal}, {"≠", Symbol::not_equal},
    {"~=", Symbol::not_equal}, {"^=", Symbol::not_equal}, {"/=", Symbol::not_equal},
    {"¬=", Symbol::not_equal},
    {"==", Symbol::equivalent}, {"≡", Symbol::equivalent},
    {"->", Symbol::implies}, {"=>", Symbol::implies}, {"⊃", Symbol::implies},
    {"|", Symbol::or_word}, {"\\/", Symbol::or_word}, {"∨", Symbol::or_word},
    {"&", Symbol::and_word}, {"/\\", Symbol::and_word}, {"∧", Symbol::and_word},
    {"!", Symbol::not_word}, {"~", Symbol::not_word}, {"¬", Symbol::not_word},
    {",", Symbol::comma},
    {"#", Symbol::ten}, {"@", Symbol::ten}, {"⏨", Symbol::ten}, {"₁₀", Symbol::ten},
    {"'10'", Symbol::ten},
    {":", Symbol::colon},
    {";", Symbol::semicolon},
    {":=", Symbol::becomes}, {"≔", Symbol::becomes},
    {"(", Symbol::open_parenthesis},
    {")", Symbol::close_parenthesis},
    {"[", Symbol::open_bracket},
    {"]", Symbol::close_bracket},
    // These were for a card punch, which lacked the five signs.
    {"..", Symbol::colon}, {".,", Symbol::semicolon},
    {".=", Symbol::becomes}, {"..=", Symbol::becomes},
    {"(/", Symbol::open_bracket}, {"/)", Symbol::close_bracket},
};

constexpr Spelling kReservedWords[] = {
    {"true", Symbol::true_word}, {"false", Symbol::false_word},
    {"div", Symbol::integer_divide}, {"equiv", Symbol::equivalent}, {"impl", Symbol::implies},
    {"or", Symbol::or_word}, {"and", Symbol::and_word}, {"not", Symbol::not_word},
    {"goto", Symbol::go_to}, {"if", Symbol::if_word}, {"then", Symbol::then},
    {"else", Symbol::else_word}, {"for", Symbol::for_word}, {"do", Symbol::do_word},
    {"step", Symbol::step}, {"until", Symbol::until}, {"while", Symbol::while_word},
    {"comment", Symbol::comment}, {"begin", Symbol::begin}, {"end", Symbol::end},
    {"own", Symbol::own}, {"boolean", Symbol::boolean}, {"integer", Symbol::integer},
    {"real", Symbol::real}, {"array", Symbol::array}, {"switch", Symbol::switch_word},
    {"procedure", Symbol::procedure}, {"string", Symbol::string}, {"label", Symbol::label},
    {"value", Symbol::value},
};

constexpr Spelling kWordsInQuotesOnly[] = {
    {"power", Symbol::power}, {"times", Symbol::times},
    {"less", Symbol::less}, {"lt", Symbol::less}, {"ls", Symbol::less},
    {"notgreater", Symbol::not_greater}, {"le", Symbol::not_greater}, {"lq", Symbol::not_greater},
    {"equal", Symbol::equal}, {"eq", Symbol::equal},
    {"notless", Symbol::not_less}, {"ge", Symbol::not_less}, {"gq", Symbol::not_less},
    {"greater", Symbol::greater}, {"gt", Symbol::greater}, {"gr", Symbol::greater},
    {"notequal", Symbol::not_equal}, {"ne", Symbol::not_equal}, {"nq", Symbol::not_equal},
    {"eqv", Symbol::equivalent}, {"equivalent", Symbol::equivalent},
    {"imp", Symbol::implies}, {"implies", Symbol::implies},
};
// clang-format on

std::optional<Symbol> look_up_word(std::span<const Spelling> words, std::string_view word) {
  const auto found = std::ranges::find(words, word, &Spelling::text);
  if (found == words.end()) return std::nullopt;
  return found->symbol;
}

}  // namespace

std::optional<Spelling> sign_at(std::string_view text) {
  std::optional<Spelling> longest;
  for (const Spelling& sign : kSigns) {
    if (!text.starts_with(sign.text)) continue;
    if (!longest || sign.text.size() > longest->text.size()) longest = sign;
  }
  return longest;
}

std::optional<Symbol> reserved_word(std::string_view word) {
  return look_up_word(kReservedWords, word);
}

std::optional<Symbol> quoted_word(std::string_view word) {
  const std::optional<Symbol> reserved = reserved_word(word);
  return reserved ? reserved : look_up_word(kWordsInQuotesOnly, word);
}

std::string_view spelling_of(Symbol symbol) {
  const auto* sign = std::ranges::find(kSigns, symbol, &Spelling::symbol);
  if (sign != std::end(kSigns)) return sign->text;
  return std::ranges::find(kReservedWords, symbol, &Spelling::symbol)->text;
}

}  // namespace deak72::algol
