#include "processor/cell.hpp"

#include <algorithm>

namespace deak72::processor {
namespace {

// The code of a character is its distance from the blank in ASCII (assumed: CDC's order differed).
constexpr char kFirstCharacter = ' ';
constexpr char kLastCharacter = '_';
// With these top bits, eight characters are an ordinary double, and can be copied and compared.
constexpr std::uint64_t kTextExponent = 0x40ULL << 56;

std::uint64_t word_of_characters(std::string_view four) {
  std::uint64_t word = 0;
  for (const char c : four) {
    const char capital = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    word = word << 6 | ((capital > kLastCharacter ? '?' : capital) - kFirstCharacter);
  }
  return word;
}

std::string characters_of_word(std::uint64_t word) {
  std::string four;
  for (int shift = 18; shift >= 0; shift -= 6) {
    four += static_cast<char>(kFirstCharacter + (word >> shift & 077));
  }
  return four;
}

}  // namespace

const char* name_of(Type type) {
  if (type == Type::double_precision) return "DOUBLE PRECISION";
  if (type == Type::complex) return "COMPLEX";
  if (type == Type::logical) return "LOGICAL";
  return type == Type::real ? "REAL" : "INTEGER";
}

bool fits_six_bits(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return c <= kLastCharacter; });
}

std::vector<Cell> pack(std::string_view text, Type type) {
  std::vector<Cell> cells;
  do {
    std::string piece(text.substr(0, characters_in(type)));
    text.remove_prefix(piece.size());
    piece.resize(characters_in(Type::real), ' ');
    // The top bit of the 24 is the integer's sign.
    const auto first = static_cast<std::int32_t>(word_of_characters(piece.substr(0, 4)) << 8) >> 8;
    Cell& cell = cells.emplace_back(Cell::of_integer(first));
    if (type == Type::real) cell.bits |= kTextExponent | word_of_characters(piece.substr(4)) << 32;
  } while (!text.empty());
  return cells;
}

std::string unpack(Cell cell, Type type) {
  return characters_of_word(cell.bits) +
         (type == Type::real ? characters_of_word(cell.bits >> 32) : "");
}

}  // namespace deak72::processor
