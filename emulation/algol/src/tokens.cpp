#include "tokens.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace deak72::algol {
namespace {

// It bounds the depth of every recursion over statements. Each "else if" is a level.
constexpr int kDeepestNesting = 300;

}  // namespace

Tokens::Nesting::Nesting(Tokens& tokens) : depth_(tokens.depth_) {
  if (depth_ == kDeepestNesting) {
    processor::refuse(tokens.card(), fmt::format("statements and expressions may be nested {} deep",
                                                 kDeepestNesting));
  }
  ++depth_;
}

const Token& Tokens::peek(std::size_t ahead) const {
  return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
}

const Token& Tokens::take() {
  const Token& token = peek();
  ++at_;
  return token;
}

bool Tokens::take(Symbol symbol) {
  if (!next_is(symbol)) return false;
  ++at_;
  return true;
}

void Tokens::expect(Symbol symbol) {
  if (!take(symbol)) expected(fmt::format("`{}`", spelling_of(symbol)));
}

Identifier Tokens::identifier() {
  if (!next_is(Symbol::identifier)) expected("an identifier");
  const Token& token = take();
  return {token.text, token.card};
}

void Tokens::expected(std::string_view what) const {
  std::string found = fmt::format("`{:.40}`", peek().text);
  if (next_is(Symbol::end_of_text)) found = "the end of the text";
  if (next_is(Symbol::string_text)) found = "a string";
  if (peek().is_delimiter) found = "a parameter delimiter";
  processor::refuse(card(), fmt::format("expected {}, and found {}", what, found));
}

}  // namespace deak72::algol
