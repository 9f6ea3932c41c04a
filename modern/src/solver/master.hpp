// The one LP of a solve. Beside the model's own rows it has a column for each t_i, a column z that
// the cuts bound from above, and for each t_i a chain of short columns whose rising costs charge
// for distance from a centre. Each use keeps a basis of its own to start from.
#pragma once

#include "check/check.hpp"
#include "solver/lp.hpp"
#include "solver/random_rows.hpp"
#include "solver/scaling.hpp"

namespace deak72::modern {

/// What turns the objective into one to minimise.
inline double sign_of(const Model& model) { return model.sense == Sense::minimize ? 1 : -1; }

/// For a model with nonlinear parts: mends an LP solution in place, so that it is a true plan, and
/// returns the tangents that the solution had violated.
using Tangents = std::function<std::vector<Row>(Vector& x)>;

/// What the LP minimises.
struct Goal {
  static Goal cost_at(double z) { return {true, z}; }
  static Goal reliability_up_to(double z) { return {false, z}; }

  bool is_cost;  ///< The cost with z fixed, or else -z.
  double z;
};

/// A charge for moving t, shaped like the curvature of sum -log P(row i holds). For independent
/// rows that is the curvature of -log G itself, and a step is a Newton step.
struct Penalty {
  Vector centre;
  double weight = 0;
  double resolution = 1e-3;  ///< The shortest piece of the chain.
  bool keep_slope = false;   ///< Charge the function itself, not only its curvature.
};

struct Solution {
  LpStatus status = LpStatus::failed;
  Vector x;
  double value = 0;       ///< Of the goal, without the penalty.
  double price_of_z = 0;  ///< Its derivative by z.
  Proof proof;            ///< Of a bound, or of `within`.
};

class Master {
 public:
  /// Certain rows are kept inside their limits by their margins. Costs are those of a minimum.
  Master(const Model& model, const Scaling& scaling, const std::vector<RandomRow>& random_rows,
         const Vector& margins, double gap, const LpSettings& settings, Tangents tangents);

  /// The least cost with each t_i in a range, whatever the cuts say.
  Solution within(const std::vector<Interval>& ranges);
  bool is_feasible();

  /// No plan does better on this goal, even without the margins.
  Solution bound(const Goal& goal);
  Solution step(const Goal& goal, const Penalty& penalty);

  void add_cut(const Sample& sample);
  /// Loosens each cut by its sampling error near this point.
  void allow_for_error(const Vector& t, double z);

 private:
  struct Cut {
    int row;
    Sample sample;
    double least = 0;  ///< slope . t - z is at least this.
  };

  /// Where a row's dual value goes in a proof.
  struct Source {
    int row;
    std::size_t index;  ///< Among the model's chance rows.
    double factor;      ///< From the LP's units to the user's.
  };

  int t_column(std::size_t i) const;
  int z_column() const { return t_column(random_rows_.size()); }
  int chain_column(std::size_t i, int side, int piece) const;
  double goal_unit() const { return (minimising_cost_ ? scaling_.cost_unit : 1) / cut_scale_; }
  std::vector<Variable> columns() const;
  std::vector<Row> rows();
  void set_goal(const Goal& goal);
  void set_model_costs(bool on);
  void set_penalty(const Penalty* penalty);
  Solution solve(Lp::Basis& basis);
  Proof read_proof() const;

  const Model& model_;
  const Scaling& scaling_;
  const std::vector<RandomRow>& random_rows_;
  Vector margins_;
  Tangents tangents_;
  double cut_scale_;
  std::size_t chains_;  ///< None if the LP's method takes a smooth charge.
  std::vector<std::pair<int, double>> margin_rows_;  ///< Each with how far it was moved in.
  std::vector<Source> chance_sources_;
  std::vector<std::pair<int, Row>> tangent_rows_;  ///< Each times its factor.
  int first_chain_row_ = 0;
  Lp lp_;
  bool minimising_cost_ = true;
  std::vector<Cut> cuts_;
  Lp::Basis bound_basis_;
  Lp::Basis step_basis_;
};

}  // namespace deak72::modern
