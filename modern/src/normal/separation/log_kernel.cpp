#include "normal/separation/kernel.hpp"

namespace deak72::modern {
namespace {

/// `y` comes in as a point of the unit cube.
double integrand_at(const Integrand& integrand, Vector& y) {
  const auto& rows = integrand.rows;
  double logarithm = integrand.log_gain;
  for (std::size_t next = 0; next < rows.size();) {
    const int j = rows[next].column;
    Interval limits;
    for (; next < rows.size() && rows[next].column == j; ++next) {
      limits = intersection(limits, integrand.limits_at(rows[next], y));
    }
    if (limits.is_empty()) return 0;
    if (j > 0) logarithm += log_mass(limits);
    if (next == rows.size()) break;
    y[j] = truncated_quantile(limits, y[j]);
    if (!integrand.tilt.empty()) logarithm -= integrand.tilt[j] * y[j];
  }
  return std::exp(logarithm);
}

}  // namespace

Sums sum_in_logarithms(const Integrand& integrand, const Blocks& blocks) {
  const int columns = integrand.columns();
  const std::span<const SobolAxis> axes = sobol_axes(columns);
  std::vector<Shifts> shifts(columns);
  for (int j = 0; j < columns; ++j) shifts[j] = shifts_of(blocks.seed, j);
  Sums sums{};
  Vector y(columns);
  for (std::uint32_t b = 0; blocks.goes_on_to(b); ++b) {
    const std::uint32_t block = blocks.first + b;
    for (int i = 0; i < kBlockSize; ++i) {
      const int r = i % kReplicates;
      for (int j = 0; j < columns; ++j) {
        const std::uint32_t point = axes[j].start_of(block) ^ axes[j].in_block[i / kReplicates];
        y[j] = 1 - std::abs(std::ldexp((point ^ shifts[j][r]) + 0.5, -31) - 1);
      }
      sums[r] += integrand_at(integrand, y);
    }
  }
  return sums;
}

}  // namespace deak72::modern
