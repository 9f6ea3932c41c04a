#include "deak72/modern/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "validation.hpp"

namespace deak72::modern {
namespace {

bool is_usable(double number) { return std::abs(number) < kLargestNumber; }

std::string label(const char* kind, const std::string& name, std::size_t index) {
  return name.empty() ? fmt::format("{} {}", kind, index + 1) : fmt::format("{} '{}'", kind, name);
}

bool are_limits(double lower, double upper) {
  return (is_usable(lower) || lower == -kInfinity) && (is_usable(upper) || upper == kInfinity);
}

void validate_rows(const std::vector<Row>& rows, const char* kind, std::size_t variables) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Row& row = rows[i];
    const auto refuse = [&](const std::string& cause) {
      throw InputError(fmt::format("{} {}", label(kind, row.name, i), cause));
    };
    if (!are_limits(row.lower, row.upper)) {
      refuse(fmt::format("has the limits {} and {}; a limit must be below 1e25 in size, or absent",
                         row.lower, row.upper));
    }
    if (row.lower > row.upper) {
      refuse(fmt::format("has its lower limit {} above its upper limit {}", row.lower, row.upper));
    }
    for (const Term& term : row.terms) {
      if (term.variable < 0 || static_cast<std::size_t>(term.variable) >= variables) {
        refuse(fmt::format("uses variable index {}, but there are {} variables", term.variable,
                           variables));
      }
      if (!is_usable(term.coefficient)) {
        refuse(
            fmt::format("has the coefficient {}; it must be below 1e25 in size", term.coefficient));
      }
    }
  }
}

}  // namespace

double Row::value_at(const Vector& x) const {
  double sum = 0;
  for (const Term& term : terms) sum += term.coefficient * x[term.variable];
  return sum;
}

double Model::objective_at(const Vector& x) const {
  double sum = constant;
  for (std::size_t j = 0; j < variables.size(); ++j) sum += variables[j].cost * x[j];
  return sum;
}

void validate_probability(double p) {
  if (p > 0 && p < 1) return;
  throw InputError(
      fmt::format("the probability is {}, but must be strictly between 0 and 1{}", p,
                  p > 1 && p < 100 ? fmt::format("; for {} % write {:.10g}", p, p / 100) : ""));
}

void validate(const Model& model) {
  validate_probability(model.chance.probability);
  validate_but_for_probability(model);
}

void validate_but_for_probability(const Model& model) {
  const Chance& chance = model.chance;
  if (model.variables.empty()) throw InputError("the model has no variables");
  if (chance.rows.empty()) throw InputError("the model has no chance rows");
  if (chance.rows.size() > kMaxRandomRows) {
    throw InputError(fmt::format("there are {} chance rows; the limit is {}", chance.rows.size(),
                                 kMaxRandomRows));
  }
  if (std::max(model.rows.size(), model.variables.size()) > kMaxRowsOrVariables) {
    throw InputError("the model is past the limit of a million rows or variables");
  }
  if (chance.covariance.size() != chance.rows.size()) {
    throw InputError(fmt::format("the covariance has {} rows, but there are {} chance rows",
                                 chance.covariance.size(), chance.rows.size()));
  }
  for (const Vector& sample : chance.samples) {
    if (sample.size() != chance.rows.size() || !std::ranges::all_of(sample, is_usable))
      throw InputError("each sample needs a number below 1e25 in size for each chance row");
  }
  if (!is_usable(model.constant)) throw InputError("the objective's constant is not usable");
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    const Variable& variable = model.variables[j];
    if (!is_usable(variable.cost) || !are_limits(variable.lower, variable.upper)) {
      throw InputError(fmt::format("{} has a cost or a bound that is not a number below 1e25",
                                   label("variable", variable.name, j)));
    }
  }
  validate_rows(model.rows, "row", model.variables.size());
  validate_rows(chance.rows, "chance row", model.variables.size());
}

}  // namespace deak72::modern
