#include "normal/bounds.hpp"

namespace deak72::modern {
namespace {

/// Of a normal mass, in which the rounding of a limit is magnified by the limit's square.
constexpr double kMassRounding = 1e-12;

/// An honest error is exceeded 1 time in 100, but hardly ever by this factor.
constexpr double kBeyondChance = 3;

}  // namespace

Bounds Bounds::on_complement(const std::vector<Interval>& limits) {
  Bounds bounds{0, 0};
  for (const Interval& interval : limits) {
    const double failure = mass_outside(interval);
    bounds.least = std::max(bounds.least, failure);
    bounds.most += failure;
  }
  return bounds;
}

Bounds Bounds::on_probability(const std::vector<Interval>& limits) {
  Bounds bounds{1, 1};
  for (const Interval& interval : limits) {
    const double inside = mass(interval);
    bounds.most = std::min(bounds.most, inside);
    bounds.least -= 1 - inside;
  }
  bounds.least = std::clamp(bounds.least, 0.0, bounds.most);
  return bounds;
}

bool Bounds::admit(const Estimate& estimate) const {
  if (!std::isfinite(estimate.value + estimate.error) || std::isnan(estimate.log_unit))
    return false;
  const double unit = estimate.log_unit == 0 ? 1 : std::exp(estimate.log_unit);
  const double reach = kBeyondChance * estimate.error * unit + kMassRounding * most +
                       std::numeric_limits<double>::min();
  const double value = estimate.value * unit;
  return value - reach <= most && value + reach >= least;
}

Estimate Bounds::midpoint() const {
  const double top = std::min(most, 1.0);
  return {(top + least) / 2, (top - least) / 2 + kMassRounding * top, false};
}

std::vector<Interval> limits_of(const Reduction& reduction) {
  std::vector<Interval> limits;
  for (const Reduction::Block& block : reduction.blocks)
    limits.insert(limits.end(), block.box.limits.begin(), block.box.limits.end());
  return limits;
}

}  // namespace deak72::modern
