// Weak duality. With the multipliers y, cost . x = (cost - A'y) . x + y . A x, and each part has a
// least value: the second by the rows' limits, and the first by the variables' bounds.
#include <algorithm>
#include <array>
#include <cmath>

#include "check/check.hpp"
#include "deak72/modern/normal.hpp"

namespace deak72::modern {
namespace {

/// What is left of a variable's cost counts as 0 below this share of what cancelled in it. The
/// proof is then exact for a model whose coefficients differ from the user's by that share.
constexpr double kCancelled = 1e-9;
constexpr double kRounding = 1e-14;

struct Range {
  double lower;
  double upper;
};

/// Narrows the variables' ranges by one row, given the ranges of the others in it.
void narrow(const Row& row, double margin, std::vector<Range>& ranges) {
  for (const double side : {1.0, -1.0}) {
    // As side . terms <= limit.
    const double limit = (side > 0 ? row.upper : -row.lower) - margin;
    if (std::isinf(limit)) continue;
    const auto least_of = [&](const Term& term) {
      const double coefficient = side * term.coefficient;
      const Range& range = ranges[term.variable];
      return coefficient == 0 ? 0 : coefficient * (coefficient > 0 ? range.lower : range.upper);
    };
    Vector least(row.terms.size());
    std::ranges::transform(row.terms, least.begin(), least_of);
    double sum = 0;
    double size = std::abs(limit);
    int endless = 0;
    for (const double part : least) {
      endless += std::isinf(part) ? 1 : 0;
      sum += std::isinf(part) ? 0 : part;
      size += std::isinf(part) ? 0 : std::abs(part);
    }
    for (std::size_t k = 0; k < least.size(); ++k) {
      const double coefficient = side * row.terms[k].coefficient;
      if (coefficient == 0 || endless > (std::isinf(least[k]) ? 1 : 0)) continue;
      const double edge =
          (limit - sum + (std::isinf(least[k]) ? 0 : least[k]) + kCancelled * size) / coefficient;
      Range& range = ranges[row.terms[k].variable];
      coefficient > 0 ? range.upper = std::min(range.upper, edge)
                      : range.lower = std::max(range.lower, edge);
    }
  }
}

class Sum {
 public:
  /// `costs` has the objective's terms, and the most that a plan worth proving anything about may
  /// have.
  Sum(const Model& model, const Vector& margins, const Proof& proof, Row costs)
      : model_(model),
        margins_(margins),
        costs_(std::move(costs)),
        left_(model.variables.size()),
        cancelled_(left_.size()) {
    add_terms(costs_, -1);
    for (std::size_t i = 0; i < proof.rows.size(); ++i) add(model.rows[i], proof.rows[i], 0);
    for (std::size_t i = 0; i < proof.slopes.size(); ++i) {
      const Row& row = model.chance.rows[i];
      add(row, std::max(proof.above_lower[i], 0.0), margins[i]);
      add(row, -std::max(proof.below_upper[i], 0.0), margins[i]);
      add_terms(row, proof.slopes[i]);
    }
    add_part(proof.least);
    for (const Row& tangent : proof.tangents) add(tangent, 1, 0);
  }

  /// The least over all x, and its rounding error. `near` says how large x is where its cost has
  /// cancelled.
  ProvenBound least(const Vector& near, bool by_implied_ranges) const {
    std::vector<Range> ranges;
    for (const Variable& variable : model_.variables)
      ranges.push_back({variable.lower, variable.upper});
    for (int pass = 0; by_implied_ranges && pass < 4; ++pass) {
      narrow(costs_, 0, ranges);
      for (const Row& row : model_.rows) narrow(row, 0, ranges);
      for (std::size_t i = 0; i < margins_.size(); ++i)
        narrow(model_.chance.rows[i], margins_[i], ranges);
    }
    Sum whole = *this;
    for (std::size_t j = 0; j < left_.size(); ++j) {
      if (left_[j] == 0) continue;
      const double edge = left_[j] > 0 ? ranges[j].lower : ranges[j].upper;
      const bool has_cancelled = std::abs(left_[j]) <= kCancelled * cancelled_[j];
      const double at = has_cancelled ? near[j] : edge;
      whole.value_ += left_[j] * at;
      if (std::isfinite(at)) whole.size_ += cancelled_[j] * std::abs(near[j]);
    }
    return {std::isnan(whole.value_) ? -kInfinity : static_cast<double>(whole.value_),
            kRounding * whole.size_};
  }

 private:
  void add(const Row& row, double multiplier, double margin) {
    const double limit = multiplier > 0 ? row.lower : row.upper;
    if (multiplier == 0 || std::isinf(limit)) return;
    add_terms(row, multiplier);
    add_part(static_cast<long double>(multiplier) * limit);
    add_part(std::abs(multiplier) * margin);
  }

  void add_terms(const Row& row, double multiplier) {
    for (const Term& term : row.terms) {
      left_[term.variable] -= static_cast<long double>(multiplier) * term.coefficient;
      cancelled_[term.variable] += std::abs(multiplier * term.coefficient);
    }
  }

  void add_part(long double part) {
    value_ += part;
    size_ += std::abs(static_cast<double>(part));
  }

  const Model& model_;
  const Vector& margins_;
  Row costs_;
  std::vector<long double> left_;
  Vector cancelled_;
  long double value_ = 0;
  double size_ = 0;
};

}  // namespace

Vector margins_at(const Model& model, double probability) {
  Vector margins;
  for (std::size_t i = 0; i < model.chance.rows.size(); ++i)
    margins.push_back(std::sqrt(model.chance.covariance[i][i]) * normal_quantile(probability));
  return margins;
}

ProvenBound proven_bound(const Model& model, const Vector& margins, const Proof& proof,
                         const Vector& plan) {
  const double sign = model.sense == Sense::minimize ? 1 : -1;
  Row costs;
  for (std::size_t j = 0; j < plan.size(); ++j)
    costs.terms.push_back({static_cast<int>(j), sign * model.variables[j].cost});
  // A plan that costs more than the known one cannot spoil a bound that is below both.
  costs.upper = costs.value_at(plan);
  const Sum sum(model, margins, proof, costs);
  ProvenBound bound = sum.least(plan, false);
  // A coefficient too small for the LP to see leaves a trace of cost, on a variable that only the
  // rows hold in.
  if (bound.value < costs.upper)
    bound = std::max(bound, sum.least(plan, true),
                     [](const auto& a, const auto& b) { return a.value < b.value; });
  bound.value = std::min(bound.value, costs.upper) + sign * model.constant;

  const auto charge = [&](const Row& row, double multiplier) {
    const double value = row.value_at(plan);
    bound.gained_by_breaches +=
        std::abs(multiplier) * std::max({row.lower - value, value - row.upper, 0.0});
  };
  for (std::size_t i = 0; i < proof.rows.size(); ++i) charge(model.rows[i], proof.rows[i]);
  for (std::size_t i = 0; i < proof.slopes.size(); ++i) {
    if (model.chance.covariance[i][i] == 0)
      charge(model.chance.rows[i], proof.above_lower[i] - proof.below_upper[i]);
  }
  return bound;
}

bool proves_infeasible(const Model& model, const Vector& margins, const Proof& proof) {
  Vector near;
  for (const Variable& variable : model.variables)
    near.push_back(std::clamp(0.0, variable.lower, variable.upper));
  const Sum sum(model, margins, proof, {});
  return std::ranges::any_of(std::array{false, true}, [&](bool by_implied_ranges) {
    const ProvenBound least = sum.least(near, by_implied_ranges);
    return least.value > least.rounding;
  });
}

}  // namespace deak72::modern
