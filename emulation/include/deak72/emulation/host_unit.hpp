// The words and results of arithmetic.hpp, found faster by the host's floating-point unit. Every
// word is a double, so only the rounding to 36 bits is left to do.
//
// The host has already rounded to 53 bits. That can change the outcome only by moving a result onto
// a point where the machine's rule turns, and at those the last 15 bits are zero. Such a result,
// and any near the ends of the range, is left to the integer arithmetic.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>

#include "deak72/emulation/arithmetic.hpp"
#include "deak72/emulation/strict_arithmetic.hpp"

namespace deak72::emulation {

/// A sum with this has no bits after the point.
inline constexpr double kToWhole = 0x1.8p52;

/// A double in both lanes of a vector, whose bits can be masked without leaving its register.
struct HostWord {
  using Lanes [[gnu::vector_size(16)]] = double;
  using Patterns [[gnu::vector_size(16)]] = std::uint64_t;

  static constexpr int kExponentShift = 52;
  static constexpr int kBias = 1023;
  /// The bits of a double that a word has no room for.
  static constexpr std::uint64_t kSurplus = (1ULL << (kExponentShift + 1 - kFractionBits)) - 1;
  /// Half of a word's last bit.
  static constexpr std::uint64_t kHalfBit = kSurplus / 2 + 1;
  /// If these are all zero in a result, it may have been rounded twice.
  static constexpr std::uint64_t kLastBits = kSurplus >> 2;
  static constexpr std::uint64_t kExponentField = 0x7ffULL << kExponentShift;
  /// The host's sum of two words is exact if their exponents differ by at most this much.
  static constexpr int kExactGap = 16;
  /// With at least this much, the sum is too near the larger word to come to a tie.
  static constexpr int kNegligibleGap = 40;
  /// The same two, as the smaller binade over the larger.
  static constexpr double kExactRatio = 1.0 / (1LL << kExactGap);
  static constexpr double kNegligibleRatio = 1.0 / (1LL << kNegligibleGap);
  /// Within these exponents no step below can leave the host's range or the machine's.
  static constexpr int kMidRange = 900;

  /// Added to the bits of a power of two, this makes 1.5 * 2^52 units of that power / 2^places. A
  /// sum with such a shifter has no bits below the unit.
  static constexpr std::uint64_t to_shifter(int places) {
    return (2 * (kExponentShift - places) + 1ULL) << (kExponentShift - 1);
  }

  [[gnu::always_inline]] static HostWord of(double x) { return {Lanes{x, x}}; }
  [[gnu::always_inline]] static HostWord of(Patterns bits) { return {std::bit_cast<Lanes>(bits)}; }

  [[gnu::always_inline]] Patterns bits() const { return std::bit_cast<Patterns>(lanes); }
  /// The power of two at or below its size.
  [[gnu::always_inline]] HostWord binade() const { return of(bits() & kExponentField); }
  /// For a number that is not negative.
  [[gnu::always_inline]] bool is_mid_range() const {
    return (bits()[0] >> kExponentShift) - (kBias - kMidRange) <= 2 * kMidRange;
  }
  [[gnu::always_inline]] std::uint64_t last_bits() const { return bits()[0] & kLastBits; }
  /// It has at most 17 bits, so the host's product with a word is exact.
  [[gnu::always_inline]] bool is_short() const { return (bits()[0] & kFractionMask) == 0; }

  [[gnu::always_inline]] HostWord operator-() const { return {-lanes}; }
  [[gnu::always_inline]] bool operator<(const HostWord& other) const {
    return lanes[0] < other.lanes[0];
  }

  Lanes lanes{};
};

/// Cdc<rule>, bit for bit.
template <Rounding rule>
struct CdcOnHost {
  using Value = HostWord;
  static constexpr int kBits = kFractionBits;

  [[gnu::always_inline]] static Value add(Value a, Value b) {
    return try_add(a, b) ? a : on_words<emulation::add<rule>>(a, b);
  }
  [[gnu::always_inline]] static Value multiply(Value a, Value b) {
    return try_multiply(a, b) ? a : on_words<emulation::multiply<rule>>(a, b);
  }
  [[gnu::always_inline]] static Value divide(Value a, Value b) {
    return try_divide(a, b) ? a : on_words<emulation::divide<rule>>(a, b);
  }

