// What a cell can hold in ALGOL. A number's cell shows its own type. Anything else that can be a
// parameter is a word with a tag, so every parameter is one cell, whatever its formal says.
#pragma once

#include <cstdint>

#include "algol/run.hpp"
#include "processor/cell.hpp"

namespace deak72::algol {

enum class Kind : unsigned char {
  // These are tags too.
  boolean,    ///< It is tagged only where its kind is not known. Otherwise it is 0 or 1.
  label,      ///< Of an activation.
  string,     ///< By its number.
  array,      ///< Where its heading lies in the stack.
  procedure,  ///< Or a switch, with the activation that it was declared in.
  variable,   ///< A simple one, of an activation.
  element,    ///< Where it lies in the stack. The number is its kind.
  thunk,      ///< The code of an actual parameter, with the activation of the call.

  integer,
  real,
  any,        ///< Only the cell can tell.
  reference,  ///< A variable or an element, as the left part of an assignment needs.
  none,       ///< Of a statement.
};

const char* name_of(Kind kind);
constexpr bool is_arithmetic(Kind kind) { return kind == Kind::integer || kind == Kind::real; }

/// What is no real is moved as an integer is.
constexpr Type type_of(Kind kind) {
  if (kind == Kind::real) return Type::real;
  return kind == Kind::boolean ? Type::logical : Type::integer;
}

/// The 48 bits hold a tag of 3, an address of 22 and a number of 23.
struct Tagged {
  static constexpr int kNumberBits = 23;
  static constexpr int kAddressBits = 22;

  static Tagged in(Cell cell) {
    return {static_cast<Kind>(cell.bits >> (kNumberBits + kAddressBits) & 7),
            static_cast<int>(cell.bits >> kNumberBits & ((1 << kAddressBits) - 1)),
            static_cast<int>(cell.bits & ((1 << kNumberBits) - 1))};
  }
  Cell cell() const {
    return Cell::of_word(
        (static_cast<std::uint64_t>(kind) << kAddressBits | address) << kNumberBits | number);
  }

  Kind kind;
  int address = 0;  ///< Of an activation, or in the stack.
  int number = 0;   ///< In the table of its kind.
};

inline Kind kind_in(Cell cell) {
  if (cell.has_real()) return Kind::real;
  return cell.has_integer() ? Kind::integer : Tagged::in(cell).kind;
}

inline Cell zero_of(Kind kind) { return kind == Kind::real ? Cell() : Cell::of_integer(0); }

/// The largest integer that is not above x (3.2.5).
Value entier(Value x, Value none = {});
/// entier(x + 0.5), as an assignment to an integer takes it (4.2.4).
Value rounded(Value x, Value none = {});

}  // namespace deak72::algol
