// The arithmetic against a slow twin that shares no code with it: exact fractions, and the rules
// as the manual page on the machine words them.
#include <doctest/doctest.h>
#include <boost/multiprecision/cpp_int.hpp>

#include <cstdlib>
#include <random>
#include <vector>

#include "deak72/emulation/arithmetic.hpp"

using namespace deak72::emulation;

namespace {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

constexpr std::uint64_t kAllOnes = (1ULL << 48) - 1;
constexpr std::uint64_t kOne = 1ULL << 36;
constexpr std::uint64_t kOverflow = ~0ULL;
constexpr std::uint64_t kZeroDivisor = ~1ULL;

/// numerator / denominator * 2^exponent
struct Exact {
  Integer numerator;
  Integer denominator;
  int exponent;
};

Exact decode(std::uint64_t bits) {
  const bool negative = bits >= (1ULL << 47);
  if (negative) bits = kAllOnes - bits;
  const int field = static_cast<int>(bits / kOne);
  const Integer fraction = bits % kOne;
  return {negative ? -fraction : fraction, kOne, field >= 1024 ? field - 1024 : field - 1023};
}

std::uint64_t encode(bool negative, int exponent, std::uint64_t fraction) {
  if (exponent > 1023) return kOverflow;
  if (exponent < -1023) return 0;
  const std::uint64_t bits = (exponent >= 0 ? exponent + 1024 : exponent + 1023) * kOne + fraction;
  return negative ? kAllOnes - bits : bits;
}

std::uint64_t rounded(Exact x, Rounding rule) {
  if (x.numerator == 0) return 0;
  const bool negative = (x.numerator < 0) != (x.denominator < 0);
  Integer top = abs(x.numerator);
  Integer bottom = abs(x.denominator);
  if (rule != Rounding::cdc) {
    for (; top >= bottom; ++x.exponent) bottom *= 2;
    for (; 2 * top < bottom; --x.exponent) top *= 2;
  }
  auto kept = static_cast<std::uint64_t>(top * kOne / bottom);
  const Integer twice_dropped = 2 * (top * kOne % bottom);
  if (rule == Rounding::cdc && twice_dropped >= bottom) ++kept;
  if (rule == Rounding::nearest &&
      (twice_dropped > bottom || (twice_dropped == bottom && kept % 2 == 1))) {
    ++kept;
  }
  if (kept == 0) return 0;
  for (; kept >= kOne; ++x.exponent) kept /= 2;
  for (; kept < kOne / 2; --x.exponent) kept *= 2;
  return encode(negative, x.exponent, kept);
}

std::uint64_t twin(char operation, std::uint64_t left, std::uint64_t right, Rounding rule) {
  const Exact a = decode(left);
  const Exact b = decode(right);
  if (operation == '*') {
    return rounded({a.numerator * b.numerator, Integer(kOne) * kOne, a.exponent + b.exponent},
                   rule);
  }
  if (operation == '/') {
    if (b.numerator == 0) return kZeroDivisor;
    return rounded({a.numerator, b.numerator, a.exponent - b.exponent}, rule);
  }
  const int low = std::min(a.exponent, b.exponent);
  const int high = std::max(a.exponent, b.exponent);
  const Integer first = a.numerator * (Integer(1) << (a.exponent - low));
  const Integer second = b.numerator * (Integer(1) << (b.exponent - low));
  return rounded(
      {operation == '+' ? first + second : first - second, Integer(kOne) << (high - low), high},
      rule);
}

std::uint64_t emulated(char operation, std::uint64_t left, std::uint64_t right, Rounding rule) {
  const Word a = Word::from_bits(left);
  const Word b = Word::from_bits(right);
  try {
    return with_rounding(rule, [&]<Rounding chosen>() {
      if (operation == '+') return add<chosen>(a, b).bits();
      if (operation == '-') return subtract<chosen>(a, b).bits();
      if (operation == '*') return multiply<chosen>(a, b).bits();
      return divide<chosen>(a, b).bits();
    });
  } catch (const MachineFault& fault) {
    return fault.fault() == Fault::divide ? kZeroDivisor : kOverflow;
  }
}

/// How many of the twelve operations and rules differ on this pair.
int disagreements(std::uint64_t a, std::uint64_t b) {
  int count = 0;
  for (const Rounding rule : {Rounding::cdc, Rounding::nearest, Rounding::truncate}) {
    for (const char operation : {'+', '-', '*', '/'}) {
      if (emulated(operation, a, b, rule) == twin(operation, a, b, rule)) continue;
      FAIL_CHECK(a << ' ' << operation << ' ' << b << " under rule " << static_cast<int>(rule));
      ++count;
    }
  }
  return count;
}

/// Half are runs of ones and zeros, which is where carries and ties come from.
std::uint64_t random_fraction(std::mt19937_64& random) {
  std::uint64_t bits = random();
  if (random() % 2 == 0) {
    bits = 0;
    for (int edge = 0; edge < 3; ++edge) bits ^= (1ULL << (random() % 37)) - 1;
  }
  return bits % kOne | kOne / 2;
}

}  // namespace

TEST_CASE("every operation and rule agrees with the twin on edge patterns") {
  std::vector<std::uint64_t> words{0, kAllOnes};
  for (const int exponent : {-1023, -1022, -512, -63, -37, -36, -35, -1, 0, 1, 2, 27, 512, 1023}) {
    for (const std::uint64_t fraction :
         {kOne / 2, kOne / 2 + 1, kOne / 4 * 3, kOne / 3 * 2, kOne - 2, kOne - 1}) {
      words.push_back(encode(false, exponent, fraction));
      words.push_back(encode(true, exponent, fraction));
    }
  }
  int count = 0;
  for (const std::uint64_t a : words) {
    for (const std::uint64_t b : words) count += disagreements(a, b);
    REQUIRE(count == 0);
  }
}

TEST_CASE("every operation and rule agrees with the twin on seeded cases") {
  const char* asked = std::getenv("DEAK72_TWIN_CASES");
  const long cases = asked != nullptr ? std::atol(asked) : 50000;
  std::mt19937_64 random(1972);
  int count = 0;
  for (long i = 0; i < cases && count == 0; ++i) {
    const int reach = i % 50 == 0 ? 1023 : 24;
    const auto word = [&] {
      const int exponent = static_cast<int>(random() % (2 * reach + 1)) - reach;
      const bool negative = random() % 2 == 0;
      return encode(negative, exponent, random_fraction(random));
    };
    const std::uint64_t a = word();
    count += disagreements(a, word());
  }
  CHECK(count == 0);
}
