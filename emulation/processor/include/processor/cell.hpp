// A storage unit of 48 bits, which holds one INTEGER, REAL or LOGICAL, or text.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "deak72/emulation/word.hpp"
#include "processor/type.hpp"

namespace deak72::processor {

inline constexpr double kLargestReal = 0x1.ffffffffep1022;

/// The 48 bits are kept in whichever of three forms is quickest for what was last stored: a REAL as
/// the host's double, and an INTEGER or a bare word inside a NaN. Each form can be read as any
/// other, so a program sees only the word. An INTEGER is the upper 24 bits of it, and a LOGICAL is
/// the INTEGER 0 or 1. A copy of a cell keeps all of it.
struct Cell {
  /// An INTEGER is kept as its sum with this.
  static constexpr std::uint64_t kIntegerBias = 0xfffc'0000'8000'0000;
  static constexpr std::uint64_t kWordTag = 0x7ffc'0000'0000'0000;
  /// A bare word that is half of a DOUBLE PRECISION, in an array that was passed as REALs.
  static constexpr std::uint64_t kHalfTag = 0x7ffd'0000'0000'0000;

  static Cell of_real(double value) { return {std::bit_cast<std::uint64_t>(value)}; }
  static Cell of_integer(std::int64_t value) { return {kIntegerBias + value}; }
  static Cell of_word(std::uint64_t word) { return {kWordTag | word}; }
  static bool fits_integer(std::int64_t value) {
    return static_cast<std::uint64_t>(value) + emulation::kMaxInteger <= 2 * emulation::kMaxInteger;
  }

  /// These two mean a number only if the cell has that form.
  double as_real() const { return std::bit_cast<double>(bits); }
  std::int64_t as_integer() const { return static_cast<std::int64_t>(bits - kIntegerBias); }
  bool has_real() const { return !std::isnan(as_real()); }
  bool has_integer() const { return fits_integer(as_integer()); }

  /// These two are for computing. They throw Halt if the number was passed as another type.
  double real() const { return has_real() ? as_real() : word_as_real(); }
  std::int64_t integer() const { return has_integer() ? as_integer() : word_as_integer(); }
  std::uint64_t word() const;
  /// As a part of a DOUBLE PRECISION.
  double half() const {
    return has_real() ? as_real() : (is_half() ? of_word(word()) : *this).real();
  }
  bool is_half() const { return (bits & ~emulation::kWordMask) == kHalfTag; }

  std::uint64_t bits = 0;

 private:
  double word_as_real() const;
  std::int64_t word_as_integer() const;
};

/// The sign of a - b, for two REALs. Words are compared bit by bit, so texts are ordered exactly.
int order_of_reals(Cell a, Cell b);
Cell complement_of_real(Cell a);

/// A value of any type. Only a DOUBLE PRECISION or a COMPLEX has a second cell.
struct Value {
  Value() = default;
  Value(Cell first_cell, Cell second_cell = {}) : first(first_cell), second(second_cell) {}

  static Value at(const Cell* cell, Type type) {
    return {cell[0], units_in(type) == 2 ? cell[1] : Cell{}};
  }
  void store_at(Cell* cell, Type type) const {
    cell[0] = first;
    if (units_in(type) == 2) cell[1] = second;
  }
  double real() const { return first.real(); }
  std::int64_t integer() const { return first.integer(); }

  Cell first;
  Cell second;
};

/// Whether six bits can hold each character. They have no room for small letters.
bool fits_six_bits(std::string_view text);
inline constexpr const char* kCapitalsNote =
    "a stored character has six bits, so small letters become capitals, and `{|}~ become ?";

/// The text in as many values as it needs, one at least, with blanks after it.
std::vector<Cell> pack(std::string_view text, Type type);
/// The characters that one cell holds as a part of this type.
std::string unpack(Cell cell, Type type);

}  // namespace deak72::processor
