// Arithmetic units that a Real can run on.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <utility>

#include "deak72/emulation/arithmetic.hpp"
#include "deak72/emulation/strict_arithmetic.hpp"

namespace deak72::emulation {

/// The CDC 3300 under one rounding rule.
template <Rounding rule>
struct Cdc {
  using Value = Word;
  static constexpr int kBits = kFractionBits;

  [[gnu::always_inline]] static Word add(Word a, Word b) { return emulation::add<rule>(a, b); }
  [[gnu::always_inline]] static Word multiply(Word a, Word b) {
    return emulation::multiply<rule>(a, b);
  }
  [[gnu::always_inline]] static Word divide(Word a, Word b) {
    return emulation::divide<rule>(a, b);
  }
  [[gnu::always_inline]] static Word from_double(double a) {
    return emulation::from_double<rule>(a);
  }
  static double to_double(Word a) { return emulation::to_double(a); }
  static Word from_integer(int a) { return emulation::from_integer(a); }
  static int to_integer(Word a) { return emulation::to_integer(a); }
  static int exponent(Word a) { return a.exponent(); }
  static Word scale(Word a, int power) { return emulation::scale(a, power); }
};

/// While it lives, Binary<kChosenLength> has this many bits on this thread. One compiled program
/// then serves every length.
class WordLength {
 public:
  explicit WordLength(int bits) : before_(std::exchange(current_, bits)) {}
  ~WordLength() { current_ = before_; }
  WordLength(const WordLength&) = delete;
  WordLength& operator=(const WordLength&) = delete;

  static int current() { return current_; }

 private:
  static inline constinit thread_local int current_ = 53;
  int before_;
};
inline constexpr int kChosenLength = 0;

/// IEEE double, with each result rounded to a fraction of `bits` bits, ties to even. With 53 bits
/// it is plain IEEE arithmetic. It has the machine's faults in place of infinities.
template <int bits>
struct Binary {
  using Value = double;
  static constexpr int kBits = bits;

  [[gnu::always_inline]] static double add(double a, double b) { return from_double(a + b); }
  [[gnu::always_inline]] static double multiply(double a, double b) { return from_double(a * b); }
  [[gnu::always_inline]] static double divide(double a, double b) {
    if (b == 0) raise(Fault::divide);
    return from_double(a / b);
  }
  [[gnu::always_inline]] static double from_double(double a) {
    if (!std::isfinite(a)) raise(Fault::exponent);
    if (const int dropped = 53 - (bits == kChosenLength ? WordLength::current() : bits);
        dropped > 0) {
      // As a vector, the bits need not leave the floating-point register.
      using Lanes [[gnu::vector_size(16)]] = double;
      using Patterns [[gnu::vector_size(16)]] = std::uint64_t;
      auto pattern = std::bit_cast<Patterns>(Lanes{a, a});
      const std::uint64_t unit = 1ULL << dropped;
      pattern += unit / 2 - 1 + ((pattern >> dropped) & 1);
      a = std::bit_cast<Lanes>(pattern & ~(unit - 1))[0];
    }
    return a;
  }
  static double to_double(double a) { return a; }
  static double from_integer(int a) { return from_double(a); }
  static int to_integer(double a) {
    if (std::abs(a) > kMaxInteger) raise(Fault::integer);
    return static_cast<int>(a);
  }
  // These two avoid the host's library where they can, as EXP calls them for every point.
  static int exponent(double a) {
    const int field = static_cast<int>(std::bit_cast<std::uint64_t>(a) >> 52) & 0x7ff;
    return field > 0 ? field - 1022 : std::ilogb(a) + 1;
  }
  static double scale(double a, int power) {
    if (std::abs(power) > 1022) return from_double(std::ldexp(a, power));
    return from_double(a * std::bit_cast<double>(static_cast<std::uint64_t>(power + 1023) << 52));
  }
};

using Ieee = Binary<53>;

}  // namespace deak72::emulation
