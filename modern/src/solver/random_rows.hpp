// The chance rows in standard units. G depends on a plan only through t, their values in standard
// deviations, and by Ehrhard's (1983) inequality z(t) = Phi^-1(G(t)) is concave: a stronger fact
// than that log G is, and z is much nearer to linear. So every tangent to z is a valid cut.
#pragma once

#include "deak72/modern/solve.hpp"
#include "modern/deadline.hpp"
#include "normal/univariate.hpp"

namespace deak72::modern {

/// The one nearer to 0, since the other may only be there to be out of the way.
inline double nearer_limit(const Row& row) {
  return std::abs(row.lower) <= std::abs(row.upper) ? row.lower : row.upper;
}

/// Whether G is best found from 1 - G. The exact methods can miss G itself by 1e-10, which is the
/// whole shortfall allowed at p = 1 - 1e-7.
inline bool is_nearly_certain(double p) { return 1 - p < 5e-6; }

struct RandomRow {
  /// Where its standardised normal term must fall for the row to hold.
  Interval interval_at(double t) const { return {t - upper, t - lower, upper - lower}; }

  /// How far inside its limits t must be for the row alone to hold with this probability; empty if
  /// it cannot.
  std::optional<double> margin_for(double probability) const;

  /// The derivative of -log P(the row holds).
  double minus_log_slope(double t) const;

  int index;  ///< Among the model's chance rows.
  double sd;
  double origin;  ///< t = (the row's value - origin) / sd
  double lower;   ///< The limits on t, before the normal term is added.
  double upper;
};

/// An error of z that is no more than a few times the LP's own.
inline constexpr double kAsGoodAsExact = 1e-8;

/// G and the tangent to z at one plan.
struct Trial {
  /// With the sampling error taken off.
  double safe_z() const { return normal_quantile(probability - error); }
  bool may_be_zero() const { return z < 0 && (slope.empty() || error >= probability); }
  /// How far above the tangent z might be near `at`, given the sampling error.
  double cut_error(const Vector& at, double z_there) const;

  Vector x;
  Vector t;
  double probability = 0;
  double error = 0;
  double z = 0;
  double z_error = 0;
  Vector slope;  ///< Empty where G is too near 0 or 1 to have a usable tangent.
  Vector slope_error;
};

class RandomRows {
 public:
  /// `certain` marks chance rows to leave out.
  RandomRows(const Model& model, const std::vector<bool>& certain, const Options& options,
             const Deadline& deadline);

  const std::vector<RandomRow>& rows() const { return rows_; }
  Vector position_of(const Vector& x) const;

  /// With an error of about `z_error` in z, which is expected to be near `z_guess`.
  Trial evaluate(const Vector& x, double z_error, double z_guess);

  /// Tries once whether G can be had as good as exactly for little work, as it can with few rows or
  /// a special matrix. If so it returns that trial, and later ones are as fine.
  std::optional<Trial> sharpen(const Vector& x, double z_guess);
  bool is_sharp() const { return precision_ == Precision::sharp; }

  /// For a point at which G is too near 0 to have a tangent: a plane that is above z everywhere,
  /// and low there. It takes no sampling, and has the form of a trial without error.
  Trial plane_above(const Vector& t) const;

  int evaluations() const { return evaluations_; }

 private:
  enum class Precision { as_asked, sharp, cannot_be_sharp };

  /// For the next evaluation, near this z.
  CdfOptions options_for(double z, double z_error);

  const Model& model_;
  const Options& options_;
  const Deadline& deadline_;
  std::vector<RandomRow> rows_;
  Matrix correlation_;
  std::optional<MultivariateNormal> normal_;
  int evaluations_ = 0;
  Precision precision_ = Precision::as_asked;
};

}  // namespace deak72::modern
