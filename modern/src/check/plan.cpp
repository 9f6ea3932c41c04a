#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "check/check.hpp"

namespace deak72::modern {
namespace {

double breach(const Row& row, const Vector& x, double least_size) {
  long double value = 0;
  double size = least_size;
  for (const Term& term : row.terms) {
    value += static_cast<long double>(term.coefficient) * x[term.variable];
    size = std::max(size, std::abs(term.coefficient * x[term.variable]));
  }
  if (value >= row.lower && value <= row.upper) return 0;
  const double limit = value < row.lower ? row.lower : row.upper;
  return std::isfinite(size)
             ? static_cast<double>(std::abs(value - limit)) / std::max(size, std::abs(limit))
             : kInfinity;
}

/// Calls visit(row, its kind, its place) for each bound and each row that must hold for certain.
template <class Visitor>
void for_each_fixed_row(const Model& model, Visitor visit) {
  Row bound{{}, {{0, 1}}};
  for (const Variable& variable : model.variables) {
    bound.lower = variable.lower;
    bound.upper = variable.upper;
    visit(bound, "the bounds of variable", bound.terms[0].variable);
    ++bound.terms[0].variable;
  }
  for (std::size_t i = 0; i < model.rows.size(); ++i) visit(model.rows[i], "row", i);
  for (std::size_t i = 0; i < model.chance.rows.size(); ++i) {
    if (model.chance.covariance[i][i] == 0) visit(model.chance.rows[i], "chance row", i);
  }
}

/// Whether a row's value falls, or rises, along a direction by more than its terms' rounding.
bool stays_within(const Row& row, const Vector& direction) {
  long double change = 0;
  double size = 0;
  for (const Term& term : row.terms) {
    change += static_cast<long double>(term.coefficient) * direction[term.variable];
    size += std::abs(term.coefficient * direction[term.variable]);
  }
  return std::abs(change) <= 1e-11 * size || std::isinf(change < 0 ? row.lower : row.upper);
}

}  // namespace

double breach_of(const Row& row, const Vector& x) { return breach(row, x, 1); }

double max_violation(const Model& model, const Vector& x) {
  double worst = 0;
  for_each_fixed_row(model, [&](const Row& row, const char*, std::size_t) {
    worst = std::max(worst, breach_of(row, x));
  });
  return worst;
}

std::string fault_of_plan(const Model& model, const Vector& x) {
  double largest = 1;
  for (const double value : x) {
    if (!std::isfinite(value)) return "the plan is not finite";
    largest = std::max(largest, std::abs(value));
  }
  std::string fault;
  for_each_fixed_row(model, [&](const Row& row, const char* kind, std::size_t place) {
    double reach = 0;
    for (const Term& term : row.terms)
      reach = std::max(reach, std::abs(term.coefficient) * largest);
    const double share = breach(row, x, row.terms.empty() ? 1 : std::min(reach, 1.0));
    if (share <= kBreachAllowed || !fault.empty()) return;
    fault = fmt::format("the plan breaks {} {} by {:.2g} of its size", kind,
                        row.name.empty() ? std::to_string(place + 1) : "'" + row.name + "'", share);
  });
  return fault;
}

bool is_improving_ray(const Model& model, const Vector& direction) {
  Row objective{{}, {}, 0};
  for (std::size_t j = 0; j < direction.size(); ++j) {
    const Variable& variable = model.variables[j];
    if (direction[j] == 0) continue;
    if (!std::isfinite(direction[j]) ||
        std::isfinite(direction[j] < 0 ? variable.lower : variable.upper))
      return false;
    objective.terms.push_back(
        {static_cast<int>(j), model.sense == Sense::minimize ? variable.cost : -variable.cost});
  }
  const auto holds = [&](const Row& row) { return stays_within(row, direction); };
  return !holds(objective) && std::ranges::all_of(model.rows, holds) &&
         std::ranges::all_of(model.chance.rows, holds);
}

}  // namespace deak72::modern
