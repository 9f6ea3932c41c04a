#include "solver/scaling.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace deak72::modern {
namespace {

double log_size(double value) { return std::log2(std::abs(value)); }
double power_of_two(double log) { return std::exp2(std::round(log)); }
bool has_size(double value) { return value != 0 && std::isfinite(value); }

struct Mean {
  void add(double value) {
    sum += value;
    ++count;
  }
  double value() const { return count == 0 ? 0 : sum / count; }

  double sum = 0;
  int count = 0;
};

/// The size of the smaller limit: a larger one is often only there to be out of the way.
double size_of_limits(double lower, double upper) {
  if (has_size(lower) && has_size(upper)) return std::min(std::abs(lower), std::abs(upper));
  if (has_size(lower)) return std::abs(lower);
  return has_size(upper) ? std::abs(upper) : 0;
}

/// The mean of the logarithms of a row's terms, with the variables in these units.
double log_size(const Row& row, const Vector& log_units) {
  Mean mean;
  for (const Term& term : row.terms) {
    if (term.coefficient != 0) mean.add(log_size(term.coefficient) + log_units[term.variable]);
  }
  return mean.value();
}

/// Curtis and Reid's least squares in the logarithms, by turns over rows and columns.
Vector balance(const Model& model) {
  constexpr int kPasses = 8;
  Vector log_units(model.variables.size());
  for (int pass = 0; pass < kPasses; ++pass) {
    std::vector<Mean> wanted(log_units.size());
    for (const auto* rows : {&model.rows, &model.chance.rows}) {
      for (const Row& row : *rows) {
        const double size = log_size(row, log_units);
        for (const Term& term : row.terms) {
          if (term.coefficient != 0) wanted[term.variable].add(size - log_size(term.coefficient));
        }
      }
    }
    std::transform(wanted.begin(), wanted.end(), log_units.begin(), std::mem_fn(&Mean::value));
  }
  return log_units;
}

/// Balancing leaves a common factor free. It is set so that the middle right-hand side is near 1.
double log_common_unit(const Model& model, const Vector& log_units) {
  Vector sizes;
  const auto add = [&](const Row& row, double size) {
    if (size > 0) sizes.push_back(log_size(size) - log_size(row, log_units));
  };
  for (const Row& row : model.rows) add(row, size_of_limits(row.lower, row.upper));
  for (std::size_t i = 0; i < model.chance.rows.size(); ++i) {
    const Row& row = model.chance.rows[i];
    add(row,
        std::max(size_of_limits(row.lower, row.upper), std::sqrt(model.chance.covariance[i][i])));
  }
  if (sizes.empty()) return 0;
  const auto middle = sizes.begin() + static_cast<std::ptrdiff_t>((sizes.size() - 1) / 2);
  std::nth_element(sizes.begin(), middle, sizes.end());
  return *middle;
}

}  // namespace

double Scaling::factor_for(const Row& row) const {
  double largest = 0;
  for (const Term& term : row.terms) {
    largest = std::max(largest, std::abs(term.coefficient) * unit[term.variable]);
  }
  return largest == 0 ? 1 : power_of_two(-log_size(largest));
}

Row Scaling::scaled(const Row& row, double factor) const {
  Row result{{}, row.terms, row.lower * factor, row.upper * factor};
  for (Term& term : result.terms) term.coefficient *= factor * unit[term.variable];
  return result;
}

Scaling choose_scaling(const Model& model) {
  const Vector log_units = balance(model);
  const double common = log_common_unit(model, log_units);
  Scaling scaling;
  Mean cost;
  double largest_cost = -kInfinity;
  for (std::size_t j = 0; j < log_units.size(); ++j) {
    scaling.unit.push_back(power_of_two(log_units[j] + common));
    if (model.variables[j].cost == 0) continue;
    const double size = log_size(model.variables[j].cost * scaling.unit[j]);
    cost.add(size);
    largest_cost = std::max(largest_cost, size);
  }
  constexpr double kLogLargestCost = 30;  // well inside what Clp accepts
  scaling.cost_unit = power_of_two(std::max(cost.value(), largest_cost - kLogLargestCost));
  return scaling;
}

}  // namespace deak72::modern
