#include "solver/verify.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solver/certificates.hpp"
#include "solver/master.hpp"

namespace deak72::modern {
namespace {

// A plan is still assessed after the deadline, for this long. A shortcut is only for comparison.
constexpr double kSecondsForPlan = 0.3;
constexpr double kSecondsForShortcut = 0.03;
constexpr double kErrorOfShortcut = 2e-4;  // its probability is shown to four decimals
constexpr double kErrorOfBest = 1e-4;
constexpr double kFinestError = 1e-10;  // which every exact method reaches

/// Whether the plan is within the gap allowed of the bound, and does not owe that to its breaches.
bool closes(const Model& model, const Vector& x, const ProvenBound& bound, double gap_allowed) {
  double terms = 0;
  for (std::size_t j = 0; j < x.size(); ++j) terms += std::abs(model.variables[j].cost * x[j]);
  // Large multipliers make large rounding errors, which are no excuse beyond the objective's own.
  const double allowed = 1.01 * gap_allowed + std::min(100 * bound.rounding, 1e-9 * terms);
  return sign_of(model) * model.objective_at(x) - bound.value <= allowed &&
         bound.gained_by_breaches <= allowed;
}

/// Whether some two-sided row cannot hold often enough even in the middle of its range.
bool has_too_narrow_row(const Model& model) {
  for (std::size_t i = 0; i < model.chance.rows.size(); ++i) {
    const Row& row = model.chance.rows[i];
    const double half = (row.upper - row.lower) / 2 / std::sqrt(model.chance.covariance[i][i]);
    if (1 - 2 * normal_cdf(-half) < model.chance.probability) return true;
  }
  return false;
}

}  // namespace

Summary Verifier::verified(Candidate candidate) const {
  Summary& summary = candidate.summary;
  std::string fault = check_plan(summary);
  if (!summary.plan) summary.bound.reset();
  if (summary.bound) fault = check_bound(candidate);
  if (summary.status == Status::infeasible) fault = check_infeasible(candidate);
  if (summary.status == Status::unbounded) {
    fault = check_unbounded();
    summary.message = "the objective improves without end; a bound or a row may be missing";
  }
  if (!fault.empty() && summary.status != Status::limit) {
    summary.status = Status::limit;
    summary.message = "no answer passed its check: " + fault;
  }
  if (!summary.shortcuts) return summary;
  const std::array shortcuts = shortcuts_in(*summary.shortcuts);
  for (std::size_t k = 0; k < shortcuts.size(); ++k) {
    Shortcut& shortcut = *shortcuts[k];
    if (!is_sound(shortcut, candidate.shortcuts[k])) shortcut = {Status::limit};
    if (shortcut.status != Status::optimal) continue;
    const bool near_p = &shortcut == &summary.shortcuts->bonferroni;
    shortcut.plan =
        assessed(shortcut.plan.x,
                 near_p ? std::min(kErrorOfShortcut, (1 - model_.chance.probability) / 200)
                        : kErrorOfShortcut,
                 kSecondsForShortcut);
    ++summary.evaluations;
  }
  return summary;
}

std::string Verifier::check_plan(Summary& summary) const {
  if (!summary.plan) return "";
  std::string fault = fault_of_plan(model_, summary.plan->x);
  if (fault.empty()) {
    const double p = model_.chance.probability;
    Plan& plan = *summary.plan;
    // The best probability is found again as finely as the search found it.
    const double wanted = summary.best_probability
                              ? std::clamp(plan.probability_error, kFinestError, kErrorOfBest)
                              : shortfall_allowed(p) / 2;
    plan = assessed(plan.x, wanted, kSecondsForPlan);
    if (plan.probability_error > (summary.best_probability ? kErrorOfBest : wanted) &&
        plan.probability - plan.probability_error < p - shortfall_allowed(p) &&
        !settings_.deadline.has_passed())
      plan = assessed(plan.x, wanted, kSecondsForPlan, CdfOptions().max_work);
    ++summary.evaluations;
    if (summary.best_probability) summary.best_probability = plan.probability;
    // Twice the error bound, since the search has used the shortfall on a sample of its own.
    if (summary.best_probability ||
        plan.probability + 2 * plan.probability_error >= p - shortfall_allowed(p) - 1e-15 * p)
      return "";
    fault = fmt::format("the plan holds with probability {:.6g}", plan.probability);
  }
  summary.plan.reset();
  summary.best_probability.reset();
  return fault;
}

std::string Verifier::check_bound(Candidate& candidate) const {
  Summary& summary = candidate.summary;
  const Vector x = summary.plan.value().x;
  const ProvenBound bound =
      proven_bound(model_, margins_at(model_, model_.chance.probability), candidate.proof, x);
  summary.bound = std::isfinite(bound.value) ? std::optional(sign_of(model_) * bound.value + 0.0)
                                             : std::nullopt;
  return closes(model_, x, bound, candidate.gap_allowed)
             ? ""
             : "the dual values do not prove the plan optimal";
}

bool Verifier::is_proven_infeasible(const Model& model, const Vector& margins) const {
  return std::ranges::any_of(std::array{false, true}, [&](bool fixed_rows_hold) {
    return proves_infeasible(
        model, margins, find_farkas_proof(model, margins, fixed_rows_hold, scaling_, settings_));
  });
}

std::string Verifier::check_infeasible(Candidate& candidate) const {
  Summary& summary = candidate.summary;
  constexpr const char* kUnproven =
      "the model seemed infeasible, but no sum of its rows proves that";
  const Vector margins = margins_at(model_, model_.chance.probability);
  if (!summary.message.empty()) {
    const bool is_proven = has_too_narrow_row(model_) ||
                           proves_infeasible(model_, margins, candidate.proof) ||
                           is_proven_infeasible(model_, margins);
    return is_proven ? "" : kUnproven;
  }
  Model certain = model_;
  certain.chance = {};
  if (is_proven_infeasible(certain, {})) {
    summary.message = "no plan satisfies the fixed rows and bounds";
    return "";
  }
  for (std::size_t i = 0; i < margins.size(); ++i) {
    if (model_.chance.covariance[i][i] == 0) certain.rows.push_back(model_.chance.rows[i]);
  }
  if (certain.rows.size() > model_.rows.size() && is_proven_infeasible(certain, {})) {
    summary.message =
        "the probability cannot be reached: a chance row without deviation never holds";
    summary.best_probability = 0;
    return "";
  }
  summary.message = "the probability cannot be reached: some chance row cannot be met even alone";
  return is_proven_infeasible(model_, margins) ? "" : kUnproven;
}

std::string Verifier::check_unbounded() const {
  if (!is_improving_ray(model_, find_ray(model_, scaling_, settings_)))
    return "the model seemed unbounded, but no direction proves that";
  // A direction is no use without a plan to set out from.
  Model free = model_;
  for (Variable& variable : free.variables) variable.cost = 0;
  Options options = options_;
  options.shortcuts = false;
  options.on_iteration = {};
  Summary any = attempt(free, options, scaling_, settings_, tangents_).summary;
  check_plan(any);
  return any.plan && !any.best_probability
             ? ""
             : "the model seemed unbounded, but no plan was found in it";
}

bool Verifier::is_sound(const Shortcut& shortcut, const ShortcutEvidence& evidence) const {
  if (shortcut.status == Status::infeasible)
    return evidence.margins.empty() || is_proven_infeasible(model_, evidence.margins);
  if (shortcut.status == Status::unbounded)
    return is_improving_ray(model_, find_ray(model_, scaling_, settings_));
  const Vector& x = shortcut.plan.x;
  if (shortcut.status != Status::optimal || !fault_of_plan(model_, x).empty()) return false;
  const double gap_allowed =
      1e-4 * std::max(std::abs(model_.objective_at(x)), 1e-3 * scaling_.cost_unit);
  return closes(model_, x, proven_bound(model_, evidence.margins, evidence.proof, x), gap_allowed);
}

Plan Verifier::assessed(const Vector& x, double abs_error, double least_seconds,
                        double max_work) const {
  return assessor_(x, {.abs_error = abs_error,
                       .seed = options_.seed,
                       .threads = options_.threads,
                       .max_work = max_work,
                       .max_seconds = std::max(settings_.deadline.left(), least_seconds),
                       .stop = options_.stop,
                       .complement = is_nearly_certain(model_.chance.probability)});
}

}  // namespace deak72::modern
