// The standard normal distribution on an interval, accurate in the tails and on narrow intervals.
#pragma once

#include <cmath>

#include "deak72/modern/normal.hpp"

namespace deak72::modern {

inline constexpr double kLogSqrtTwoPi = 0.91893853320467274;

struct Interval {
  Interval() = default;
  Interval(double from, double to) : Interval(from, to, from < to ? to - from : 0) {}
  Interval(double from, double to, double length) : lower(from), upper(to), width(length) {}

  /// Where (x - mean) / sd lies.
  Interval standardised(double mean, double sd) const {
    return {(lower - mean) / sd, (upper - mean) / sd, width / sd};
  }
  Interval mirrored() const { return {-upper, -lower, width}; }
  bool is_empty() const { return !(width > 0); }
  bool is_everything() const { return lower == -kInfinity && upper == kInfinity; }

  double lower = -kInfinity;
  double upper = kInfinity;
  /// Kept apart from the limits, since shifting them would round a narrow interval away.
  double width = kInfinity;
};

Interval intersection(const Interval& a, const Interval& b);

inline double log_density(double x) { return -x * x / 2 - kLogSqrtTwoPi; }
inline double density(double x) { return std::exp(log_density(x)); }

double mass(const Interval& interval);
double log_mass(const Interval& interval);

/// The mass outside, without cancellation.
double mass_outside(const Interval& interval);

struct Moments {
  double mean;
  double variance;
};

/// Of the distribution truncated to a non-empty interval.
Moments truncated_moments(const Interval& interval);

/// The point of the interval that has the share u of its mass below it.
double truncated_quantile(const Interval& interval, double u);

}  // namespace deak72::modern
