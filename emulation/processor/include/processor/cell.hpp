// The standard's storage unit, which holds one INTEGER, REAL or LOGICAL.
#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace deak72::processor {

enum class Type : unsigned char { integer, real, logical, double_precision, complex };

const char* name_of(Type type);

/// The cells that one value takes.
constexpr int units_in(Type type) { return type >= Type::double_precision ? 2 : 1; }
/// The machine's 24-bit words in one value. Each holds four characters of six bits.
constexpr int words_in(Type type) { return units_in(type) == 2 ? 4 : type == Type::real ? 2 : 1; }
constexpr std::size_t characters_in(Type type) { return 4 * words_in(type); }

/// Every 48-bit word is a double, and is kept as one. An integer is kept in the low half, so a cell
/// is a finite number as whichever type a program reads it. A LOGICAL is the integer 0 or 1.
struct Cell {
  static Cell of_real(double value) { return {std::bit_cast<std::uint64_t>(value)}; }
  static Cell of_integer(std::int64_t value) { return {static_cast<std::uint32_t>(value)}; }
  double real() const { return std::bit_cast<double>(bits); }
  std::int64_t integer() const { return static_cast<std::int32_t>(bits); }

  std::uint64_t bits = 0;
};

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

/// The text in as many cells as it needs, one at least, with blanks after it.
std::vector<Cell> pack(std::string_view text, Type type);
std::string unpack(Cell cell, Type type);

}  // namespace deak72::processor
