#include "deak72/emulation/generator.hpp"

#include <array>
#include <bit>

namespace deak72::emulation {
namespace {

/// Mod 2^64.
std::uint64_t power_of(std::uint64_t base, std::uint64_t exponent) {
  std::uint64_t power = 1;
  for (; exponent != 0; exponent /= 2) {
    if (exponent % 2 == 1) power *= base;
    base *= base;
  }
  return power;
}

}  // namespace

std::uint64_t stream_start(std::uint64_t seed, int period_bits) {
  constexpr std::uint64_t kGoldenSection = 0x9e3779b97f4a7c15;
  return (seed * kGoldenSection) >> (64 - period_bits);
}

/// Each multiplier is 3 or 5 mod 8, which gives the longest period there is: m / 4.
template <class Engine>
void Generator::take_up(std::uint64_t seed) {
  constexpr int kBits = std::countr_zero(Engine::modulus);
  multiplier_ = Engine::multiplier;
  x_ = power_of(multiplier_, stream_start(seed, kBits - 2)) << (64 - kBits);
}

Generator::Generator(GeneratorKind kind, std::uint64_t seed) {
  switch (kind) {
    case GeneratorKind::cdc:
      take_up<CdcEngine>(seed);
      break;
    case GeneratorKind::one_word:
      take_up<OneWordEngine>(seed);
      break;
    case GeneratorKind::algorithm_266:
      take_up<Algorithm266Engine>(seed);
      break;
    case GeneratorKind::randu:
      take_up<RanduEngine>(seed);
      break;
    case GeneratorKind::modern:
      modern_.emplace(seed);
      break;
  }
}

void Generator::go_on_from(std::uint64_t number) {
  if (modern_) return modern_->seed(number);
  // Newton's step doubles the bits that are right, and an odd number is its own inverse mod 8.
  std::uint64_t inverse = multiplier_;
  while (inverse * multiplier_ != 1) inverse *= 2 - inverse * multiplier_;
  const std::uint64_t one = x_ & -x_;  // x is odd
  x_ = ((number << (64 - 47) & -one) | one) * inverse;
}

double Generator::next_modern() {
  return static_cast<double>(static_cast<std::int64_t>((*modern_)() >> 11) + 1) * 0x1p-53;
}

template <class Number, class Convert>
void Generator::fill_congruential(std::span<Number> numbers, Convert convert) {
  // With the powers of the multiplier, no product of a group waits for the one before it.
  constexpr std::size_t kGroup = 4;
  std::array<std::uint64_t, kGroup> powers{multiplier_};
  for (std::size_t k = 1; k < kGroup; ++k) powers[k] = powers[k - 1] * multiplier_;
  std::uint64_t x = x_;
  std::size_t done = 0;
  for (; done + kGroup <= numbers.size(); done += kGroup, x *= powers.back()) {
    for (std::size_t k = 0; k < kGroup; ++k) numbers[done + k] = convert(x * powers[k]);
  }
  for (; done < numbers.size(); ++done) numbers[done] = convert(x *= multiplier_);
  x_ = x;
}

void Generator::fill(std::span<double> numbers) {
  draws_ += numbers.size();
  if (!modern_) return fill_congruential(numbers, [](std::uint64_t x) { return fraction_of(x); });
  for (double& number : numbers) number = next_modern();
}

void Generator::fill(std::span<std::int32_t> numbers) {
  const auto first_bits = [](std::uint64_t x) { return static_cast<std::int32_t>(x >> (64 - 31)); };
  draws_ += numbers.size();
  if (!modern_) return fill_congruential(numbers, first_bits);
  for (std::int32_t& number : numbers) number = first_bits((*modern_)());
}

void Generator::discard(std::uint64_t count) {
  draws_ += count;
  if (modern_) return modern_->discard(count);
  x_ *= power_of(multiplier_, count);
}

}  // namespace deak72::emulation
