// The CDC 3300's floating-point word: two 24-bit memory words (documented).
//
//    47  46          36  35                                   0
//   +---+--------------+---------------------------------------+
//   | s |   exponent   |          fraction in [1/2, 1)         |
//   +---+--------------+---------------------------------------+
//
// The exponent is biased by 2000 octal when it is zero or positive, and by 1777 when negative.
// A negative number is the ones' complement of the whole word. There is no infinity and no NaN.
#pragma once

#include <compare>
#include <cstdint>
#include <stdexcept>
#include <string>

namespace deak72::emulation {

inline constexpr int kFractionBits = 36;
inline constexpr int kMaxExponent = 01777;
inline constexpr int kMaxInteger = 037777777;  // 24 bits, ones' complement (documented)
inline constexpr std::uint64_t kWordMask = 07777'7777'7777'7777;
inline constexpr std::uint64_t kFractionMask = 00000'7777'7777'7777;

enum class Fault { exponent, divide, argument, integer };

/// A condition that stops the machine. Underflow is not one: it gives zero and is counted.
class MachineFault : public std::runtime_error {
 public:
  explicit MachineFault(Fault fault);
  Fault fault() const { return fault_; }
  const char* name() const;

 private:
  Fault fault_;
};

/// Out of line, to keep the throw out of the arithmetic's inner loops.
[[noreturn]] void raise(Fault fault);

class Word {
 public:
  constexpr Word() = default;

  /// Throws std::invalid_argument for a pattern that the documented format does not have.
  static Word from_bits(std::uint64_t bits);

  /// The fraction must have its top bit set, and the exponent must be in range.
  [[gnu::always_inline]] static constexpr Word pack(bool negative, int exponent,
                                                    std::uint64_t fraction) {
    const std::int64_t field = exponent + 02000 - (exponent < 0 ? 1 : 0);
    const auto magnitude = (field << kFractionBits) | static_cast<std::int64_t>(fraction);
    return Word(magnitude ^ -static_cast<std::int64_t>(negative));
  }

  constexpr std::uint64_t bits() const { return static_cast<std::uint64_t>(extended_) & kWordMask; }
  constexpr bool negative() const { return extended_ < 0; }
  constexpr bool is_zero() const { return magnitude() == 0; }
  /// The word with its sign taken off.
  constexpr std::uint64_t magnitude() const { return extended_ ^ (extended_ >> 63); }
  constexpr std::uint64_t fraction() const { return magnitude() & kFractionMask; }
  constexpr int exponent() const {
    const int field = static_cast<int>(magnitude() >> kFractionBits);
    return field - 01777 - (field >> 10);
  }

  constexpr Word operator-() const { return Word(~extended_); }

  /// Words compare as ones' complement integers, so the two zeros are equal.
  friend constexpr std::weak_ordering operator<=>(Word a, Word b) {
    return a.as_integer() <=> b.as_integer();
  }
  friend constexpr bool operator==(Word a, Word b) { return a.as_integer() == b.as_integer(); }

 private:
  constexpr explicit Word(std::int64_t extended) : extended_(extended) {}
  constexpr std::int64_t as_integer() const { return extended_ - (extended_ >> 63); }

  std::int64_t extended_ = 0;  // the 48 bits, with the sign repeated above them
};

}  // namespace deak72::emulation
