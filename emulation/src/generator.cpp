#include "deak72/emulation/generator.hpp"

#include <bit>

namespace deak72::emulation {
namespace {

/// Each multiplier is 3 or 5 mod 8, which gives the longest period there is: m / 4.
template <class Engine>
Engine positioned(std::uint64_t seed) {
  std::uint64_t state = 1;
  std::uint64_t square = Engine::multiplier;
  for (auto steps = stream_start(seed, std::countr_zero(Engine::modulus) - 2); steps != 0;
       steps /= 2) {
    if (steps % 2 == 1) state *= square;
    square *= square;
  }
  return Engine(state % Engine::modulus);
}

}  // namespace

std::uint64_t stream_start(std::uint64_t seed, int period_bits) {
  constexpr std::uint64_t kGoldenSection = 0x9e3779b97f4a7c15;
  return (seed * kGoldenSection) >> (64 - period_bits);
}

Generator::Generator(GeneratorKind kind, std::uint64_t seed) {
  switch (kind) {
    case GeneratorKind::cdc:
      engine_ = positioned<CdcEngine>(seed);
      break;
    case GeneratorKind::one_word:
      engine_ = positioned<OneWordEngine>(seed);
      break;
    case GeneratorKind::algorithm_266:
      engine_ = positioned<Algorithm266Engine>(seed);
      break;
    case GeneratorKind::randu:
      engine_ = positioned<RanduEngine>(seed);
      break;
    case GeneratorKind::modern:
      engine_ = ModernEngine(seed);
      break;
  }
}

}  // namespace deak72::emulation
