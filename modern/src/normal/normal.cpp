#include "deak72/modern/normal.hpp"

#include <fmt/format.h>

#include "normal/blocks.hpp"
#include "normal/covariance.hpp"
#include "normal/gradient.hpp"

namespace deak72::modern {
namespace {

void check_vector(const Vector& values, std::size_t n, const char* name) {
  if (values.size() != n) {
    throw InputError(fmt::format("sizes differ: {} has {} entries, but the matrix has {} rows",
                                 name, values.size(), n));
  }
  for (std::size_t i = 0; i < n; ++i) {
    if (std::isnan(values[i])) throw InputError(fmt::format("entry {} of {} is NaN", i + 1, name));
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
  const CdfBudget budget{options.max_work, CdfDeadline(options.max_seconds, options.stop)};
  check_vector(upper, size(), "upper");
  check_vector(lower, size(), "lower");
  Box box{{}, prepared_->correlation};
  box.limits.reserve(size());
  for (std::size_t i = 0; i < size(); ++i) {
    if (lower[i] > upper[i]) {
      throw InputError(fmt::format("the lower limit {} of variable {} is above its upper limit {}",
                                   lower[i], i + 1, upper[i]));
    }
    box.limits.push_back(standard_limits(lower[i], upper[i], prepared_->mean[i], prepared_->sd[i]));
  }

  const Request request{.abs_error = options.abs_error,
                        .rel_error = options.rel_error,
                        .seed = options.seed,
                        .threads = options.threads,
                        .budget = budget,
                        .uses_structure = options.use_structure};
  const Reduction reduction = reduce(box);
  const auto tolerances = [&](double value) {
    return gradient_tolerances(prepared_->sd, options, request.allowed(value));
  };
  const auto [value, derivatives] =
      options.gradient ? probability_and_derivatives(reduction, tolerances, request)
                       : WithDerivatives{probability(reduction, request), {}};
  CdfResult result;
  result.probability = value.value;
  result.error = value.error;
  result.converged = value.error <= request.allowed(value.value);
  result.points = value.points;
  result.method = names_of(value.methods);
  if (options.gradient) add_gradient(derivatives, prepared_->sd, result);
  return result;
}

}  // namespace deak72::modern
