#include "deak72/modern/normal.hpp"

#include <fmt/format.h>

#include <utility>
#include <vector>

#include "deak72/modern/model.hpp"
#include "modern/parallel.hpp"
#include "normal/blocks.hpp"
#include "normal/bounds.hpp"
#include "normal/complement.hpp"
#include "normal/covariance.hpp"
#include "normal/gradient.hpp"
#include "normal/quantile.hpp"

namespace deak72::modern {
namespace {

constexpr double kNearUnderflow = 1e-290;

void check_vector(const Vector& values, std::size_t n, const char* name) {
  if (values.size() != n) {
    throw InputError(fmt::format("sizes differ: {} has {} entries, but the matrix has {} rows",
                                 name, values.size(), n));
  }
  for (std::size_t i = 0; i < n; ++i) {
    if (std::isnan(values[i])) throw InputError(fmt::format("entry {} of {} is NaN", i + 1, name));
  }
}

void check_limits(const Vector& lower, const Vector& upper, std::size_t n) {
  check_vector(upper, n, "upper");
  check_vector(lower, n, "lower");
  for (std::size_t i = 0; i < n; ++i) {
    if (lower[i] > upper[i]) {
      throw InputError(fmt::format("the lower limit {} of variable {} is above its upper limit {}",
                                   lower[i], i + 1, upper[i]));
    }
  }
}

void check_options(const CdfOptions& options) {
  const auto not_negative = [](const char* name, double value) {
    if (value >= 0) return;
    throw InputError(fmt::format("{} is {}, but must not be negative", name, value));
  };
  not_negative("abs_error", options.abs_error);
  not_negative("rel_error", options.rel_error);
  not_negative("gradient_error", options.gradient_error);
  not_negative("threads", options.threads);
  not_negative("max_work", options.max_work);
  not_negative("max_seconds", options.max_seconds);
  if (options.abs_error == 0 && options.rel_error == 0) {
    throw InputError("abs_error and rel_error are both 0, but one must be positive");
  }
}

Interval standard_limits(double lower, double upper, double mean, double sd) {
  if (sd > 0) return Interval(lower, upper).standardised(mean, sd);
  return lower <= mean && mean <= upper ? Interval() : Interval(0, 0);
}

// The tolerance is for the derivative in the caller's units, but a small sd makes that large: so it
// is never asked to be more than a hundred times finer than in standard units.
Vector gradient_tolerances(const Vector& sd, const CdfOptions& options, double of_value) {
  Vector tolerances;
  for (const double deviation : sd) {
    tolerances.push_back(options.gradient_error > 0 ? options.gradient_error
                                                    : of_value * std::clamp(deviation, 0.01, 1.0));
  }
  return tolerances;
}

void add_gradient(const std::vector<Derivative>& derivatives, const Vector& sd, CdfResult& result) {
  result.gradient = result.lower_gradient = result.gradient_error = Vector(sd.size());
  for (const auto& [i, by_upper, size] : derivatives) {
    if (by_upper) {
      result.gradient[i] = size.value / sd[i];
    } else {
      result.lower_gradient[i] -= size.value / sd[i];
    }
    result.gradient_error[i] = std::hypot(result.gradient_error[i], size.error / sd[i]);
    result.converged = result.converged && size.converged;
    result.points += size.points;
  }
}

std::string names_of(unsigned methods) {
  constexpr std::array kNames{"quadrature",      "one factor",
                              "chain",           "Plackett",
                              "sampled: direct", "sampled: first failure",
                              "sampled: tilted", "sampled: largest failure",
                              "sampled: line",   "sampled: spherical-radial"};
  std::string names;
  for (std::size_t bit = 0; bit < kNames.size(); ++bit) {
    if ((methods >> bit & 1) != 0) names.append(names.empty() ? "" : ", ").append(kNames[bit]);
  }
  return names.empty() ? "closed form" : names;
}

double error_of_logarithm(double value, double error) {
  return error == 0 ? 0 : error < value ? -std::log1p(-error / value) : kInfinity;
}

CdfResult from_value(const Estimate& value, const Request& request) {
  const double p = std::clamp(value.value, 0.0, 1.0);
  return {.probability = p,
          .error = value.error,
          .converged = value.error <= request.allowed(p),
          .points = value.points,
          .method = names_of(value.methods),
          .log_probability = std::log(p),
          .log_error = error_of_logarithm(p, value.error),
          .complement = 1 - p};
}

CdfResult from_complement(const Estimate& complement, const Request& request) {
  CdfResult result = from_value(complement, request);
  std::swap(result.probability, result.complement);
  result.log_probability = std::log1p(-result.complement) + 0.0;
  result.log_error = error_of_logarithm(result.probability, result.error);
  return result;
}

/// For a probability that underflows: finds it again, as a value times exp(log_unit).
void add_logarithm(const Box& box, Request request, double spent, CdfResult& result) {
  const bool was_asked = request.abs_error == 0;
  request.budget = request.budget.less(spent);
  if (!was_asked) request.budget.work = std::min(request.budget.work, 10 * kNegligibleWork);
  request.rel_error = request.rel_error > 0 ? request.rel_error : 0.1;
  request.abs_error = 0;
  request.keeps_unit = true;
  const Estimate scaled = probability(reduce(box, true), request);
  // A logarithm far below what the limits explain means that a singular matrix's region is empty,
  // but for rounding.
  const double depth = depth_of(box);
  if (scaled.log_unit < -1e9 * depth * depth) return;
  if (!(scaled.value > 0)) {
    // No point has met the region, which does not show that there is none.
    if (scaled.error > 0) result.log_error = kInfinity;
    if (scaled.error > 0 && was_asked) result.converged = false;
    return;
  }
  result.log_probability = scaled.log_value();
  const double rounding = -1e-12 * result.log_probability;
  result.log_error = rounding > 1
                         ? 10 * rounding
                         : error_of_logarithm(scaled.value, scaled.error) + rounding / 1000;
  result.probability = std::exp(result.log_probability);
  result.error = result.probability * scaled.error / scaled.value;
  result.method = names_of(scaled.methods);
  result.points += scaled.points;
  if (was_asked)
    result.converged =
        scaled.error <= std::max(request.rel_error, rounding) * scaled.value || rounding > 1;
}

/// The one exit. Nothing changes a probability after this check. A method that gave way to the next
/// inside a block was judged by the same bounds, but on that block alone.
CdfResult checked(CdfResult result, const Reduction& reduction, const Request& request,
                  bool is_complement) {
  const std::vector<Interval> limits = limits_of(reduction);
  const Bounds bounds =
      is_complement ? Bounds::on_complement(limits) : Bounds::on_probability(limits);
  if (bounds.admit({is_complement ? result.complement : result.probability, result.error}))
    return result;
  result = (is_complement ? from_complement : from_value)(bounds.midpoint(), request);
  result.converged = false;
  return result;
}

}  // namespace

struct MultivariateNormal::Prepared : ScaledCovariance {
  Vector mean;
};

MultivariateNormal::MultivariateNormal(const Matrix& covariance, const Vector& mean)
    : prepared_(std::make_shared<Prepared>(
          Prepared{check_and_scale(covariance), mean.empty() ? Vector(covariance.size()) : mean})) {
  check_vector(prepared_->mean, size(), "the mean");
  if (std::any_of(mean.begin(), mean.end(), [](double m) { return std::isinf(m); })) {
    throw InputError("the mean is infinite");
  }
}

std::size_t MultivariateNormal::size() const { return prepared_->sd.size(); }

CdfResult MultivariateNormal::cdf(const Vector& upper, const CdfOptions& options) const {
  return rectangle(Vector(size(), -kInfinity), upper, options);
}

CdfResult MultivariateNormal::rectangle(const Vector& lower, const Vector& upper,
                                        const CdfOptions& options) const {
  check_options(options);
  const Budget budget{options.max_work, Deadline(options.max_seconds, options.stop)};
  check_limits(lower, upper, size());
  Box box{{}, prepared_->correlation};
  box.limits.reserve(size());
  for (std::size_t i = 0; i < size(); ++i) {
    box.limits.push_back(standard_limits(lower[i], upper[i], prepared_->mean[i], prepared_->sd[i]));
  }

  const Request request{.abs_error = options.abs_error,
                        .rel_error = options.rel_error,
                        .seed = options.seed,
                        .threads = options.threads,
                        .budget = budget,
                        .uses_structure = options.use_structure};
  const Reduction reduction = reduce(box);
  const auto with_gradient = [&](const Request& asked) {
    return probability_and_derivatives(
        reduction,
        [&](double value) {
          return gradient_tolerances(prepared_->sd, options, asked.allowed(value));
        },
        asked);
  };
  CdfResult result;
  std::vector<Derivative> derivatives;
  if (options.complement) {
    Request first = request;
    if (options.gradient) first.budget = budget.share(0.5);
    const Estimate complement = complement_of(reduction, first);
    result = from_complement(complement, request);
    // The value that comes with the gradient cannot be had to a tiny complement's accuracy.
    Request rest = request;
    rest.abs_error = std::max(request.allowed(complement.value), 1e-13);
    rest.rel_error = 0;
    rest.budget = budget.less(complement.work);
    if (options.gradient) derivatives = with_gradient(rest).derivatives;
  } else {
    auto [value, slopes] = options.gradient ? with_gradient(request)
                                            : WithDerivatives{probability(reduction, request), {}};
    result = from_value(value, request);
    if (value.value < kNearUnderflow) add_logarithm(box, request, value.work, result);
    derivatives = std::move(slopes);
  }
  result = checked(std::move(result), reduction, request, options.complement);
  if (options.gradient) add_gradient(derivatives, prepared_->sd, result);
  return result;
}

std::vector<CdfResult> MultivariateNormal::rectangles(const Matrix& lower, const Matrix& upper,
                                                      const CdfOptions& options) const {
  check_options(options);
  if (lower.size() != upper.size())
    throw InputError(fmt::format("sizes differ: there are {} rows of lower limits, but {} of upper",
                                 lower.size(), upper.size()));
  for (std::size_t k = 0; k < upper.size(); ++k) {
    try {
      check_limits(lower[k], upper[k], size());
    } catch (const InputError& error) {
      throw InputError(upper.size() == 1 ? error.what()
                                         : fmt::format("point {}: {}", k + 1, error.what()));
    }
  }
  std::vector<CdfResult> results(upper.size(),
                                 {.error = 1, .converged = false, .log_error = kInfinity});
  for_each_index(results.size(), options.threads, [&](std::size_t k) {
    if (options.stop == nullptr || !*options.stop)
      results[k] = rectangle(lower[k], upper[k], options);
  });
  return results;
}

QuantileResult MultivariateNormal::quantile(double p, Tails tails,
                                            const QuantileOptions& options) const {
  validate_probability(p);
  if (!(options.abs_error > 0))
    throw InputError(fmt::format("abs_error is {}, but must be positive", options.abs_error));
  check_options(options.cdf);
  return find_quantile(*this, prepared_->mean, prepared_->sd, p, tails, options);
}

}  // namespace deak72::modern
