#include "deak72/benchmarks/bridge.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "engines/paper.hpp"

namespace deak72::benchmarks {
namespace {

using modern::Matrix;
using modern::Vector;

// The largest sizes that the paper speaks of, in section 2.
constexpr std::size_t kMostRandomRows = 15;
constexpr std::size_t kMostRowsOrVariables = 200;

Vector dense(const modern::Row& row, std::size_t variables, double factor) {
  Vector coefficients(variables);
  for (const modern::Term& term : row.terms)
    coefficients[term.variable] += factor * term.coefficient;
  return coefficients;
}

/// +1 for a row e >= b + xi, and -1 for e <= b + xi, which is -e >= -b - xi.
double sense_of(const modern::Row& row) { return std::isfinite(row.lower) ? 1 : -1; }

Matrix correlations(const modern::Chance& chance) {
  Matrix r = chance.covariance;
  for (std::size_t i = 0; i < r.size(); ++i) {
    for (std::size_t j = 0; j < r.size(); ++j) {
      const double scale = std::sqrt(chance.covariance[i][i]) * std::sqrt(chance.covariance[j][j]);
      r[i][j] = i == j ? 1 : r[i][j] / scale * sense_of(chance.rows[i]) * sense_of(chance.rows[j]);
    }
  }
  return r;
}

bool is_regular(const Matrix& r) {
  try {
    legacy::estimate(Vector(r.size()), r, {legacy::Estimator::frequency, 1});
    return true;
  } catch (const std::invalid_argument&) {
    return false;
  }
}

/// Adds lower <= row and row <= upper, where finite, as a'x >= b.
void add_limits(legacy::Problem& problem, const modern::Row& row) {
  double largest = 0;
  for (const modern::Term& term : row.terms)
    largest = std::max(largest, std::abs(term.coefficient));
  // The 1972 simplex does not scale, so a row in very large or small units is scaled for it.
  const bool odd_units = largest > 1024 || (largest > 0 && largest < 1.0 / 1024);
  const double scale = odd_units ? std::ldexp(1, -std::ilogb(largest)) : 1;
  for (const double sense : {1.0, -1.0}) {
    const double limit = sense > 0 ? row.lower : row.upper;
    if (!std::isfinite(limit)) continue;
    problem.a.push_back(dense(row, problem.c.size(), sense * scale));
    problem.b.push_back(sense * scale * limit);
  }
}

void check_start(const modern::Model& model, const legacy::Problem& problem) {
  const Vector& x = problem.start;
  // A tenth of a second or so, which settles all but the closest cases.
  constexpr double kMostWork = 1e8;
  const modern::Plan plan = modern::assess(model, x, {.max_work = kMostWork});
  bool feasible = true;
  for (std::size_t j = 0; j < x.size(); ++j) feasible = feasible && (problem.free[j] || x[j] >= 0);
  for (std::size_t i = 0; i < problem.a.size(); ++i) {
    double room = -problem.b[i];
    for (std::size_t j = 0; j < x.size(); ++j) {
      room += problem.a[i][j] * x[j] + 1e-6 * (1 + std::abs(problem.a[i][j] * x[j]));
    }
    feasible = feasible && room >= 0;
  }
  if (!feasible) throw modern::InputError("the start point breaks a fixed row or a bound");
  if (plan.probability + plan.probability_error < problem.p - 0.001) {
    throw modern::InputError(
        fmt::format("the start point holds with probability {:.4f}, but the 1972 method must start "
                    "at {} or more",
                    plan.probability, problem.p));
  }
}

void require_within_the_paper(const modern::Model& model) {
  if (const auto parts = outside_the_paper(model); !parts.empty()) {
    throw modern::InputError(
        fmt::format("the 1972 program does not cover {}", fmt::join(parts, ", or ")));
  }
}

}  // namespace

std::vector<std::string> outside_the_paper(const modern::Model& model) {
  std::vector<std::string> parts;
  const auto check_size = [&](std::size_t size, std::size_t most, const char* what) {
    if (size > most) parts.push_back(fmt::format("{} {} (at most {})", size, what, most));
  };
  const modern::Chance& chance = model.chance;
  check_size(chance.rows.size(), kMostRandomRows, "random rows");
  check_size(model.rows.size(), kMostRowsOrVariables, "fixed rows");
  check_size(model.variables.size(), kMostRowsOrVariables, "variables");
  if (std::ranges::any_of(chance.rows, [](const modern::Row& row) {
        return std::isfinite(row.lower) == std::isfinite(row.upper);
      })) {
    parts.emplace_back("a two-sided chance row (it covers one-sided rows)");
  }
  bool any_fixed = false;
  for (std::size_t i = 0; i < chance.rows.size(); ++i) any_fixed |= chance.covariance[i][i] == 0;
  if (any_fixed) {
    parts.emplace_back("a zero standard deviation (it needs a regular matrix)");
  } else if (chance.rows.size() <= kMostRandomRows && !is_regular(correlations(chance))) {
    parts.emplace_back("a singular covariance (it needs a regular matrix)");
  }
  return parts;
}

std::optional<Vector> default_start(const modern::Model& model,
                                    const modern::Summary& modern_answer) {
  if (is_paper_model(model)) return kPaperStart;
  if (!modern_answer.plan || modern_answer.best_probability) return std::nullopt;
  const auto& shortcuts = modern_answer.shortcuts;
  if (shortcuts && shortcuts->bonferroni.status == modern::Status::optimal) {
    return shortcuts->bonferroni.plan.x;
  }
  return modern_answer.plan->x;
}

legacy::Problem to_legacy(const modern::Model& model, const Vector& start) {
  require_within_the_paper(model);
  legacy::Problem problem;
  problem.p = model.chance.probability;
  problem.r = correlations(model.chance);
  problem.start = start;
  for (const modern::Variable& variable : model.variables) {
    problem.c.push_back(model.sense == modern::Sense::minimize ? variable.cost : -variable.cost);
    problem.free.push_back(variable.lower < 0);
  }
  for (const modern::Row& row : model.rows) add_limits(problem, row);
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    const modern::Variable& variable = model.variables[j];
    add_limits(problem, {"",
                         {{static_cast<int>(j), 1}},
                         variable.lower == 0 ? -modern::kInfinity : variable.lower,
                         variable.upper});
  }
  for (std::size_t i = 0; i < model.chance.rows.size(); ++i) {
    const modern::Row& row = model.chance.rows[i];
    const double factor = sense_of(row) / std::sqrt(model.chance.covariance[i][i]);
    problem.t.push_back(dense(row, problem.c.size(), factor));
    problem.d.push_back(-factor * (factor > 0 ? row.lower : row.upper));
  }
  check_start(model, problem);
  return problem;
}

