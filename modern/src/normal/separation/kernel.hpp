// The inner loop: an integrand summed over blocks of points.
#pragma once

#include "normal/sampling/points.hpp"
#include "normal/separation/integrand.hpp"

namespace deak72::modern {

enum class Precision {
  single,       ///< Vectors of floats.
  full,         ///< Vectors of doubles.
  logarithmic,  ///< One point at a time, for masses that would underflow or cancel.
};

/// Once the deadline has passed their sums are incomplete, and must be thrown away.
struct Blocks {
  bool goes_on_to(std::uint32_t b) const {
    constexpr std::uint32_t kBlocksPerLook = 4;
    return b < count && (b % kBlocksPerLook != 0 || !deadline.has_passed());
  }

  std::uint32_t first;
  std::uint32_t count;
  std::uint64_t seed;
  CdfDeadline deadline{};
};

/// One for each replicate.
using Sums = std::array<double, kReplicates>;

/// Single or full precision, on the best vector instructions that the processor has.
Sums sum_in_vectors(const Integrand& integrand, const Blocks& blocks, Precision precision);

/// The derivatives of the same sums by each row's lower limit and upper limit, in that order. The
/// integrand may be neither singular nor tilted.
std::vector<Sums> sum_slopes(const Integrand& integrand, const Blocks& blocks, Precision precision);

Sums sum_in_logarithms(const Integrand& integrand, const Blocks& blocks);

/// The vector Phi and its inverse at one point, so that their accuracy can be measured.
double vector_cdf(double x, Precision precision);
double vector_quantile(double p, Precision precision);

}  // namespace deak72::modern
