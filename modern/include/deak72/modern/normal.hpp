// The multivariate normal distribution function.
//
//   const MultivariateNormal normal({{1, 0.5}, {0.5, 1}});
//   const double p = normal.cdf({1.0, 1.4}).probability;
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>

#include "deak72/modern/types.hpp"

namespace deak72::modern {

double normal_cdf(double x);
double normal_quantile(double p);

struct CdfOptions {
  /// The work ends when the error is within either. Set one to 0 to ask for the other alone.
  double abs_error = 1e-4;
  double rel_error = 0;
  bool gradient = false;
  /// For each derivative, by its limit in standard deviations. 0 means the value's tolerance.
  double gradient_error = 0;
  std::uint64_t seed = 1972;
  int threads = 0;  ///< 0 is all cores. It changes the time, never the result.
  /// Limits on the whole call, gradient included. At either the result is what there is, with its
  /// error, and is not converged. 0 is the least work that gives an error bound.
  double max_work = 2e10;  ///< Sample points times their dimension.
  double max_seconds = kInfinity;
  bool use_structure = true;  ///< The exact methods for one factor and for a Markov chain.
  /// Another thread may set it, which then works as the end of max_seconds does.
  const std::atomic<bool>* stop = nullptr;
  bool complement = false;  ///< rel_error is relative to 1 - P.
};

struct CdfResult {
  double probability = 0;
  double error = 0;  ///< A bound that holds at least 99 times in 100.
  bool converged = true;
  Vector gradient;        ///< By the upper limits.
  Vector lower_gradient;  ///< By the lower limits, so never positive.
  Vector gradient_error;  ///< For the two derivatives of each variable together.
  std::uint64_t points = 0;
  std::string method;  ///< The ways by which the value was found, with commas between them.
  /// Under a relative tolerance it is right also where the probability underflows. It is -infinity
  /// for an empty region.
  double log_probability = -kInfinity;
  double log_error = 0;   ///< A bound like `error`. It is infinite if the probability may be 0.
  double complement = 1;  ///< 1 - P, within `error`. With the option it has digits of its own.
};

enum class Tails {
  upper,  ///< P(every X_i <= c)
  both,   ///< P(every |X_i| <= c)
};

struct QuantileOptions {
  /// For c. If every standard deviation is below 1, it is in units of the largest.
  double abs_error = 1e-3;
  /// All but its tolerances count. Each value on the way may take a quarter of max_work.
  CdfOptions cdf{};
};

struct QuantileResult {
  double quantile = 0;
  double error = 0;  ///< A bound that holds at least 99 times in 100.
  bool converged = true;
  std::string method;  ///< Of the last value.
};

/// Checks and scales a matrix once, for any number of limits. It is cheap to copy, and safe to
/// use from several threads. Bad input throws InputError.
class MultivariateNormal {
 public:
  /// The covariance may be singular. An empty mean is zero.
  explicit MultivariateNormal(const Matrix& covariance, const Vector& mean = {});

  std::size_t size() const;

  /// P(X <= upper).
  CdfResult cdf(const Vector& upper, const CdfOptions& options = {}) const;

  /// P(lower <= X <= upper). Limits may be infinite.
  CdfResult rectangle(const Vector& lower, const Vector& upper,
                      const CdfOptions& options = {}) const;

  /// The same for many boxes, a row for each, spread over the threads. Each gets the result that it
  /// would have alone, and limits on work and time of its own.
  std::vector<CdfResult> rectangles(const Matrix& lower, const Matrix& upper,
                                    const CdfOptions& options = {}) const;

  /// The limit c that all variables keep together with probability p: a critical value.
  QuantileResult quantile(double p, Tails tails = Tails::upper,
                          const QuantileOptions& options = {}) const;

 private:
  struct Prepared;
  std::shared_ptr<const Prepared> prepared_;
};

/// The covariance with these standard deviations and correlations. Throws InputError.
Matrix covariance_from(const Vector& sd, const Matrix& correlation);

/// Ones on the diagonal and r everywhere else.
Matrix common_correlation(std::size_t n, double r);

}  // namespace deak72::modern
