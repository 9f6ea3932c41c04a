#include "solver/random_rows.hpp"

#include <boost/math/tools/roots.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>

#include "normal/half_space.hpp"

namespace deak72::modern {

std::optional<double> RandomRow::margin_for(double probability) const {
  double margin = normal_quantile(probability);
  if (std::isfinite(upper - lower)) {
    const auto excess = [&](double m) { return mass({m - (upper - lower), m}) - probability; };
    const double middle = std::min((upper - lower) / 2, 40.0);
    if (excess(middle) < 0) return std::nullopt;
    if (excess(margin) < 0) {
      const auto close = [](double a, double b) { return b - a < 1e-13 * (1 + std::abs(a)); };
      margin = boost::math::tools::bisect(excess, margin, middle, close).second;
    }
  }
  return margin;
}

double RandomRow::minus_log_slope(double t) const { return truncated_moments(interval_at(t)).mean; }

double Trial::cut_error(const Vector& at, double z_there) const {
  // The optimum is taken to lie within this many standard deviations of `at` in each row.
  constexpr double kNear = 0.05;
  if (slope.empty()) return 0;
  double squares = 0;
  for (std::size_t i = 0; i < t.size(); ++i) {
    squares += std::pow(slope_error[i] * (std::abs(at[i] - t[i]) + kNear), 2);
  }
  // An error in z also scales the whole slope, which was divided by phi(z).
  return std::hypot(z_error * (1 + std::abs(z * (z - z_there))), std::sqrt(squares));
}

RandomRows::RandomRows(const Model& model, const std::vector<bool>& certain, const Options& options,
                       const Deadline& deadline)
    : model_(model), options_(options), deadline_(deadline) {
  const Matrix& covariance = model.chance.covariance;
  for (std::size_t i = 0; i < certain.size(); ++i) {
    if (certain[i]) continue;
    const Row& row = model.chance.rows[i];
    const double sd = std::sqrt(covariance[i][i]);
    const double origin = nearer_limit(row);
    rows_.push_back(
        {static_cast<int>(i), sd, origin, (row.lower - origin) / sd, (row.upper - origin) / sd});
  }
  if (rows_.empty()) return;
  for (const RandomRow& a : rows_) {
    Vector& line = correlation_.emplace_back();
    for (const RandomRow& b : rows_) {
      line.push_back(a.index == b.index ? 1 : covariance[a.index][b.index] / a.sd / b.sd);
    }
  }
  normal_.emplace(correlation_);
}

Vector RandomRows::position_of(const Vector& x) const {
  Vector t;
  for (const RandomRow& row : rows_) {
    t.push_back((model_.chance.rows[row.index].value_at(x) - row.origin) / row.sd);
  }
  return t;
}

Trial RandomRows::plane_above(const Vector& t) const {
  // A region thinner than this may be missed by every sample point, so it counts as no room.
  constexpr double kThin = 0.003;
  // The least G at which a tangent is taken. It is steep enough to shut out an empty region, and
  // not too steep for the LP.
  const double least = std::min(1e-4, model_.chance.probability / 2);
  const auto n = static_cast<int>(rows_.size());
  Box box{{}, Eigen::MatrixXd(n, n)};
  for (int i = 0; i < n; ++i) {
    box.limits.push_back(rows_[i].interval_at(t[i]));
    std::ranges::copy(correlation_[i], box.correlation.col(i).data());
  }
  const HalfSpace half = enclosing_half_space(box, kThin);
  double heaviest = 0;
  for (const double weight : half.weights) heaviest = std::max(heaviest, std::abs(weight));
  Trial plane{{}, t};
  if (heaviest == 0) return plane;
  double by_limit = 0;
  if (half.variance > 0) {
    by_limit = 1 / std::sqrt(half.variance);
    plane.z = by_limit * half.limit;
  } else {
    // The limits leave the heaviest row an interval of length 2 u, so G <= 2 Phi(u) - 1. As a z,
    // that is concave in u, and lies below each of its tangents.
    const double u = half.limit / (2 * heaviest);
    const double touching = std::max(u, least / (2 * density(0)));
    const double z = normal_quantile(mass({-touching, touching}));
    const double by_u = 2 * density(touching) / density(z);
    by_limit = by_u / (2 * heaviest);
    plane.z = z + by_u * (u - touching);
  }
  if (!std::isfinite(plane.z)) return plane;
  for (const double weight : half.weights) plane.slope.push_back(by_limit * weight);
  plane.slope_error.resize(n);
  return plane;
}

CdfOptions RandomRows::options_for(double z, double z_error) {
  CdfOptions cdf;
  if (is_sharp()) {
    // Enough for Plackett's method on five rows, and a tenth of a second if it is spent in vain.
    constexpr double kLittleWork = 5e7;
    cdf.max_work = kLittleWork;
    z_error = kAsGoodAsExact / 10;
  }
  // Above this z, an error of 1e-10 in G is more than a sharp z can have.
  constexpr double kHighZ = 2.4;
  cdf.complement = z > kHighZ && (is_sharp() || is_nearly_certain(model_.chance.probability));
  cdf.abs_error = std::max(density(z) * z_error, 1e-305);
  // Where G is many times the guess, so may its error be.
  if (z < 0) cdf.rel_error = cdf.abs_error / normal_cdf(z) / 2;
  cdf.gradient = true;
  // The derivatives' errors add in squares, and each counts times a step well below 1. Among many
  // rows only a few have errors near their tolerance, so that is looser still.
  constexpr double kLooserThanValue = 4;
  const auto n = static_cast<double>(rows_.size());
  const double for_many_rows = std::clamp(n / 10, 1.0, 6.0);
  cdf.gradient_error = kLooserThanValue * cdf.abs_error / std::sqrt(n) * for_many_rows;
  // Far below p a rough tangent will do, and a thin region could take any amount of work.
  constexpr double kWorkInTail = 1e5;
  if (normal_cdf(z) < model_.chance.probability / 100) cdf.max_work = kWorkInTail * n * (n + 10);
  cdf.seed = options_.seed + ++evaluations_;
  cdf.max_seconds = deadline_.left();
  cdf.stop = options_.stop;
  cdf.threads = options_.threads;
  return cdf;
}

Trial RandomRows::evaluate(const Vector& x, double z_error, double z_guess) {
  Trial trial{x, position_of(x), 1, 0, kInfinity};
  if (rows_.empty()) return trial;
  Vector lower;
  Vector upper;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const Interval limits = rows_[i].interval_at(trial.t[i]);
    lower.push_back(limits.lower);
    upper.push_back(limits.upper);
  }
  const auto integrate = [&](double z, double wanted) {
    return normal_->rectangle(lower, upper, options_for(z, wanted));
  };
  CdfResult result = integrate(z_guess, z_error);
  const auto has_tangent = [&] { return result.probability > 1e-290 && result.probability < 1; };
  // Far from the guess, the same error in G is a much larger one in z. But there a small share of
  // the distance is accurate enough.
  constexpr double kShareOfDistance = 0.05;
  constexpr double kCoarsest = 0.02;
  for (int retry = 0; retry < 2 && has_tangent(); ++retry) {
    const double z = normal_quantile(result.probability);
    const double enough =
        std::max(z_error, std::min(kCoarsest, kShareOfDistance * std::abs(z - z_guess)));
    if (result.error < 2 * enough * density(z) || !result.converged) break;
    result = integrate(z, enough);
  }