legacy::Estimate estimate_in_1972(const Vector& lower, const Vector& upper, const Vector& mean,
                                  const Matrix& covariance, const legacy::Sampling& sampling,
                                  const legacy::Options& options) {
  const std::size_t n = covariance.size();
  if (upper.size() != n || lower.size() != n) {
    throw modern::InputError(
        fmt::format("sizes differ: the matrix has {} rows, and needs as many limits", n));
  }
  // P(X <= upper) is the model with the rows 0 >= -upper + xi.
  modern::Model model;
  model.chance.covariance = covariance;
  Vector h;
  for (std::size_t i = 0; i < n; ++i) {
    if (std::isnan(upper[i]) || std::isnan(lower[i])) throw modern::InputError("a limit is NaN");
    if (lower[i] != -modern::kInfinity) {
      throw modern::InputError("the 1972 estimators take upper limits only, not lower ones");
    }
    model.chance.rows.push_back({"", {}, 0, modern::kInfinity});
    // The machine has no infinity, and no estimator sees this far.
    constexpr double kFar = 1000;
    h.push_back(std::clamp((upper[i] - (mean.empty() ? 0 : mean[i])) / std::sqrt(covariance[i][i]),
                           -kFar, kFar));
  }
  require_within_the_paper(model);
  return legacy::estimate(h, correlations(model.chance), sampling, options);
}

legacy::Oracle exact_oracle() {
  return [](const Vector& h, const Matrix& r, int /*points*/) {
    return modern::MultivariateNormal(r).cdf(h, {.threads = 1}).probability;
  };
}

}  // namespace deak72::benchmarks
