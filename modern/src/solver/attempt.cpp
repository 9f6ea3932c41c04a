#include "solver/attempt.hpp"

#include <algorithm>

#include "solver/blocking_limits.hpp"

namespace deak72::modern {
namespace {

// As a share of a row's size: a hundred times the LP's tolerance.
constexpr double kInvisibleDeviation = 1e-7;
// Phi of this rounds to 1.
constexpr double kCertainDeviations = 9;
// The Bonferroni plan is far from the optimum, so a rough z will do there.
constexpr double kFirstZError = 0.003;

/// Chance rows that the LP takes for fixed rows: those without deviation, and those whose deviation
/// is too small for it to see. The latter get a margin that makes them hold for certain.
struct CertainRows {
  std::vector<bool> marked;
  Vector margins;
};

CertainRows find_certain_rows(const Model& model, const Scaling& scaling, bool with_margins) {
  CertainRows certain;
  for (std::size_t i = 0; i < model.chance.rows.size(); ++i) {
    const Row& row = model.chance.rows[i];
    const double sd = std::sqrt(model.chance.covariance[i][i]);
    const double limit = nearer_limit(row);
    const double size = std::max(1 / scaling.factor_for(row), std::abs(limit));
    const double margin = kCertainDeviations * sd + 4 * kLpTolerance * size;
    const bool fits = with_margins && sd > 0 && sd < kInvisibleDeviation * size &&
                      std::isfinite(limit) && row.upper - row.lower > 2 * margin;
    certain.marked.push_back(fits || sd == 0 || !std::isfinite(limit));
    certain.margins.push_back(fits ? margin : 0);
  }
  return certain;
}

/// The LP with each row held at a probability on its own, or else at its mean.
Shortcut solve_shortcut(Search& search, std::optional<double> probability,
                        ShortcutEvidence& evidence) {
  if (probability) probability = std::min(*probability, 1 - 2e-16);
  Vector margins = margins_at(search.model, probability.value_or(0.5));
  std::vector<Interval> ranges;
  for (const RandomRow& row : search.random_rows.rows()) {
    const std::optional<double> margin = probability ? row.margin_for(*probability) : 0;
    if (!margin) return {};
    ranges.emplace_back(row.lower + *margin, row.upper - *margin);
    margins[row.index] = *margin * row.sd;
  }
  Solution solution = search.master.within(ranges);
  evidence = {std::move(margins), std::move(solution.proof)};
  constexpr std::array kStatuses{Status::optimal, Status::infeasible, Status::unbounded,
                                 Status::limit};
  return {kStatuses[static_cast<int>(solution.status)], {solution.x}};
}

Outcome search_for_plan(Search& search, const Shortcut& bonferroni) {
  if (bonferroni.status == Status::unbounded) return {{Status::unbounded}};
  bool inside = false;
  if (bonferroni.status == Status::optimal) {
    search.try_point(bonferroni.plan.x, kFirstZError, search.z_p());
    const Trial& first = search.bundle.back();
    inside = first.probability - first.error > search.p();
  } else if (!search.master.is_feasible()) {
    return {{Status::infeasible}};
  }
  std::optional<Outcome> failure = inside ? std::nullopt : find_reliable_plan(search);
  if (!failure) {
    Outcome outcome = minimise_cost(search);
    if (outcome.summary.status != Status::infeasible) return outcome;
    // Its cuts have shown that p is just out of reach, and phase one has the proof of that.
    failure = find_reliable_plan(search);
    if (!failure) return {{Status::limit, "the LP solver failed", outcome.summary.plan}};
  }
  // Bonferroni's inequality vouches for that plan, even where there was no time to sample it.
  if (bonferroni.status == Status::optimal && search.deadline.has_passed())
    return {{Status::limit, "", bonferroni.plan}};
  return *failure;
}

Candidate attempt_with(const CertainRows& certain, const Model& model, const Options& options,
                       const Scaling& scaling, const LpSettings& settings,
                       const Tangents& tangents) {
  RandomRows random_rows(model, certain.marked, options, settings.deadline);
  Master master(model, scaling, random_rows.rows(), certain.margins, options.gap, settings,
                tangents);
  Search search{model, options, settings.deadline, scaling.cost_unit, random_rows, master};
  double uncertain_rows = 0;
  for (std::size_t i = 0; i < model.chance.rows.size(); ++i)
    uncertain_rows += model.chance.covariance[i][i] > 0 ? 1 : 0;

  Candidate candidate;
  Shortcuts shortcuts;
  // This one first, since it is a plan to fall back on.
  shortcuts.bonferroni = solve_shortcut(
      search, 1 - (1 - search.p()) / std::max(1.0, uncertain_rows), candidate.shortcuts[2]);
  if (options.shortcuts) {
    shortcuts.mean_values = solve_shortcut(search, {}, candidate.shortcuts[0]);
    shortcuts.each_row = solve_shortcut(search, search.p(), candidate.shortcuts[1]);
  }
  static_cast<Outcome&>(candidate) = search_for_plan(search, shortcuts.bonferroni);
  // A convex model's rows are of our making, so their names would tell the user nothing.
  if (Summary& summary = candidate.summary;
      summary.status == Status::infeasible && summary.best_probability && !tangents)
    summary.message += blocking_limits(model, scaling, candidate.proof, *summary.best_probability);
  candidate.summary.iterations = search.iterations;
  candidate.summary.evaluations = random_rows.evaluations();
  if (options.shortcuts) candidate.summary.shortcuts = shortcuts;
  return candidate;
}

}  // namespace

Candidate attempt(const Model& model, const Options& options, const Scaling& scaling,
                  const LpSettings& settings, const Tangents& tangents) {
  const auto with = [&](const CertainRows& certain) {
    return attempt_with(certain, model, options, scaling, settings, tangents);
  };
  const auto has_no_plan = [](const Candidate& candidate) {
    return !candidate.summary.plan && candidate.summary.status != Status::unbounded;
  };
  CertainRows certain = find_certain_rows(model, scaling, true);
  Candidate found = with(certain);
  if (!has_no_plan(found) || std::ranges::max(certain.margins) == 0 ||
      settings.deadline.has_passed())
    return found;

  // The margins may be what left no room.
  found = with(find_certain_rows(model, scaling, false));
  if (!has_no_plan(found) || found.summary.status != Status::limit) return found;

  // The LP cannot resolve these deviations, so the best that can be done is to meet the rows
  // exactly.
  std::ranges::fill(certain.margins, 0);
  found = with(certain);
  Summary& summary = found.summary;
  if (!summary.plan || summary.best_probability) return found;
  const double probability =
      assess(model, summary.plan->x, {.max_seconds = settings.deadline.left()}).probability;
  if (probability >= model.chance.probability) return found;
  summary.status = Status::infeasible;
  summary.message =
      "the probability cannot be reached: a chance row with a tiny deviation can only be met "
      "exactly";
  summary.bound.reset();
  summary.best_probability = probability;
  return found;
}

}  // namespace deak72::modern
