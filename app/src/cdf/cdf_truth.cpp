#include "cdf/cdf_truth.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace deak72::app {
namespace {

constexpr const char* kBadLuck =
    "This may be chance: even a sound estimate is that far off about 3 times in 1,000. Try another "
    "--seed, or more --points.";

/// The largest in size, without its sign.
double strongest_correlation(const modern::Matrix& covariance) {
  double strongest = 0;
  for (std::size_t i = 0; i < covariance.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const double scale = std::sqrt(covariance[i][i]) * std::sqrt(covariance[j][j]);
      strongest = std::max(strongest, std::abs(covariance[i][j]) / scale);
    }
  }
  return strongest;
}

std::string why_counting_missed(const legacy::Options& options, const legacy::Estimate& estimate,
                                const modern::CdfResult& truth) {
  // A count is too skewed for a bound of three standard errors unless it expects about this many.
  constexpr double kEnoughOfEach = 20;
  const double rarer = std::min(truth.probability, truth.complement);
  if (rarer * static_cast<double>(estimate.counts.points) < kEnoughOfEach) {
    const bool can_be_counted = rarer * emulation::kMaxInteger > kEnoughOfEach;
    return fmt::format(
        "Too few points fell {} the limits to show how uncertain their count is. {}",
        truth.probability < 0.5 ? "within" : "beyond",
        can_be_counted
            ? fmt::format("Try --points {:.0f} or more.", std::ceil(kEnoughOfEach / rarer))
            : "So rare an event is out of this method's reach. Try --method modern.");
  }
  return fmt::format(
      "This may be chance, or it may be that the normal numbers, each made from {} uniform ones, "
      "are not quite normal. Try another --seed, or more --terms.",
      options.choices.k);
}

std::string why_the_peak_was_missed(const CdfCase& input) {
  constexpr double kStrongCorrelation = 0.9;
  constexpr std::size_t kManyVariables = 4;
  const std::size_t n = input.covariance.size();
  const double correlation = strongest_correlation(input.covariance);
  std::string shape = "Most of the probability lies in a small part of it";
  if (correlation >= kStrongCorrelation) {
    shape = "A correlation so near 1 or -1 puts the probability on a thin ridge";
  } else if (n >= kManyVariables) {
    shape = fmt::format("With {} variables, the probability lies in a tiny part of it", n);
  }
  return fmt::format(
      "The method scatters its points evenly over a wide region. {}, and too few points landed "
      "there. The error is judged from the same points, so it is too small as well. Try --method "
      "frequency, or many more --points.",
      shape);
}

/// For the direct and the complement method, which both integrate the density within a cube.
/// `excess` is how far the truth lies beyond the error.
std::string why_integral_missed(const CdfCase& input, const CdfMethod& method,
                                const legacy::Options& options, const legacy::Estimate& estimate,
                                const modern::CdfResult& truth, double excess) {
  const double cutoff = options.variant.a;
  const bool is_direct = method.estimator == legacy::Estimator::mean;
  if (estimate.counts.points == 0) {
    return fmt::format(
        "The method looks no further than {:g} standard deviations from the mean. That left it "
        "next to no room {} the limits, so it drew no points. Try a larger --cutoff, or --method "
        "modern.",
        cutoff, is_direct ? "within" : "beyond");
  }
  if (options.choices.form == legacy::Form::entries &&
      strongest_correlation(input.covariance) > 0) {
    return "With --form entries, the method integrates a function that is not the density of "
           "these variables. Try --form cofactors.";
  }
  // The causes that follow all lose a part of the integral. The complement method subtracts it.
  const bool integral_is_short = is_direct == (estimate.value < truth.probability);
  if (!integral_is_short) return kBadLuck;
  const double most_cut_off =
      2 * static_cast<double>(input.covariance.size()) * modern::normal_cdf(-cutoff);
  if (excess <= most_cut_off) {
    return fmt::format(
        "The method ignores all that lies over {:g} standard deviations from the mean, which can "
        "account for the difference. Try a larger --cutoff, or --method modern.",
        cutoff);
  }
  // The paper's (2.10) lets the skipped points add up to a thousandth of I_1.
  if (estimate.counts.skipped > 0 && excess <= options.choices.skip_i1 / 1000) {
    return "The method skips the points of very low density, which can account for the "
           "difference. Try --no-skip with more --points, or --method modern.";
  }
  return why_the_peak_was_missed(input);
}

}  // namespace

modern::CdfResult true_value(const modern::MultivariateNormal& normal, const CdfCase& input,
                             int threads) {
  modern::CdfOptions options{.abs_error = 1e-5, .threads = threads, .max_work = 1e8};
  modern::CdfResult result = normal.rectangle(input.lower, input.upper, options);
  if (std::min(result.probability, result.complement) > 0.01) return result;
  // A small probability, or a small risk, needs digits of its own.
  options.abs_error = 0;
  options.rel_error = 1e-3;
  options.complement = result.probability > 0.5;
  return normal.rectangle(input.lower, input.upper, options);
}

std::string explain_miss(const CdfCase& input, const CdfMethod& method,
                         const legacy::Options& options, const legacy::Estimate& estimate,
                         const modern::CdfResult& truth) {
  const double distance = std::abs(std::clamp(estimate.value, 0.0, 1.0) - truth.probability);
  const double excess = distance - estimate.bound - truth.error;
  if (excess <= 0) return "";
  constexpr int kFewPoints = 30;
  if (estimate.counts.points > 0 && estimate.counts.points < kFewPoints) {
    return fmt::format(
        "The error is judged from the points, and they are too few for that. Try {}.",
        estimate.counts.points < method.points ? "a larger --max-seconds"
                                               : "--points 1000 or more");
  }
  return method.estimator == legacy::Estimator::frequency
             ? why_counting_missed(options, estimate, truth)
             : why_integral_missed(input, method, options, estimate, truth, excess);
}

}  // namespace deak72::app