  /// These three replace `a` with the result, unless that needs the integer arithmetic.
  [[gnu::always_inline]] static bool try_add(Value& a, Value b) {
    const Value sum{a.lanes + b.lanes};
    const Value::Lanes x = a.binade().lanes;
    const Value::Lanes y = b.binade().lanes;
    const Value larger{x < y ? y : x};
    const Value smaller{y < x ? y : x};
    const std::uint64_t gap = (larger.bits() - smaller.bits())[0] >> Value::kExponentShift;
    // Truncation turns at the larger word itself, so there even the least term shows.
    constexpr std::uint64_t kNegligible =
        rule == Rounding::truncate ? 2 * Value::kBias + 2 : Value::kNegligibleGap;
    constexpr std::uint64_t kInexact = Value::kExactGap + 1;
    // One branch for the gap and the last bits, as the processor can predict neither alone.
    const bool is_safe = ((gap - kInexact) | sum.bits()[0] << std::countl_zero(Value::kLastBits)) >=
                         kNegligible - kInexact;
    // Under the other rules a zero is negligible.
    const bool has_zero = rule == Rounding::truncate && (to_double(a) == 0 || to_double(b) == 0);
    if (!larger.is_mid_range() || (!is_safe && !has_zero)) [[unlikely]] {
      return false;
    }
    a = rounded<kBits - 1, true>(sum, larger);
    return true;
  }

  [[gnu::always_inline]] static bool try_multiply(Value& a, Value b) {
    const Value product{a.lanes * b.lanes};
    const Value scale{a.binade().lanes * b.binade().lanes};
    // Shortness is asked first, as the processor can predict it, and not the product's last bits.
    if (!scale.is_mid_range() || (!b.is_short() && !a.is_short() && product.last_bits() == 0))
      return false;
    // The same scale by adding exponents, which is ready sooner.
    const Value::Patterns exponents =
        a.binade().bits() + (b.binade().bits() - Value::of(1.0).bits());
    a = rounded<kBits - 2, false>(product, Value::of(exponents));
    return true;
  }

  [[gnu::always_inline]] static bool try_divide(Value& a, Value b) {
    const Value quotient{a.lanes / b.lanes};
    const Value scale{a.binade().lanes / b.binade().lanes};
    if (!scale.is_mid_range() || quotient.last_bits() == 0) return false;
    a = rounded<kBits, true>(quotient, scale);
    return true;
  }

  [[gnu::always_inline]] static Value from_double(double a) {
    if (a != 0 && !(std::abs(a) > 0x1p-900 && std::abs(a) < 0x1p900)) return value_of(word_of(a));
    return shortened(Value::of(a));
  }
  [[gnu::always_inline]] static double to_double(Value a) { return a.lanes[0]; }

  [[gnu::always_inline]] static Value from_integer(int a) {
    if (a > kMaxInteger || a < -kMaxInteger) raise(Fault::integer);
    return Value::of(a);
  }
  [[gnu::always_inline]] static int to_integer(Value a) {
    if (std::abs(to_double(a)) >= kMaxInteger + 1) raise(Fault::integer);
    return static_cast<int>(to_double(a));
  }

  [[gnu::always_inline]] static int exponent(Value a) {
    if (!a.binade().is_mid_range()) return word_of(to_double(a)).exponent();
    return static_cast<int>(a.binade().bits()[0] >> Value::kExponentShift) - Value::kBias + 1;
  }
  [[gnu::always_inline]] static Value scale(Value a, int power) {
    if (!a.binade().is_mid_range() || std::abs(exponent(a) + power) > Value::kMidRange)
      return value_of(emulation::scale(word_of(to_double(a)), power));
    return Value::of(a.bits() + (static_cast<std::uint64_t>(power) << Value::kExponentShift));
  }

 private:
  /// To 36 significant bits.
  [[gnu::always_inline]] static Value shortened(Value x) {
    constexpr std::uint64_t kHalf = Value::kHalfBit;
    Value::Patterns bits = x.bits();
    if constexpr (rule == Rounding::cdc) bits += kHalf;
    if constexpr (rule == Rounding::nearest) bits += kHalf - 1 + (bits / (2 * kHalf) & 1);
    return Value::of(bits & ~Value::kSurplus);
  }

  /// The rule cdc rounds to a multiple of scale / 2^places, and then drops a bit if it has carried.
  template <int places, bool may_carry>
  [[gnu::always_inline]] static Value rounded(Value result, Value scale) {
    if constexpr (rule != Rounding::cdc) return shortened(result);
    constexpr std::uint64_t kToShifter = Value::to_shifter(places);
    const Value::Lanes shifter = Value::of(scale.bits() + kToShifter).lanes;
    // An odd last bit sends a tie outward.
    const Value multiple{Value::of(result.bits() | 1).lanes + shifter - shifter};
    return may_carry ? Value::of(multiple.bits() & ~Value::kSurplus) : multiple;
  }

  [[gnu::cold, gnu::noinline]] static Word word_of(double a) {
    return emulation::from_double<rule>(a);
  }
  [[gnu::cold, gnu::noinline]] static Value value_of(Word a) {
    return Value::of(emulation::to_double(a));
  }
  template <Word (*operation)(Word, Word)>
  [[gnu::cold, gnu::noinline]] static Value on_words(Value a, Value b) {
    return value_of(operation(word_of(to_double(a)), word_of(to_double(b))));
  }
};

}  // namespace deak72::emulation
