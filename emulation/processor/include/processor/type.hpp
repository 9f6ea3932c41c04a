// The types, and their sizes. operators.hpp has what can be done with each.
#pragma once

#include <array>
#include <cstddef>

namespace deak72::processor {

/// In an expression that mixes numbers, the later type wins.
enum class Type : unsigned char { integer, real, logical, double_precision, complex };

struct TypeSize {
  const char* name;
  int units;  ///< The cells that one value takes.
  int words;  ///< Of 24 bits. Each holds four characters.
};

inline constexpr std::array<TypeSize, 5> kTypes{{
    {"INTEGER", 1, 1},
    {"REAL", 1, 2},
    {"LOGICAL", 1, 1},
    {"DOUBLE PRECISION", 2, 4},
    {"COMPLEX", 2, 4},
}};

constexpr const char* name_of(Type type) { return kTypes[static_cast<std::size_t>(type)].name; }
constexpr int units_in(Type type) { return kTypes[static_cast<std::size_t>(type)].units; }
constexpr int words_in(Type type) { return kTypes[static_cast<std::size_t>(type)].words; }
constexpr std::size_t characters_in(Type type) { return 4 * words_in(type); }

}  // namespace deak72::processor
