#include <fmt/format.h>

#include "deak72/modern/solve.hpp"
#include "normal/univariate.hpp"

namespace deak72::modern {

Plan assess(const Model& model, const Vector& x, const CdfOptions& options) {
  if (x.size() != model.variables.size()) {
    throw InputError(fmt::format("the plan has {} values, but the model has {} variables", x.size(),
                                 model.variables.size()));
  }
  const MultivariateNormal normal(model.chance.covariance);
  Plan plan{x, model.objective_at(x)};
  Vector lower;
  Vector upper;
  for (std::size_t i = 0; i < model.chance.rows.size(); ++i) {
    const Row& row = model.chance.rows[i];
    const double sd = std::sqrt(model.chance.covariance.at(i).at(i));
    const double value = row.value_at(x);
    // A row without a random term holds if it does so up to rounding error.
    double rounding = 0;
    if (sd == 0) {
      for (const Term& term : row.terms) {
        rounding += 1e-9 * std::abs(term.coefficient * x[term.variable]);
      }
    }
    const Interval limits(value - row.upper - rounding, value - row.lower + rounding);
    lower.push_back(limits.lower);
    upper.push_back(limits.upper);
    const bool holds_zero = limits.lower <= 0 && limits.upper >= 0;
    plan.row_probabilities.push_back(sd > 0 ? mass(limits.standardised(0, sd))
                                            : static_cast<double>(holds_zero));
  }
  const CdfResult joint = normal.rectangle(lower, upper, options);
  plan.probability = joint.probability;
  plan.probability_error = joint.error;
  return plan;
}

}  // namespace deak72::modern
