#include "solver/blocking_limits.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace deak72::modern {
namespace {

// A limit that is worth less than this in z, or less than this share of the first, is not named.
constexpr double kLeastWorth = 1e-3;
constexpr std::size_t kMostLimitsNamed = 5;

struct BlockingLimit {
  std::string text;
  double gain;  ///< Of z, if the limit gave way by its usual size.
};

std::string row_in_words(const char* kind, const Row& row, std::size_t index) {
  return row.name.empty() ? fmt::format("{} {}", kind, index + 1)
                          : fmt::format("the {} '{}'", kind, row.name);
}

std::vector<BlockingLimit> fixed_limits(const Model& model, const Scaling& scaling,
                                        const Proof& proof) {
  std::vector<BlockingLimit> limits;
  // What the rows' multipliers leave over on a variable is borne by one of its bounds.
  Vector pull(model.variables.size());
  const auto add = [&](const Row& row, double multiplier) {
    for (const Term& term : row.terms) pull[term.variable] += multiplier * term.coefficient;
  };
  for (std::size_t i = 0; i < proof.rows.size(); ++i) {
    const Row& row = model.rows[i];
    add(row, proof.rows[i]);
    limits.push_back(
        {row_in_words("fixed row", row, i), std::abs(proof.rows[i]) / scaling.factor_for(row)});
  }
  for (std::size_t i = 0; i < proof.slopes.size(); ++i)
    add(model.chance.rows[i], proof.slopes[i] + proof.above_lower[i] - proof.below_upper[i]);
  for (std::size_t j = 0; j < pull.size(); ++j) {
    const Variable& variable = model.variables[j];
    const double bound = pull[j] > 0 ? variable.upper : variable.lower;
    if (std::isinf(bound)) continue;
    const std::string name =
        variable.name.empty() ? fmt::format("variable {}", j + 1) : variable.name;
    limits.push_back({fmt::format("the bound {} {} {}", name, pull[j] > 0 ? "<=" : ">=", bound),
                      std::abs(pull[j]) * scaling.unit[j]});
  }
  std::ranges::stable_sort(limits, std::greater(), &BlockingLimit::gain);
  const double least = kLeastWorth * std::max(1.0, limits.empty() ? 0 : limits[0].gain);
  std::erase_if(limits, [&](const BlockingLimit& limit) { return limit.gain < least; });
  return limits;
}

}  // namespace

std::string blocking_limits(const Model& model, const Scaling& scaling, const Proof& proof,
                            double best) {
  // A two-sided row is named if, even at its middle, it has this share of the failures.
  constexpr double kShareOfFailures = 0.05;
  std::vector<std::string> named;
  for (const BlockingLimit& limit : fixed_limits(model, scaling, proof))
    named.push_back(limit.text);
  const bool only_chance_rows_block = named.empty();
  for (std::size_t i = 0; i < proof.slopes.size(); ++i) {
    const Row& row = model.chance.rows[i];
    const double sd = std::sqrt(model.chance.covariance[i][i]);
    const double gain =
        sd * (std::abs(proof.slopes[i]) + proof.above_lower[i] + proof.below_upper[i]);
    if (2 * normal_cdf((row.lower - row.upper) / 2 / sd) > kShareOfFailures * (1 - best)) {
      named.push_back("the width of " + row_in_words("chance row", row, i));
    } else if (only_chance_rows_block && gain > kLeastWorth) {
      named.push_back(row_in_words("chance row", row, i));
    }
  }
  if (named.empty()) return "";
  if (named.size() > kMostLimitsNamed + 1) {
    named[kMostLimitsNamed] = fmt::format("{} more limits", named.size() - kMostLimitsNamed);
    named.resize(kMostLimitsNamed + 1);
  }
  const std::string last = named.back();
  named.pop_back();
  return fmt::format(". It is held back by {}{}{}", fmt::join(named, ", "),
                     named.empty() ? "" : " and ", last);
}

}  // namespace deak72::modern
