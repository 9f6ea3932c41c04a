// Checks an answer against the model as the user gave it. It shares nothing with the search: it
// knows no scaling and no LP, and only adds up the user's own numbers.
#pragma once

#include "deak72/modern/model.hpp"

namespace deak72::modern {

/// The most that a row may be breached, as a share of its size.
inline constexpr double kBreachAllowed = 1e-6;

/// How far x is outside a row's limits, over the largest of 1, that limit and the row's terms.
double breach_of(const Row& row, const Vector& x);

/// The worst breach of a bound, a fixed row, or a chance row without deviation.
double max_violation(const Model& model, const Vector& x);

/// Why x is not a plan, or empty. It is stricter than max_violation with a row in small units.
std::string fault_of_plan(const Model& model, const Vector& x);

/// For each chance row, how far inside its limits it must be to hold with this probability alone.
Vector margins_at(const Model& model, double probability);

/// Multipliers of inequalities that every plan meets. Their sum is one more, and that is the proof.
struct Proof {
  Vector rows;         ///< Positive for a row's lower limit, and negative for its upper one.
  Vector above_lower;  ///< For each chance row, kept its margin from that limit.
  Vector below_upper;
  /// The tangents to G, summed: slopes . (the chance rows' values) >= least. They are as sure as
  /// the distribution function's error bound.
  Vector slopes;
  double least = 0;
  std::vector<Row> tangents;  ///< Of a convex model's functions, each times its multiplier.
};

struct ProvenBound {
  double value = -kInfinity;      ///< Of the objective as a minimum, with its constant.
  double rounding = 0;            ///< What double precision cannot resolve in it.
  double gained_by_breaches = 0;  ///< What the plan may have saved by breaching rows.
};

/// No plan does better than this. `plan` is one that is known.
ProvenBound proven_bound(const Model& model, const Vector& margins, const Proof& proof,
                         const Vector& plan);

/// Whether the sum is an inequality that no x within its bounds can meet.
bool proves_infeasible(const Model& model, const Vector& margins, const Proof& proof);

/// Whether a plan can move along this direction for ever, improving, with no row getting worse.
bool is_improving_ray(const Model& model, const Vector& direction);

}  // namespace deak72::modern
