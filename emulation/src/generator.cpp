#include "deak72/emulation/generator.hpp"

#include <array>
#include <bit>

namespace deak72::emulation {

std::uint64_t stream_start(std::uint64_t seed, int period_bits) {
  constexpr std::uint64_t kGoldenSection = 0x9e3779b97f4a7c15;
  return (seed * kGoldenSection) >> (64 - period_bits);
}

/// Each multiplier is 3 or 5 mod 8, which gives the longest period there is: m / 4.
template <class Engine>
void Generator::take_up(std::uint64_t seed) {
  constexpr int kBits = std::countr_zero(Engine::modulus);
  multiplier_ = Engine::multiplier;
  x_ = 1ULL << (64 - kBits);
  std::uint64_t square = multiplier_;
  for (auto steps = stream_start(seed, kBits - 2); steps != 0; steps /= 2) {
    if (steps % 2 == 1) x_ *= square;
    square *= square;
  }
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

void Generator::fill(std::span<std::int32_t> numbers) {
  constexpr int kDropped = 64 - 31;
  draws_ += numbers.size();
  if (modern_) {
    for (std::int32_t& number : numbers)
      number = static_cast<std::int32_t>((*modern_)() >> kDropped);
    return;
  }
  // With the powers of the multiplier, no product of a group waits for the one before it.
  constexpr std::size_t kGroup = 4;
  std::array<std::uint64_t, kGroup> powers{multiplier_};
  for (std::size_t k = 1; k < kGroup; ++k) powers[k] = powers[k - 1] * multiplier_;
  std::uint64_t x = x_;
  std::size_t done = 0;
  for (; done + kGroup <= numbers.size(); done += kGroup, x *= powers.back()) {
    for (std::size_t k = 0; k < kGroup; ++k)
      numbers[done + k] = static_cast<std::int32_t>(x * powers[k] >> kDropped);
  }
  for (; done < numbers.size(); ++done)
    numbers[done] = static_cast<std::int32_t>((x *= multiplier_) >> kDropped);
  x_ = x;
}

}  // namespace deak72::emulation
