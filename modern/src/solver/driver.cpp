// From a model to a first plan, through the two searches, to a summary.
#include "solver/driver.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solver/search.hpp"

namespace deak72::modern {
namespace {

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

/// Chance rows whose deviation is too small for the LP to see. Each becomes a fixed row, with a
/// margin that makes it hold for certain.
struct CertainRows {
  std::vector<bool> marked;
  Vector margins;
};

CertainRows find_certain_rows(const Model& model, const Scaling& scaling, bool with_margins) {
  CertainRows certain;
  for (std::size_t i = 0; i < model.chance.rows.size(); ++i) {
    const Row& row = model.chance.rows[i];
    const double sd = std::sqrt(model.chance.covariance[i][i]);
    const double limit = std::isfinite(row.lower) ? row.lower : row.upper;
    const double size = std::max(1 / scaling.factor_for(row), std::abs(limit));
    const double margin = 9 * sd + 4e-9 * size;
    const bool fits = with_margins && sd < 1e-7 * size && row.upper - row.lower > 2 * margin;
    certain.marked.push_back(fits || sd == 0 || !std::isfinite(limit));
    certain.margins.push_back(fits ? margin : 0);
  }
  return certain;
}

Shortcut shortcut_from(const Solution& solution) {
  switch (solution.status) {
    case LpStatus::optimal:
      return {Status::optimal, {solution.x}};
    case LpStatus::infeasible:
      return {Status::infeasible, {}};
    case LpStatus::unbounded:
      return {Status::unbounded, {}};
    default:
      return {Status::limit, {}};
  }
}

Shortcut mean_values(Search& search) {
  std::vector<Interval> ranges;
  for (const RandomRow& row : search.random_rows.rows()) ranges.emplace_back(row.lower, row.upper);
  return shortcut_from(search.master.within(ranges));
}

Shortcut each_row_at(Search& search, double probability) {
  std::vector<Interval> ranges;
  for (const RandomRow& row : search.random_rows.rows()) {
    const std::optional<Interval> range = row.range_for(std::min(probability, 1 - 2e-16));
    if (!range) return {};
    ranges.push_back(*range);
  }
  return shortcut_from(search.master.within(ranges));
}

/// Empty if the LP, with its certain rows, is infeasible.
std::optional<Summary> search_for_plan(Search& search, const Shortcut& bonferroni) {
  if (bonferroni.status == Status::unbounded) return Summary{Status::unbounded};
  bool inside = false;
  if (bonferroni.status == Status::optimal) {
    search.try_point(bonferroni.plan.x, 0.003, search.z_p());
    const Sample& first = search.samples.back();
    inside = first.probability - first.error > search.p();
  } else if (!search.master.is_feasible()) {
    return std::nullopt;
  }
  if (!inside) {
    if (std::optional<Summary> failure = find_reliable_plan(search)) return failure;
  }
  return minimise_cost(search);
}

std::optional<Summary> attempt(const Model& model, const Options& options, const Scaling& scaling,
                               const CertainRows& certain, const Tangents& tangents) {
  RandomRows random_rows(model, certain.marked, options);
  Master master(model, scaling, random_rows.rows(), certain.margins, options.gap, tangents);
  Search search{model, options, random_rows, master};
  Shortcuts shortcuts;
  if (options.shortcuts) {
    shortcuts.mean_values = mean_values(search);
    shortcuts.each_row = each_row_at(search, search.p());
  }
  const auto n = static_cast<double>(model.chance.rows.size());
  shortcuts.bonferroni = each_row_at(search, 1 - (1 - search.p()) / n);

  std::optional<Summary> summary = search_for_plan(search, shortcuts.bonferroni);
  if (!summary) return summary;
  summary->iterations = search.iterations;
  summary->evaluations = random_rows.evaluations();
  if (options.shortcuts) summary->shortcuts = shortcuts;
  return summary;
}

/// For rows that have no room for their margins, and deviations that the LP cannot resolve: the
/// best that can be done is to meet them exactly.
std::optional<Summary> without_room(const Model& model, const Options& options,
                                    const Scaling& scaling, CertainRows certain,
                                    const Tangents& tangents) {
  std::fill(certain.margins.begin(), certain.margins.end(), 0);
  std::optional<Summary> summary = attempt(model, options, scaling, certain, tangents);
  if (!summary || !summary->plan || summary->best_probability) return summary;
  const double probability = assess(model, summary->plan->x).probability;
  if (probability >= model.chance.probability) return summary;
  summary->status = Status::infeasible;
  summary->message =
      "the probability cannot be reached: a chance row with a tiny deviation can only be met "
      "exactly";
  summary->bound.reset();
  summary->best_probability = probability;
  return summary;
}

Summary explain_infeasible(const Model& model, const Options& options, const Scaling& scaling) {
  Model fixed_part = model;
  fixed_part.chance.rows.clear();
  const std::vector<RandomRow> none;
  if (!Master(fixed_part, scaling, none, {}, options.gap, {}).is_feasible()) {
    return {Status::infeasible, "no plan satisfies the fixed rows and bounds"};
  }
  Summary summary{Status::infeasible,
                  "the probability cannot be reached: a chance row without deviation never holds"};
  summary.best_probability = 0;
  return summary;
}

void assess_plans(const Model& model, const Options& options, Summary& summary) {
  CdfOptions cdf;
  cdf.seed = options.seed;
  cdf.threads = options.threads;
  const auto complete = [&](Plan& plan, double abs_error) {
    cdf.abs_error = abs_error;
    plan = assess(model, plan.x, cdf);
    ++summary.evaluations;
  };
  const double slack = shortfall_allowed(model.chance.probability);
  if (summary.plan) complete(*summary.plan, summary.best_probability ? 1e-4 : slack / 2);
  if (summary.plan && summary.best_probability)
    summary.best_probability = summary.plan->probability;
  if (!summary.shortcuts) return;
  for (Shortcut* shortcut : {&summary.shortcuts->mean_values, &summary.shortcuts->each_row,
                             &summary.shortcuts->bonferroni}) {
    if (shortcut->status != Status::optimal) continue;
    const bool near_p = shortcut == &summary.shortcuts->bonferroni;
    complete(shortcut->plan, near_p ? std::min(2e-4, (1 - model.chance.probability) / 200) : 2e-4);
  }
}

}  // namespace

Summary solve_with_tangents(const Model& model, const Options& options, const Tangents& tangents) {
  validate(options);
  validate(model);
  const MultivariateNormal checked(model.chance.covariance);
  for (const Variable& variable : model.variables) {
    if (variable.lower <= variable.upper) continue;
    return {Status::infeasible,
            fmt::format("the lower bound {} of '{}' is above its upper bound {}", variable.lower,
                        variable.name, variable.upper)};
  }

  const Scaling scaling = choose_scaling(model);
  const CertainRows certain = find_certain_rows(model, scaling, true);
  std::optional<Summary> found = attempt(model, options, scaling, certain, tangents);
  const auto has_failed = [&] { return found && found->status == Status::limit && !found->plan; };
  if ((!found || has_failed()) &&
      *std::max_element(certain.margins.begin(), certain.margins.end()) > 0) {
    found = attempt(model, options, scaling, find_certain_rows(model, scaling, false), tangents);
    if (has_failed()) {
      found = without_room(model, options, scaling, certain, tangents);
    }
  }
  Summary summary = found ? *found : explain_infeasible(model, options, scaling);
  if (summary.status == Status::unbounded) {
    summary.message = "the objective improves without end; a bound or a row may be missing";
  }
  assess_plans(model, options, summary);
  return summary;
}

Summary solve(const Model& model, const Options& options) {
  return solve_with_tangents(model, options, {});
}

}  // namespace deak72::modern
