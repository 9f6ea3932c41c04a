#include "cdf/cdf_evaluator.hpp"

#include <algorithm>
#include <cmath>

#include "cdf/cdf_truth.hpp"
#include "deak72/benchmarks/bridge.hpp"

namespace deak72::app {

modern::CdfOptions cdf_options(const CdfArguments& arguments, const CommonArguments& common) {
  // A complement is asked for because it is small, so an absolute default would say nothing.
  constexpr double kComplementError = 1e-3;
  const bool is_relative = arguments.rel_error || (arguments.complement && !arguments.abs_error);
  modern::CdfOptions options;
  options.abs_error = arguments.abs_error.value_or(is_relative ? 0 : options.abs_error);
  options.rel_error = arguments.rel_error.value_or(is_relative ? kComplementError : 0);
  options.gradient = arguments.gradient;
  options.complement = arguments.complement;
  options.max_work = arguments.max_work;
  options.max_seconds = arguments.max_seconds;
  options.seed = common.seed;
  options.threads = common.threads;
  // The first call checks the options, and the second does the work that is done only once.
  modern::MultivariateNormal(modern::common_correlation(1, 0)).cdf({0}, options);
  modern::MultivariateNormal(modern::common_correlation(4, 0.5))
      .cdf({2, 2, 2, 2}, {.threads = 1, .use_structure = false});
  return options;
}

CdfEvaluator::CdfEvaluator(const CdfCase& input, const CdfArguments& arguments,
                           const modern::CdfOptions& options)
    : input_(input),
      arguments_(arguments),
      options_(options),
      normal_(input.covariance, input.mean),
      set_up_seconds_(since_start_.seconds()) {
  if (!asks_for_1972(arguments)) return;
  // The estimators all refuse the same cases, so one point of one of them is test enough.
  estimate_by({legacy::Estimator::frequency, 1}, modern::kInfinity);
  truth_ = true_value(normal_, input, options.threads);
}

CdfAnswer CdfEvaluator::answer(const CdfMethod& method) const {
  const modern::Stopwatch stopwatch;
  const double seconds = std::max(0.0, options_.max_seconds - set_up_seconds_);
  CdfAnswer result =
      method.estimator ? as_in_1972(method, *method.estimator, seconds) : as_today(method, seconds);
  result.fields["seconds"] = set_up_seconds_ + stopwatch.seconds();
  result.fields["notes"] = input_.notes;
  return result;
}

CdfAnswer CdfEvaluator::as_today(const CdfMethod& method, double seconds) const {
  modern::CdfOptions options = options_;
  options.max_seconds = seconds;
  options.use_structure = method.name != "sampled";
  const modern::CdfResult result = normal_.rectangle(input_.lower, input_.upper, options);
  Json json{{"probability", result.probability}, {"error", result.error},
            {"converged", result.converged},     {"log_probability", result.log_probability},
            {"log_error", result.log_error},     {"complement", result.complement}};
  if (options.gradient) {
    json["gradient"] = result.gradient;
    json["lower_gradient"] = result.lower_gradient;
    json["gradient_error"] = result.gradient_error;
  }
  json["points"] = result.points;
  json["method"] = result.method;
  return {method, json, ""};
}

CdfAnswer CdfEvaluator::as_in_1972(const CdfMethod& method, legacy::Estimator estimator,
                                   double seconds) const {
  const legacy::Estimate estimate = estimate_by({estimator, method.points}, seconds);
  // An empty or a full domain takes no points.
  const bool finished = estimate.counts.points == 0 || estimate.counts.points == method.points;
  // An unbiased estimate can stray outside [0, 1], so it is shown as it was, too.
  const double probability = std::clamp(estimate.value, 0.0, 1.0);
  const Json json{{"probability", probability},
                  {"error", estimate.bound},
                  {"converged", finished},
                  {"log_probability", std::log(probability)},
                  {"complement", 1 - probability},
                  {"method", method.name},
                  {"estimate", estimate.value},
                  {"points", estimate.counts.points},
                  {"cdc_seconds", estimate.cdc_seconds.central},
                  {"true_probability", truth_.probability},
                  {"true_error", truth_.error}};
  return {method, json, explain_miss(input_, method, arguments_.legacy, estimate, truth_)};
}

legacy::Estimate CdfEvaluator::estimate_by(const legacy::Sampling& sampling, double seconds) const {
  legacy::Options options = arguments_.legacy;
  options.machine.seed = options_.seed;
  options.program = legacy::Program::fortran;
  options.max_seconds = seconds;
  return benchmarks::estimate_in_1972(input_.lower, input_.upper, input_.mean, input_.covariance,
                                      sampling, options);
}

}  // namespace deak72::app
