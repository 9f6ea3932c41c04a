// Generators of the era, all x <- a x mod m, and a modern control. Nothing ties any of them to a
// particular installation.
#pragma once

#include <boost/random/linear_congruential.hpp>
#include <boost/random/mersenne_twister.hpp>

#include <cstdint>
#include <optional>
#include <span>

namespace deak72::emulation {

template <std::uint64_t multiplier, int bits>
using Multiplicative =
    boost::random::linear_congruential_engine<std::uint64_t, multiplier, 0, 1ULL << bits>;

/// 5^15: CERN's RNDM for CDC's 60-bit machines (documented, second-hand). Assumed for the 3300.
using CdcEngine = Multiplicative<30517578125, 47>;
/// 5^9. Assumed: it fits one 24-bit word.
using OneWordEngine = Multiplicative<1953125, 23>;
/// CACM, 1965 (documented, second-hand). As printed it needs integers of 31 bits; the 3300 has 24.
using Algorithm266Engine = Multiplicative<3125, 26>;
/// Documented, second-hand.
using RanduEngine = Multiplicative<65539, 31>;
using ModernEngine = boost::random::mt19937_64;

enum class GeneratorKind { cdc, one_word, algorithm_266, randu, modern };

/// How many draws after x = 1 a seed starts, in a cycle of 2^period_bits. Seeds step round the
/// cycle by its golden section, so two that differ by d are at least period / (3 d) draws apart:
/// on the default generator, 10^10 draws for any thousand seeds in a row.
std::uint64_t stream_start(std::uint64_t seed, int period_bits);

class Generator {
 public:
  /// Seed 0 of a congruential generator is x = 1.
  Generator(GeneratorKind kind, std::uint64_t seed);

  /// The next x / m, in (0, 1].
  [[gnu::always_inline]] double operator()() {
    ++draws_;
    if (modern_) [[unlikely]] {
      return next_modern();
    }
    return fraction_of(x_ *= multiplier_);
  }

  /// The next numbers.
  void fill(std::span<double> numbers);
  /// The first 31 bits of each of the next numbers: 2^31 x / m, rounded down.
  void fill(std::span<std::int32_t> numbers);

  /// Passes over the next `count` numbers, which count as drawn.
  void discard(std::uint64_t count);

  /// Makes the next number `number` / 2^47, as nearly as an odd x of this generator can be. The
  /// modern generator takes it for a seed.
  void go_on_from(std::uint64_t number);

  std::uint64_t draws() const { return draws_; }

 private:
  /// Exact, as x has at most 47 bits.
  static double fraction_of(std::uint64_t x) {
    return static_cast<double>(static_cast<std::int64_t>(x >> 1)) * 0x1p-63;
  }
  template <class Engine>
  void take_up(std::uint64_t seed);
  template <class Number, class Convert>
  void fill_congruential(std::span<Number> numbers, Convert convert);
  [[gnu::cold]] double next_modern();

  std::uint64_t x_ = 0;  ///< In the top bits, so that the product's overflow takes it mod m.
  std::uint64_t multiplier_ = 0;
  std::uint64_t draws_ = 0;
  std::optional<ModernEngine> modern_;
};

}  // namespace deak72::emulation
