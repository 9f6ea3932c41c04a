#include "normal/univariate.hpp"

#include <boost/math/special_functions/erf.hpp>

#include <algorithm>
#include <numbers>

namespace deak72::modern {
namespace {

constexpr double kFarTail = 30;

/// Phi(-x) / phi(x) for x >= 0.
double mills_ratio(double x) {
  if (x < kFarTail) return normal_cdf(-x) / density(x);
  double continued_fraction = x;
  for (int k = 8; k >= 1; --k) continued_fraction = x + k / continued_fraction;
  return 1 / continued_fraction;
}

double log_cdf(double x) {
  return x > -kFarTail ? std::log(normal_cdf(x)) : log_density(x) + std::log(mills_ratio(-x));
}

double centre(const Interval& interval) { return interval.lower / 2 + interval.upper / 2; }

/// Mirrored, if need be, so that most of it is below zero, where Phi is accurate.
Interval leftward(const Interval& interval) {
  return interval.upper > -interval.lower ? interval.mirrored() : interval;
}

/// The density changes by less than the given share across it.
bool is_narrow(const Interval& interval, double share = 0.01) {
  return interval.width * (std::abs(centre(interval)) + 1) < share;
}

/// mass / phi(centre) for a narrow interval, from the Taylor series.
double narrow_factor(const Interval& interval) {
  const double mw = centre(interval) * interval.width;
  const double a = mw * mw;
  const double b = interval.width * interval.width;
  return interval.width * (1 + (a - b) / 24 + (a * a - 6 * a * b + 3 * b * b) / 1920);
}

/// For an interval below zero: phi(lower) and the mass, each over phi(upper).
struct Tail {
  explicit Tail(const Interval& left)
      : lower_density(std::exp(left.width * centre(left))),
        mass(mills_ratio(-left.upper) - lower_density * mills_ratio(-left.lower)) {}

  double lower_density;
  double mass;
};

double quantile_of_log(double log_p) {
  if (log_p > -600) return normal_quantile(std::exp(log_p));
  double x = -std::sqrt(-2 * log_p);
  for (int step = 0; step < 4; ++step) x -= (log_cdf(x) - log_p) * mills_ratio(-x);
  return x;
}

}  // namespace

double normal_cdf(double x) { return std::erfc(-x * (std::numbers::sqrt2 / 2)) / 2; }

double normal_quantile(double p) {
  if (p <= 0) return -kInfinity;
  if (p >= 1) return kInfinity;
  using Policy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * p, Policy());
}

Interval intersection(const Interval& a, const Interval& b) {
  if (a.lower >= b.lower && a.upper <= b.upper) return a;
  if (b.lower >= a.lower && b.upper <= a.upper) return b;
  return {std::max(a.lower, b.lower), std::min(a.upper, b.upper)};
}

double mass(const Interval& interval) {
  if (interval.is_empty()) return 0;
  if (is_narrow(interval)) return density(centre(interval)) * narrow_factor(interval);
  const Interval left = leftward(interval);
  return normal_cdf(left.upper) - (left.lower == -kInfinity ? 0 : normal_cdf(left.lower));
}

double log_mass(const Interval& interval) {
  if (interval.is_empty()) return -kInfinity;
  if (is_narrow(interval)) return log_density(centre(interval)) + std::log(narrow_factor(interval));
  const Interval left = leftward(interval);
  if (left.upper > -kFarTail) return std::log(mass(left));
  return log_density(left.upper) + std::log(Tail(left).mass);
}

double mass_outside(const Interval& interval) {
  if (interval.is_empty()) return 1;
  return normal_cdf(interval.lower) + normal_cdf(-interval.upper);
}

Moments truncated_moments(const Interval& interval) {
  if (is_narrow(interval)) {
    const double variance = interval.width * interval.width / 12;
    return {centre(interval) * (1 - variance), variance};
  }
  const Interval left = leftward(interval);
  double at_lower = 0;  // the truncated density at each limit
  double at_upper = 0;
  if (left.upper > -kFarTail) {
    const double total = mass(left);
    at_lower = left.lower == -kInfinity ? 0 : density(left.lower) / total;
    at_upper = density(left.upper) / total;
  } else {
    const Tail tail(left);
    at_lower = tail.lower_density / tail.mass;
    at_upper = 1 / tail.mass;
  }
  const double mean = at_lower - at_upper;
  const double variance = 1 + (at_lower > 0 ? left.lower * at_lower : 0) -
                          (at_upper > 0 ? left.upper * at_upper : 0) - mean * mean;
  return {left.upper == interval.upper ? mean : -mean, std::clamp(variance, 0.0, 1.0)};
}

double truncated_quantile(const Interval& interval, double u) {
  if (is_narrow(interval, 1e-7)) return centre(interval) + (u - 0.5) * interval.width;
  if (interval.upper > -interval.lower) return -truncated_quantile(interval.mirrored(), 1 - u);
  double x = 0;
  if (interval.upper > -kFarTail) {
    x = normal_quantile(normal_cdf(interval.lower) + u * mass(interval));
  } else {
    const double share_inside = Tail(interval).mass / mills_ratio(-interval.upper);
    x = quantile_of_log(log_cdf(interval.upper) + std::log1p(-(1 - u) * share_inside));
  }
  return std::min(std::max(x, interval.lower), interval.upper);
}

}  // namespace deak72::modern
