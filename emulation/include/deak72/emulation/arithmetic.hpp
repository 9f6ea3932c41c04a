// FAD, FSB, FMU and FDV in integer arithmetic. Each unpacks its operands, forms the exact result
// and hands it to the one round_and_pack.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

#include "deak72/emulation/clock.hpp"
#include "deak72/emulation/word.hpp"

namespace deak72::emulation {

enum class Rounding {
  cdc,       ///< Assumed for the machine: round half up at bit 36, then normalise.
  nearest,   ///< The exact result to the nearest word, ties to even.
  truncate,  ///< The exact result toward zero.
};

namespace detail {

/// Unrounded results have this many bits after the point. The last is sticky: it is set if
/// anything was lost below it, which is all that any of the rules needs to know.
inline constexpr int kWideBits = 62;
inline constexpr int kGuardBits = kWideBits - kFractionBits;
__extension__ using Uint128 = unsigned __int128;

constexpr std::uint64_t sticky(std::uint64_t lost) { return lost != 0 ? 1 : 0; }

[[gnu::always_inline]] inline Word pack_checked(bool negative, int exponent,
                                                std::uint64_t fraction) {
  if (exponent > kMaxExponent || exponent < -kMaxExponent) [[unlikely]] {
    if (exponent > 0) raise(Fault::exponent);
    tick(Operation::underflow);
    return {};
  }
  return Word::pack(negative, exponent, fraction);
}

/// The word for wide / 2^62 * 2^exponent, where wide is below 2^63. A zero result is +0
/// (documented).
template <Rounding rule>
[[gnu::always_inline]] inline Word round_and_pack(bool negative, int exponent, std::uint64_t wide) {
  constexpr int kDropped = 64 - kFractionBits;
  if constexpr (rule == Rounding::cdc) {
    wide = (wide + (1ULL << (kGuardBits - 1))) >> kGuardBits << kGuardBits;
  }
  if (wide == 0) [[unlikely]] {
    return {};
  }
  const int shift = std::countl_zero(wide);
  wide <<= shift;
  exponent += 64 - kWideBits - shift;
  std::uint64_t fraction = wide >> kDropped;
  if constexpr (rule == Rounding::nearest) {
    constexpr std::uint64_t kHalf = 1ULL << (kDropped - 1);
    fraction += ((wide & (2 * kHalf - 1)) + (kHalf - 1) + (fraction & 1)) >> kDropped;
    const int carry = static_cast<int>(fraction >> kFractionBits);
    fraction >>= carry;
    exponent += carry;
  }
  return pack_checked(negative, exponent, fraction);
}

}  // namespace detail

/// Documented: where the exponents differ by more than 36, the sum is the larger operand. The rule
/// cdc gives that by itself; the other two round the exact sum there as everywhere.
template <Rounding rule>
[[gnu::always_inline]] inline Word add(Word a, Word b) {
  // Selected by masks: which operand is larger is a coin toss that no branch predictor wins.
  const auto swap = -static_cast<std::uint64_t>(a.magnitude() < b.magnitude());
  const auto differing = (std::bit_cast<std::uint64_t>(a) ^ std::bit_cast<std::uint64_t>(b)) & swap;
  const auto large = std::bit_cast<Word>(std::bit_cast<std::uint64_t>(a) ^ differing);
  const auto small = std::bit_cast<Word>(std::bit_cast<std::uint64_t>(b) ^ differing);

  const int distance = std::min(large.exponent() - small.exponent(), 63);
  const std::uint64_t unaligned = small.fraction() << detail::kGuardBits;
  std::uint64_t aligned = unaligned >> distance;
  aligned |= detail::sticky(unaligned ^ (aligned << distance));
  const auto opposite = -static_cast<std::uint64_t>(a.negative() != b.negative());
  const std::uint64_t sum =
      (large.fraction() << detail::kGuardBits) - opposite + (aligned ^ opposite);
  return detail::round_and_pack<rule>(large.negative(), large.exponent(), sum);
}

template <Rounding rule>
[[gnu::always_inline]] inline Word subtract(Word a, Word b) {
  return add<rule>(a, -b);
}

template <Rounding rule>
[[gnu::always_inline]] inline Word multiply(Word a, Word b) {
  const auto product = static_cast<detail::Uint128>(a.fraction() << (64 - kFractionBits)) *
                       (b.fraction() << detail::kGuardBits);
  auto wide = static_cast<std::uint64_t>(product >> 64);
  if constexpr (rule == Rounding::nearest) {
    wide |= detail::sticky(static_cast<std::uint64_t>(product));
  }
  return detail::round_and_pack<rule>(a.negative() != b.negative(), a.exponent() + b.exponent(),
                                      wide);
}

template <Rounding rule>
[[gnu::always_inline]] inline Word divide(Word a, Word b) {
  if (b.is_zero()) [[unlikely]] {
    raise(Fault::divide);
  }
  // Long division in two digits of 27 bits, each of which fits the host's 64-bit divide.
  constexpr int kDigit = 27;
  const std::uint64_t first = a.fraction() << kDigit;
  const std::uint64_t second = (first % b.fraction()) << kDigit;
  const std::uint64_t quotient = ((first / b.fraction()) << kDigit) | (second / b.fraction());
  const std::uint64_t wide =
      (quotient << (detail::kWideBits - 2 * kDigit)) | detail::sticky(second % b.fraction());
  return detail::round_and_pack<rule>(a.negative() != b.negative(), a.exponent() - b.exponent(),
                                      wide);
}

/// word * 2^power, which only changes the exponent field.
inline Word scale(Word word, int power) {
  if (word.is_zero()) return word;
  return detail::pack_checked(word.negative(), word.exponent() + power, word.fraction());
}

/// An infinity or a NaN raises the exponent fault.
template <Rounding rule>
[[gnu::always_inline]] inline Word from_double(double value) {
  const auto bits = std::bit_cast<std::uint64_t>(value);
  const int field = static_cast<int>(bits >> 52) & 0x7ff;
  const bool negative = (bits >> 63) != 0;
  const std::uint64_t mantissa = bits << 12 >> 3;
  if (field == 0) [[unlikely]] {
    if (mantissa == 0) return negative ? -Word() : Word();
    const int shift = std::countl_zero(mantissa) - 2;
    return detail::round_and_pack<rule>(negative, -1021 - shift, mantissa << shift);
  }
  return detail::round_and_pack<rule>(negative, field - 1022, mantissa | (1ULL << 61));
}

/// Exact: every word is a double.
inline double to_double(Word word) {
  const double size =
      std::ldexp(static_cast<double>(word.fraction()), word.exponent() - kFractionBits);
  return word.negative() ? -size : size;
}

/// FORTRAN's FLOAT. Exact.
inline Word from_integer(int value) {
  if (value > kMaxInteger || value < -kMaxInteger) raise(Fault::integer);
  return detail::round_and_pack<Rounding::truncate>(value < 0, detail::kWideBits, std::abs(value));
}

/// FORTRAN's IFIX, toward zero.
inline int to_integer(Word word) {
  if (word.exponent() > 23) raise(Fault::integer);
  const auto size =
      static_cast<int>(word.fraction() >> std::min(kFractionBits - word.exponent(), 63));
  return word.negative() ? -size : size;
}

/// Calls `visit.template operator()<rule>()`: the step from a rule chosen at run time to code
/// compiled for it.
template <class Visitor>
decltype(auto) with_rounding(Rounding rule, Visitor&& visit) {
  if (rule == Rounding::nearest) return visit.template operator()<Rounding::nearest>();
  if (rule == Rounding::truncate) return visit.template operator()<Rounding::truncate>();
  return visit.template operator()<Rounding::cdc>();
}

}  // namespace deak72::emulation
