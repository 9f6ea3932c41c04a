// The standard's functions. An intrinsic one is a few instructions in its caller. The others are
// routines of the library, with a call and a row in the profile.
#pragma once

#include <optional>
#include <span>

#include "deak72/emulation/clock.hpp"
#include "deak72/emulation/word.hpp"
#include "processor/cell.hpp"

namespace deak72::processor {

struct Intrinsic {
  static constexpr std::size_t kTwoOrMore = 0;

  std::string_view name;
  std::size_t arguments;
  Type argument_type;
  Type type;                     ///< Of the result. That of an extremum is converted to it.
  Value (*apply)(Value, Value);  ///< Null, if the conversion is all.
  std::vector<emulation::Operation> charges;
};

/// The functions that are compiled in line.
std::span<const Intrinsic> intrinsics();

class Runtime;
struct Call;

struct LibraryRoutine {
  std::string_view name;
  std::vector<Type> argument_types;
  std::optional<Type> type;  ///< None, for a subroutine.
  /// It counts on the clock for itself.
  Value (*apply)(Value, Value);
  /// In place of `apply`, for a routine that needs more than the values of its arguments.
  Value (*serve)(Runtime&, const Call&) = nullptr;
};

inline constexpr std::string_view kIntegerToInteger = "I**J";
inline constexpr std::string_view kRealToInteger = "X**I";
inline constexpr std::string_view kRealToReal = "X**Y";

/// The mathematical functions and the powers.
std::span<const LibraryRoutine> library();
/// The routines that read or set the state of the machine.
std::span<const LibraryRoutine> system_library();

/// What the machine makes of an INTEGER that does not fit 24 bits: a fault, unless it is to wrap.
std::int64_t overflowed(std::int64_t value);
inline std::int64_t within_a_word(std::int64_t value) {
  return Cell::fits_integer(value) ? value : overflowed(value);
}

}  // namespace deak72::processor
