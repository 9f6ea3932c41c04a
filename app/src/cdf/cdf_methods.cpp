#include "cdf/cdf_methods.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "deak72/modern/read.hpp"

namespace deak72::app {
namespace {

void refuse_unsuited_flags(const CdfArguments& arguments) {
  if (!asks_for_1972(arguments)) return;
  if (arguments.gradient || arguments.complement) {
    throw modern::InputError(
        fmt::format("--{} needs the modern method; leave the 1972 estimators out of --method",
                    arguments.gradient ? "gradient" : "complement"));
  }
  const bool is_all_of_1972 = std::ranges::all_of(
      arguments.methods, [](const std::string& name) { return estimator_named(name).has_value(); });
  if (is_all_of_1972 && (arguments.abs_error || arguments.rel_error)) {
    throw modern::InputError("the 1972 estimators take --points, not a tolerance");
  }
}

}  // namespace

std::vector<CdfMethod> methods_asked_for(const CdfArguments& arguments) {
  refuse_unsuited_flags(arguments);
  std::vector<CdfMethod> methods;
  for (const std::string& name : arguments.methods) {
    const std::optional<legacy::Estimator> estimator = estimator_named(name);
    for (const int points : arguments.points) {
      const CdfMethod method{name, estimator, estimator ? points : 0};
      if (std::ranges::find(methods, method) == methods.end()) methods.push_back(method);
    }
  }
  return methods;
}

std::optional<legacy::Estimator> estimator_named(const std::string& name) {
  for (const legacy::EstimatorName& known : legacy::kEstimatorNames) {
    if (name == known.name) return known.estimator;
  }
  return {};
}

bool asks_for_1972(const CdfArguments& arguments) {
  return std::ranges::any_of(
      arguments.methods, [](const std::string& name) { return estimator_named(name).has_value(); });
}

std::string method_in_words(const CdfMethod& method) {
  if (method.estimator) return names_of(*method.estimator).in_words;
  return method.name == "sampled" ? "today's sampling" : "today's method";
}

}  // namespace deak72::app
