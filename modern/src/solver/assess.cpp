#include "solver/assess.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "check/check.hpp"
#include "normal/univariate.hpp"
#include "validation.hpp"

namespace deak72::modern {

Plan Assessor::operator()(const Vector& x, const CdfOptions& options) const {
  const Chance& chance = model_.chance;
  Plan plan{x, model_.objective_at(x)};
  plan.max_violation = max_violation(model_, x);
  // Where each row's random term must fall.
  Vector lower;
  Vector upper;
  for (std::size_t i = 0; i < chance.rows.size(); ++i) {
    const Row& row = chance.rows[i];
    const double sd = std::sqrt(chance.covariance[i][i]);
    const double value = row.value_at(x);
    // A row without deviation holds when a fixed row would.
    const bool is_certain = sd == 0 && breach_of(row, x) <= kBreachAllowed;
    const Interval limits = is_certain ? Interval(-kInfinity, kInfinity)
                                       : Interval(value - row.upper, value - row.lower);
    lower.push_back(limits.lower);
    upper.push_back(limits.upper);
    plan.row_probabilities.push_back(sd > 0 ? mass(limits.standardised(0, sd))
                                            : static_cast<double>(is_certain));
  }
  const CdfResult joint = normal_.rectangle(lower, upper, options);
  plan.probability = joint.probability;
  plan.probability_error = joint.error;
  if (chance.samples.empty()) return plan;
  const auto held = std::ranges::count_if(chance.samples, [&](const Vector& terms) {
    for (std::size_t i = 0; i < terms.size(); ++i) {
      if (terms[i] < lower[i] || terms[i] > upper[i]) return false;
    }
    return true;
  });
  plan.samples_held = static_cast<double>(held) / static_cast<double>(chance.samples.size());
  return plan;
}

Plan assess(const Model& model, const Vector& x, const CdfOptions& options) {
  // The probability is not needed here, so it may have been left unset.
  if (model.chance.probability != 0) validate_probability(model.chance.probability);
  validate_but_for_probability(model);
  if (x.size() != model.variables.size()) {
    throw InputError(fmt::format("the plan has {} values, but the model has {} variables", x.size(),
                                 model.variables.size()));
  }
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (!(std::abs(x[j]) < 1e250))
      throw InputError(fmt::format("value {} of the plan is {}, which is not usable", j + 1, x[j]));
  }
  return Assessor(model)(x, options);
}

}  // namespace deak72::modern
