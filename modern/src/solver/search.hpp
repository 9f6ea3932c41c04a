// What the two phases of the solver share: the master problem, the bundle of trial points, and the
// proximal step.
//
// With z(x) = Phi^-1(G(x)), which is concave, the chance constraint is z(x) >= z_p. Phase one,
// reliability_search.cpp, finds a point that meets it. Phase two, cost_search.cpp, minimises the
// cost. Their constants are empirical where no reason is derived. They change how many iterations a
// solve takes, and never whether its answer is right: verify.cpp sees to that.
#pragma once

#include "solver/master.hpp"

namespace deak72::modern {

/// How far below p a plan's true probability may be.
inline double shortfall_allowed(double p) { return std::min(p, 1 - p) / 1000; }

/// Below the first G underflows, and above the second it rounds to 1.
inline constexpr double kLowestZ = -37;
inline constexpr double kHighestZ = 8;

/// A summary, and what its bound or its infeasibility rests on.
struct Outcome {
  Summary summary;
  Proof proof;
  double gap_allowed = 0;
};

struct Search {
  double p() const { return model.chance.probability; }
  double z_p() const { return normal_quantile(p()); }
  /// The shortfall allowed, as a change of z.
  double z_shortfall() const { return shortfall_allowed(p()) / density(z_p()); }
  double cost_of(const Vector& x) const { return sign_of(model) * model.objective_at(x); }

  /// Evaluates G at x and adds the cut. Where G is too small for a useful cut, x first moves toward
  /// the point `inside`.
  void try_point(Vector x, double z_error, double z_guess, const Vector* inside = nullptr);

  /// Makes G exact from here on, if that is cheap, and tries x again. False if nothing changed.
  bool sharpen(const Vector& x);

  /// Reports an iteration; false once the effort allowed is spent.
  bool go_on(double cost, double bound);

  /// The proximal step from a stability centre. `multiplier` is the derivative of the goal by z.
  /// With a finite `level` it is a level step: the proximal weight is lowered until the goal's
  /// value is at most that.
  Solution step_from(const Trial& centre, const Goal& goal, double multiplier, double level);

  const Model& model;
  const Options& options;
  const Deadline& deadline;
  double cost_unit;  ///< What a usual amount of a usual variable costs.
  RandomRows& random_rows;
  Master& master;
  std::vector<Trial> bundle;
  int iterations = 0;
  double last_step = 1;  ///< The largest change of any t.
  /// 1 is the curvature that independent rows would have. Rows that move together have less.
  double proximal_weight = 1;
  double last_level_weight = 1;  ///< As a share of the proximal weight.
  double highest_z = kInfinity;  ///< No plan has more. It is known only after phase one.
};

Vector blend(const Vector& a, const Vector& b, double share_of_b);

/// Raises G until a trial point is safely above p. If it cannot, the summary says why.
std::optional<Outcome> find_reliable_plan(Search& search);

/// Needs a trial point with G >= p, or within its error of that. If the cuts then show that p
/// cannot be reached, the status is `infeasible`. The plans in both summaries are not yet assessed.
Outcome minimise_cost(Search& search);

}  // namespace deak72::modern
