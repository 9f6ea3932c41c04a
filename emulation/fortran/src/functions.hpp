// The standard's functions. An intrinsic one is a few instructions in its caller. The others are
// routines of the library, with a call and a row in the profile.
#pragma once

#include <span>

#include "cell.hpp"
#include "deak72/emulation/clock.hpp"
#include "deak72/emulation/word.hpp"

namespace deak72::fortran {

struct Intrinsic {
  static constexpr std::size_t kTwoOrMore = 0;

  std::string_view name;
  std::size_t arguments;
  Type argument_type;
  Type type;                  ///< If it differs, the result is converted.
  Cell (*apply)(Cell, Cell);  ///< Null, if the conversion is all.
  std::vector<emulation::Operation> charges;
};

std::span<const Intrinsic> intrinsics();

struct LibraryRoutine {
  std::string_view name;
  std::vector<Type> argument_types;
  Type type;
  /// It counts on the clock for itself. Null for RANF and RANSET, which need the generator.
  Cell (*apply)(Cell, Cell);
};

inline constexpr std::string_view kIntegerToInteger = "I**J";
inline constexpr std::string_view kRealToInteger = "X**I";
inline constexpr std::string_view kRealToReal = "X**Y";

/// Fewer than the clock has accounts.
std::span<const LibraryRoutine> library();

/// An integer fault, unless the value fits 24 bits.
inline std::int64_t within_a_word(std::int64_t value) {
  if (std::abs(value) > emulation::kMaxInteger) emulation::raise(emulation::Fault::integer);
  return value;
}

}  // namespace deak72::fortran
