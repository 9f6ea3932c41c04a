#include "deak72/benchmarks/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace deak72::benchmarks {

double quantile(std::vector<double> values, double share) {
  std::sort(values.begin(), values.end());
  const double place = std::clamp(share, 0.0, 1.0) * static_cast<double>(values.size() - 1);
  const double below = values.at(static_cast<std::size_t>(place));
  const double above = values.at(static_cast<std::size_t>(std::ceil(place)));
  return below + (place - std::floor(place)) * (above - below);
}

double median(const std::vector<double>& values) { return quantile(values, 0.5); }

double mean(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double standard_deviation(const std::vector<double>& values) {
  if (values.size() < 2) return 0;
  const double centre = mean(values);
  double squares = 0;
  for (const double value : values) squares += (value - centre) * (value - centre);
  return std::sqrt(squares / static_cast<double>(values.size() - 1));
}

Uncertain uncertain_mean(const std::vector<double>& values) {
  const double centre = mean(values);
  const double reach =
      kStandardErrors * standard_deviation(values) / std::sqrt(static_cast<double>(values.size()));
  return {centre, centre - reach, centre + reach};
}

Uncertain uncertain_quantile(const std::vector<double>& values, double share) {
  const auto size = static_cast<double>(values.size());
  const Uncertain shares = uncertain_share(share * size, size);
  return {quantile(values, share), quantile(values, shares.low), quantile(values, shares.high)};
}

Uncertain uncertain_share(double hits, double trials) {
  constexpr double kSquared = kStandardErrors * kStandardErrors;
  const double centre = (hits + kSquared / 2) / (trials + kSquared);
  const double reach = kStandardErrors * std::sqrt(hits * (trials - hits) / trials + kSquared / 4) /
                       (trials + kSquared);
  return {hits / trials, hits == 0 ? 0 : centre - reach, hits == trials ? 1 : centre + reach};
}

Uncertain root_mean_square(std::vector<double> values) {
  for (double& value : values) value *= value;
  const Uncertain square = uncertain_mean(values);
  if (square.value == 0) return {};
  // Symmetric in the logarithm, so that a heavy tail cannot take the range below zero.
  const double factor = std::exp((square.high / square.value - 1) / 2);
  const double root = std::sqrt(square.value);
  return {root, root / factor, root * factor};
}

Uncertain ratio(const Uncertain& a, const Uncertain& b) {
  const double value = a.value / b.value;
  if (a.value == 0) return {0, 0, a.high / b.low};
  // The range of a mean of few runs may reach below 0, where a positive figure cannot.
  const auto log_below = [](const Uncertain& x) {
    constexpr double kLeastShare = 1e-3;
    return std::log(std::max(x.low / x.value, kLeastShare));
  };
  const double down = std::hypot(log_below(a), std::log(b.high / b.value));
  const double up = std::hypot(std::log(a.high / a.value), log_below(b));
  return {value, value * std::exp(-down), value * std::exp(up)};
}

Uncertain difference(const Uncertain& a, const Uncertain& b) {
  const double value = a.value - b.value;
  return {value, value - std::hypot(a.value - a.low, b.high - b.value),
          value + std::hypot(a.high - a.value, b.value - b.low)};
}

Uncertain scaled(const Uncertain& a, double positive_factor) {
  return {a.value * positive_factor, a.low * positive_factor, a.high * positive_factor};
}

}  // namespace deak72::benchmarks
