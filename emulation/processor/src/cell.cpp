#include "processor/cell.hpp"

#include <algorithm>

#include "deak72/emulation/arithmetic.hpp"
#include "processor/loans.hpp"

namespace deak72::processor {
namespace {

using emulation::kWordMask;

constexpr int kHalfWordBits = 24;
constexpr std::uint64_t kHalfWordMask = 077777777;
constexpr int kCharacterBits = 6;
constexpr std::size_t kCharactersInACell = 8;

// Six-bit BCD, in the order of its codes (second-hand, from `bcdToAscii` of kej715/DtCyber).
constexpr std::string_view kBcd =
    "0123456789:=\"@%[+ABCDEFGHI<.)\\^;-JKLMNOPQR!$*'?> /STUVWXYZ],(_#&";

std::uint64_t code_of(char c) {
  const std::size_t code = kBcd.find(c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c);
  return code != std::string_view::npos ? code : kBcd.find('?');
}

/// The value of so many bits in ones' complement.
std::int64_t signed_value(std::uint64_t bits, int length) {
  const auto value = static_cast<std::int64_t>(bits);
  return bits >> (length - 1) == 0 ? value : value - ((1LL << length) - 1);
}

std::size_t characters_in_a_cell_of(Type type) { return characters_in(type) / units_in(type); }

}  // namespace

std::uint64_t Cell::word() const {
  if (has_integer()) {
    return ((as_integer() - (as_integer() < 0 ? 1 : 0)) & kHalfWordMask) << kHalfWordBits;
  }
  if (!has_real()) return bits & kWordMask;
  // Only with the host's arithmetic can a REAL be longer or larger than a word.
  const double number = std::clamp(as_real(), -kLargestReal, kLargestReal);
  return emulation::from_double<emulation::Rounding::truncate>(number).bits();
}

/// The fraction need not be normalised.
double Cell::word_as_real() const {
  if (has_integer() || is_half()) Loans::check(*this, Type::real);
  const bool is_negative = word() >> (2 * kHalfWordBits - 1) != 0;
  const std::uint64_t magnitude = is_negative ? ~word() & kWordMask : word();
  const int field = static_cast<int>(magnitude >> emulation::kFractionBits);
  const int exponent = field - emulation::kMaxExponent - (field > emulation::kMaxExponent ? 1 : 0);
  const double size = std::ldexp(static_cast<double>(magnitude & emulation::kFractionMask),
                                 exponent - emulation::kFractionBits);
  return is_negative ? -size : size;
}

std::int64_t Cell::word_as_integer() const {
  if (bits == 0) return 0;
  if (has_real() || is_half()) Loans::check(*this, Type::integer);
  return signed_value(word() >> kHalfWordBits, kHalfWordBits);
}

int order_of_reals(Cell a, Cell b) {
  const auto order = [](auto x, auto y) { return int{y < x} - int{x < y}; };
  if (a.has_real() && b.has_real()) return order(a.as_real(), b.as_real());
  for (const Cell cell : {a, b}) {
    if (cell.has_integer() || cell.is_half()) Loans::check(cell, Type::real);
  }
  return order(signed_value(a.word(), 2 * kHalfWordBits),
               signed_value(b.word(), 2 * kHalfWordBits));
}

Cell complement_of_real(Cell a) {
  if (a.has_real()) return Cell::of_real(-a.as_real());
  if (a.has_integer()) Loans::check(a, Type::real);
  if (a.is_half()) return {a.bits ^ kWordMask};
  return Cell::of_word(~a.word() & kWordMask);
}

bool fits_six_bits(std::string_view text) {
  return text.find_first_not_of(kBcd) == std::string_view::npos;
}

std::vector<Cell> pack(std::string_view text, Type type) {
  std::vector<Cell> cells;
  do {
    std::string piece(text.substr(0, characters_in_a_cell_of(type)));
    text.remove_prefix(piece.size());
    piece.resize(kCharactersInACell, ' ');
    std::uint64_t word = 0;
    for (const char c : piece) word = word << kCharacterBits | code_of(c);
    cells.push_back(Cell::of_word(word));
  } while (!text.empty() || cells.size() % units_in(type) != 0);
  return cells;
}

std::string unpack(Cell cell, Type type) {
  const std::uint64_t word = cell.word();
  std::string text;
  for (std::size_t k = 1; k <= characters_in_a_cell_of(type); ++k) {
    text += kBcd[(word >> (kCharactersInACell - k) * kCharacterBits) % kBcd.size()];
  }
  return text;
}

}  // namespace deak72::processor
