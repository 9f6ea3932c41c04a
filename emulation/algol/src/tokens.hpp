// The parser's place among the symbols, and its depth.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "scanner.hpp"
#include "syntax.hpp"

namespace deak72::algol {

class Tokens {
 public:
  /// One level of a statement or an expression inside another, while it lives.
  class Nesting {
   public:
    explicit Nesting(Tokens& tokens);
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --depth_; }

   private:
    int& depth_;
  };

  explicit Tokens(std::vector<Token> tokens) : tokens_(std::move(tokens)) {}

  const Token& peek(std::size_t ahead = 0) const;
  bool next_is(Symbol symbol) const { return peek().symbol == symbol; }
  const Card* card() const { return peek().card; }

  const Token& take();
  /// Moves past the symbol if it comes next.
  bool take(Symbol symbol);
  /// A comma proper. take(Symbol::comma) takes any parameter delimiter.
  bool take_comma() { return !peek().is_delimiter && take(Symbol::comma); }
  void expect(Symbol symbol);
  Identifier identifier();
  [[noreturn]] void expected(std::string_view what) const;

 private:
  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  int depth_ = 0;
};

}  // namespace deak72::algol
