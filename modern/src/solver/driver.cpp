// Solves in one scaling after another, until an answer passes its check.
#include "solver/driver.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solver/verify.hpp"

namespace deak72::modern {
namespace {

enum class Units {
  balanced,
  of_last_plan,
  as_written,
  vast,  ///< For a plan that goes all the way out to a limit that looked slack.
};

struct Strategy {
  Units units;
  LpTrimming trimming;
};

// clang-format off
constexpr std::array kStrategies{
    Strategy{Units::balanced, LpTrimming::on},     Strategy{Units::of_last_plan, LpTrimming::on},
    Strategy{Units::balanced, LpTrimming::off},   Strategy{Units::of_last_plan, LpTrimming::off},
    Strategy{Units::vast, LpTrimming::on},         Strategy{Units::of_last_plan, LpTrimming::off},
    Strategy{Units::as_written, LpTrimming::off}, Strategy{Units::of_last_plan, LpTrimming::off}};
// clang-format on

Scaling fresh_scaling(const Model& model, Units units) {
  if (units == Units::as_written) return {Vector(model.variables.size(), 1)};
  Scaling scaling = balanced_scaling(model);
  constexpr double kVast = 0x1p24;
  const double factor = units == Units::vast ? kVast : 1;
  for (double& unit : scaling.unit) unit *= factor;
  scaling.cost_unit *= factor;
  return scaling;
}

/// Whether the simplex method would take many pivots on dense bases, while a dense matrix of all
/// the rows is still small enough.
bool is_dense(const Model& model) {
  // With fewer chance rows, or mostly fixed ones, a warm start of the simplex method is quicker.
  constexpr std::size_t kFewestChanceRows = 100;
  constexpr double kMostRowsPerChanceRow = 8;
  constexpr double kMostRows = 4000;  // 128 MB for each copy of the matrix
  const auto size = static_cast<double>(model.rows.size() + model.chance.rows.size());
  if (model.chance.rows.size() < kFewestChanceRows || size > kMostRows ||
      size > kMostRowsPerChanceRow * model.chance.rows.size())
    return false;
  Vector counts(model.variables.size());
  double overlaps = 0;
  for (const std::vector<Row>* rows : {&model.rows, &model.chance.rows}) {
    for (const Row& row : *rows) {
      for (const Term& term : row.terms) overlaps += counts[term.variable]++;
    }
  }
  // A pair of rows shares a tenth of a variable, on average.
  return overlaps > size * size / 20;
}

/// Of two summaries that are both short of an answer.
bool is_better(const Summary& a, const Summary& b, Sense sense) {
  if (!a.plan || !b.plan) return a.plan.has_value();
  if (a.best_probability || b.best_probability)
    return a.best_probability.value_or(2) > b.best_probability.value_or(2);
  return sense == Sense::minimize ? a.plan->objective < b.plan->objective
                                  : a.plan->objective > b.plan->objective;
}

/// Any point that the attempt came to, sound or not, for its sizes.
std::optional<Vector> point_in(const Summary& summary) {
  if (summary.plan) return summary.plan->x;
  if (summary.shortcuts && !summary.shortcuts->mean_values.plan.x.empty())
    return summary.shortcuts->mean_values.plan.x;
  return {};
}

/// The search for the best probability is blind to cost, and the last digits of that probability
/// can cost any amount. So the plan gives way to the cheapest that is all but as reliable.
void economise(Summary& summary, Model model, Options options, const Deadline& deadline) {
  constexpr double kUsuallyGivenUp = 1e-4;  // a probability is shown to four decimals
  constexpr double kHopeless = 1e-6;
  const double best = summary.best_probability.value();
  const double given_up = std::max(std::min(kUsuallyGivenUp, shortfall_allowed(best)),
                                   2 * summary.plan.value().probability_error);
  model.chance.probability = best - given_up;
  options.shortcuts = false;
  options.on_iteration = {};
  options.max_iterations -= summary.iterations;
  if (model.chance.probability < kHopeless || options.max_iterations < 1) return;
  const Summary cheapest = solve_with_tangents(model, options, deadline, {});
  summary.iterations += cheapest.iterations;
  summary.evaluations += cheapest.evaluations;
  if (!cheapest.plan || cheapest.best_probability ||
      sign_of(model) * (cheapest.plan->objective - summary.plan.value().objective) >= 0)
    return;
  summary.plan = cheapest.plan;
  summary.message += fmt::format(
      ". The last digits of that can cost any amount, so the plan shown is the {}{} that holds "
      "with probability {:.6g}",
      model.sense == Sense::minimize ? "cheapest" : "most profitable",
      cheapest.status == Status::optimal ? "" : " found", cheapest.plan->probability);
}

Summary solve_linear(const Model& model, const Options& options, const Deadline& deadline) {
  Summary summary = solve_with_tangents(model, options, deadline, {});
  if (summary.status == Status::infeasible && summary.plan && summary.best_probability &&
      !deadline.has_passed())
    economise(summary, model, options, deadline);
  return summary;
}

}  // namespace

void validate(const Options& options) {
  if (!(options.gap >= 1e-14 && options.gap < 1)) {
    throw InputError(fmt::format("gap is {}, but must be from 1e-14 to below 1", options.gap));
  }
  if (options.max_iterations < 1) {
    throw InputError(
        fmt::format("max_iterations is {}, but must be positive", options.max_iterations));
  }
  if (!(options.max_seconds > 0)) {
    throw InputError(fmt::format("max_seconds is {}, but must be positive", options.max_seconds));
  }
}

std::optional<Summary> crossed_bounds(const std::vector<Variable>& variables) {
  for (const Variable& variable : variables) {
    if (variable.lower <= variable.upper) continue;
    return Summary{Status::infeasible,
                   fmt::format("the lower bound {} of '{}' is above its upper bound {}",
                               variable.lower, variable.name, variable.upper)};
  }
  return {};
}

Summary solve_with_tangents(const Model& model, Options options, const Deadline& deadline,
                            const Tangents& tangents) {
  const Assessor assessor(model);
  if (std::optional<Summary> summary = crossed_bounds(model.variables)) return *summary;

  Summary best;
  Scaling scaling;
  std::optional<Vector> last_point;
  int iterations = 0;
  int evaluations = 0;
  int stalls = 0;
  for (const Strategy& strategy : kStrategies) {
    if (strategy.units == Units::of_last_plan && !last_point) continue;
    scaling = strategy.units == Units::of_last_plan ? scaling_at(model, last_point.value(), scaling)
                                                    : fresh_scaling(model, strategy.units);
    const LpSettings settings{strategy.trimming, deadline,
                              &strategy == kStrategies.data() && !tangents && is_dense(model)};
    Candidate candidate = attempt(model, options, scaling, settings, tangents);
    const bool has_stalled = candidate.summary.status == Status::limit && candidate.summary.bound;
    last_point = point_in(candidate.summary);
    const Summary summary = Verifier(model, options, assessor, scaling, settings, tangents)
                                .verified(std::move(candidate));
    iterations += summary.iterations;
    evaluations += summary.evaluations;
    options.max_iterations -= summary.iterations;
    if (summary.status != Status::limit || best.message.empty() ||
        is_better(summary, best, model.sense))
      best = summary;
    if (best.status != Status::limit) break;
    if (deadline.has_passed() || options.max_iterations < 1) {
      best.message = best.plan && !best.best_probability
                         ? "the limit on time or iterations came first"
                         : fmt::format("no plan with probability {} was found within the limits",
                                       model.chance.probability);
      break;
    }
    // A gap that stays open in two scalings is sampling's, and no other will close it.
    if (has_stalled && summary.bound && ++stalls == 2) break;
    if (tangents && best.plan) break;  // a convex model starts afresh in its own way
  }
  best.iterations = iterations;
  best.evaluations = evaluations;
  return best;
}

Summary solve(const Model& model, const Options& options) {
  validate(options);
  const Deadline deadline(options.max_seconds, options.stop);
  validate(model);
  if (model.constant == 0) return solve_linear(model, options, deadline);

  // The constant is kept out of the search, so that it cannot widen the gap.
  Model varying = model;
  varying.constant = 0;
  Options shifted = options;
  if (options.on_iteration) {
    shifted.on_iteration = [&](Iteration iteration) {
      iteration.objective += model.constant;
      iteration.bound += model.constant;
      options.on_iteration(iteration);
    };
  }
  Summary summary = solve_linear(varying, shifted, deadline);
  if (summary.plan) summary.plan->objective += model.constant;
  if (summary.bound) *summary.bound += model.constant;
  if (!summary.shortcuts) return summary;
  for (Shortcut* shortcut : shortcuts_in(*summary.shortcuts)) {
    if (shortcut->status == Status::optimal) shortcut->plan.objective += model.constant;
  }
  return summary;
}

}  // namespace deak72::modern
