// The modern solver: a plan, and a bound on what any plan could reach.
#pragma once

#include <functional>
#include <optional>

#include "deak72/modern/model.hpp"
#include "deak72/modern/normal.hpp"

namespace deak72::modern {

struct Iteration {
  int number = 0;
  double objective = 0;  ///< Of the best plan so far; infinite while there is none.
  double bound = 0;
  double probability = 0;  ///< At the point just tried.
  Vector x;                ///< That point.
};

struct Options {
  double gap = 1e-4;  ///< Between objective and bound, relative to the objective.
  int max_iterations = 3000;
  double max_seconds = kInfinity;
  bool shortcuts = true;
  std::uint64_t seed = 1972;
  int threads = 0;  ///< 0 is all cores. It changes the time, never the result.
  std::function<void(const Iteration&)> on_iteration;
  /// Another thread may set it, which then works as the end of max_seconds does.
  const std::atomic<bool>* stop = nullptr;
};

enum class Status {
  optimal,
  infeasible,  ///< With Summary::best_probability if it is p that cannot be reached.
  unbounded,
  limit,  ///< The gap is still open. There may be a plan.
};

struct Plan {
  Vector x;
  double objective = 0;
  double probability = 0;  ///< That all chance rows hold at once.
  double probability_error = 0;
  Vector row_probabilities;
  /// The worst breach of a fixed row or a bound, over the largest of 1, its limit and its terms.
  double max_violation = 0;
  std::optional<double> samples_held;  ///< The share of Chance::samples in which all rows hold.
};

/// A linear program that is often solved in the model's place.
struct Shortcut {
  Status status = Status::infeasible;
  Plan plan;  ///< Only if the status is optimal.
};

struct Shortcuts {
  Shortcut mean_values;
  Shortcut each_row;    ///< Each row holds with probability p on its own.
  Shortcut bonferroni;  ///< Each row holds with probability 1 - (1 - p) / n.
};

struct Summary {
  Status status = Status::limit;
  std::string message;
  /// Its true probability is at least p - (1 - p) / 1000. If p cannot be reached, this is the
  /// cheapest plan for a p of about 0.0001 below `best_probability`.
  std::optional<Plan> plan;
  std::optional<double> bound;
  std::optional<double> best_probability;
  double marginal_cost = 0;  ///< The derivative of the optimum by p.
  std::optional<Shortcuts> shortcuts;
  int iterations = 0;
  int evaluations = 0;                  ///< Of the distribution function.
  bool marginal_cost_is_rough = false;  ///< It may be off by more than a tenth.
};

/// Throws InputError for a bad model or option.
Summary solve(const Model& model, const Options& options = {});

/// The objective, the reliability and the worst breach of any x. Throws InputError as solve does.
Plan assess(const Model& model, const Vector& x, const CdfOptions& options = {});

}  // namespace deak72::modern