  // Plackett's method is the only exact one for any matrix, and is slow with more rows than this.
  constexpr std::size_t kMostForPlackett = 5;
  if (precision_ == Precision::as_asked && rows_.size() > kMostForPlackett &&
      result.method.find("sampled") != std::string::npos)
    precision_ = Precision::cannot_be_sharp;

  trial.probability = result.probability;
  trial.error = result.error;
  trial.z = normal_quantile(result.probability);
  if (!has_tangent()) return trial;
  const double height = density(trial.z);
  trial.z_error = result.error / height;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    trial.slope.push_back((result.gradient[i] + result.lower_gradient[i]) / height);
    trial.slope_error.push_back(result.gradient_error[i] / height);
  }
  return trial;
}

std::optional<Trial> RandomRows::sharpen(const Vector& x, double z_guess) {
  if (precision_ != Precision::as_asked) return std::nullopt;
  precision_ = Precision::sharp;
  Trial trial = evaluate(x, kAsGoodAsExact, z_guess);
  // Near 1, the rounding of G alone is a larger error in z.
  constexpr double kRoundingOfG = 1e-14;
  if (!trial.slope.empty() && (trial.z_error <= kAsGoodAsExact || trial.error <= kRoundingOfG))
    return trial;
  precision_ = Precision::cannot_be_sharp;
  return std::nullopt;
}

}  // namespace deak72::modern
