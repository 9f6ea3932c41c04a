// An equicoordinate quantile, by a safeguarded secant method on z(c) = Phi^-1(P(c)), which is
// concave and nearly linear. Each round evaluates two points on either side of the guess. The error
// does not rest on the secant: it is a bracket, whose ends are beyond p by more than their own
// errors.
#include "normal/quantile.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "modern/deadline.hpp"
#include "normal/univariate.hpp"

namespace deak72::modern {
namespace {

/// Of a limit that is computed as a mean plus so many standard deviations, as a share of its size.
constexpr double kLimitRounding = 1e-15;

class QuantileSearch {
 public:
  QuantileSearch(const MultivariateNormal& normal, double p, Tails tails,
                 const QuantileOptions& options)
      : normal_(normal), p_(p), z_p_(normal_quantile(p)), tails_(tails), options_(options.cdf) {
    options_.gradient = false;
    options_.complement = p > 0.99;
    options_.max_work /= 4;  // nearly all goes on the last pair or two of values
  }

  /// No variable alone may fail too often, and by Bonferroni's inequality it is enough that each
  /// has an equal share.
  void bracket(const Vector& mean, const Vector& sd) {
    const double sides = tails_ == Tails::both ? 2 : 1;
    const double shares = sides * static_cast<double>(sd.size());
    const double safe = shares == 1 ? z_p_ : -normal_quantile((1 - p_) / shares);
    for (std::size_t i = 0; i < sd.size(); ++i) {
      const double centre = tails_ == Tails::both ? std::abs(mean[i]) : mean[i];
      low_ =
          std::max({low_, centre + sd[i] * z_p_,
                    tails_ == Tails::both ? -sd[i] * normal_quantile((1 - p_) / 2) : -kInfinity});
      high_ = std::max(high_, centre + sd[i] * safe);
    }
  }

  QuantileResult run(double asked, double scale) {
    // Rounding is part of the error, and grows with the means, so the search leaves room for it:
    // once for the bracket's ends, and half as much again for the point between them.
    const double rounding = kLimitRounding * std::max(std::abs(low_), std::abs(high_));
    // Nor can it tell points apart that are only a rounding error from one another.
    const double tolerance = std::max({asked - 1.5 * rounding, asked / 8, rounding / 2});
    constexpr int kMostRounds = 80;
    // A pair of points that straddles the root at this share of the tolerance ends the search.
    constexpr double kLastRadius = 0.7;
    constexpr double kCoarsestZError = 0.03;
    double guess = (low_ + high_) / 2;
    double radius = (high_ - low_) / 4;
    double slope = 1 / scale;
    for (int round = 0, misses = 0;
         round < kMostRounds && high_ - low_ > 2 * tolerance && !is_cut_short_; ++round) {
      const double width = high_ - low_;
      radius =
          std::clamp(radius, kLastRadius * tolerance, std::max(kLastRadius * tolerance, width / 4));
      guess = std::min(std::max(guess, low_ + radius), high_ - radius);
      // Each round that fails to narrow the bracket halves the error that is asked for.
      const double z_error =
          std::min(kCoarsestZError, std::ldexp(slope * radius, -1 - std::min(misses, 30)));
      const double below = z_at(guess - radius, z_error);
      const double above = z_at(guess + radius, z_error);
      const bool has_slope = std::isfinite(above - below) && above > below;
      if (has_slope) slope = (above - below) / (2 * radius);
      guess = has_slope ? guess - radius + (z_p_ - below) / slope : (low_ + high_) / 2;
      misses = high_ - low_ < width ? 0 : misses + 1;
      if (high_ - low_ <= 2.01 * radius) {
        radius /= 16;
      } else if (misses == 0) {
        radius = std::max(radius / 4, (high_ - low_) / 16);
      }
    }
    const double reach = std::max(tolerance, (high_ - low_) / 2) * (1 - 1e-9);
    guess = std::min(std::max({guess, low_, high_ - reach}), std::min(high_, low_ + reach));
    const double error = std::max(std::abs(guess - low_), std::abs(high_ - guess)) +
                         kLimitRounding * std::abs(guess);
    return {guess, error, error <= asked, method_};
  }

 private:
  /// It also narrows the bracket, if the value is surely on one side of p.
  double z_at(double c, double z_error) {
    CdfOptions options = options_;
    options.abs_error = z_error * density(z_p_);
    options.rel_error = options.abs_error / (options.complement ? 1 - p_ : p_);
    options.seed += evaluations_++;
    options.max_seconds = deadline_.left();
    const CdfResult result =
        normal_.rectangle(Vector(normal_.size(), tails_ == Tails::both ? -std::abs(c) : -kInfinity),
                          Vector(normal_.size(), tails_ == Tails::both ? std::abs(c) : c), options);
    const double excess =
        options.complement ? (1 - p_) - result.complement : result.probability - p_;
    if (excess >= result.error) high_ = std::min(high_, c);
    if (excess <= -result.error) low_ = std::max(low_, c);
    is_cut_short_ = is_cut_short_ || !result.converged;
    method_ = result.method;
    return options.complement ? -normal_quantile(result.complement)
                              : normal_quantile(result.probability);
  }

  const MultivariateNormal& normal_;
  double p_;
  double z_p_;
  Tails tails_;
  CdfOptions options_;
  Deadline deadline_{options_.max_seconds};
  double low_ = -kInfinity;
  double high_ = -kInfinity;
  int evaluations_ = 0;
  bool is_cut_short_ = false;
  std::string method_ = "closed form";
};

}  // namespace

QuantileResult find_quantile(const MultivariateNormal& normal, const Vector& mean, const Vector& sd,
                             double p, Tails tails, const QuantileOptions& options) {
  const double scale = std::ranges::max(sd) > 0 ? std::ranges::max(sd) : 1;
  QuantileSearch search(normal, p, tails, options);
  search.bracket(mean, sd);
  return search.run(options.abs_error * std::min(scale, 1.0), scale);
}

}  // namespace deak72::modern
