#include "engines/diagnosis.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace deak72::benchmarks {
namespace {

/// The last phase aims at an error of 2.5 %, so a miss within this is never held against a run.
constexpr double kNearP = 0.03;
/// A run that makes less than this share of the possible saving ends nearer its start than its
/// goal.
constexpr double kLeastShareSaved = 0.5;
/// A saving below this share of the objective is too near today's own gap to measure a run by.
constexpr double kLeastSaving = 1e-3;
/// Theta weighs probability against cost in (1.4), so theta times the marginal cost should be near
/// 1. It is under 10 in the paper's example, and runs slow down from there.
constexpr double kUnbalanced = 10;
/// Enough estimates to show their scatter, and few enough points to take milliseconds.
constexpr int kTrialEstimates = 9;
constexpr int kMostTrialPoints = 4000;
/// Four times the points halve an estimate's error.
constexpr long kMorePoints = 4;

/// What the estimator says of today's plan, whose probability is known, in rising order.
modern::Vector trial_estimates(const legacy::Problem& problem, const modern::Plan& plan,
                               const legacy::Sampling& sampling, legacy::Options options) {
  modern::Vector limits = problem.d;
  for (std::size_t i = 0; i < limits.size(); ++i) {
    for (std::size_t j = 0; j < plan.x.size(); ++j) limits[i] += problem.t[i][j] * plan.x[j];
  }
  options.machine.arithmetic = legacy::Arithmetic::host;
  options.max_seconds = modern::kInfinity;
  modern::Vector estimates;
  for (int i = 0; i < kTrialEstimates; ++i, ++options.machine.seed) {
    try {
      const double value = legacy::estimate(limits, problem.r, sampling, options).value;
      if (!std::isfinite(value)) return {};
      estimates.push_back(value);
    } catch (const std::exception&) {
      return {};  // The run will meet the same fault, and its own message reports it.
    }
  }
  std::ranges::sort(estimates);
  return estimates;
}

/// A run is off if it shows any of these.
struct Symptoms {
  bool any() const { return is_unsafe || fell_short || ran_out_of_time; }

  bool is_unsafe;
  bool fell_short;  ///< It saved too little, or is needlessly safe.
  bool ran_out_of_time;
};

Symptoms symptoms_of(const modern::Model& model, const LegacyRuns& runs, const Run& run) {
  // These two are verdicts on the model, and their message says it all.
  const legacy::Status status = run.summary.status;
  if (status == legacy::Status::unbounded || status == legacy::Status::infeasible) return {};
  const RunContext& context = runs.context;
  const double p = runs.ensemble.p;
  // The fixed rows may hold the optimum itself above p.
  const double needed = context.optimum ? std::max(p, context.optimum->probability) : p;
  const bool used_its_hours = run.summary.cdc_seconds.central >= 3600 * context.cdc_hours;
  return {.is_unsafe = run.true_probability < p - kNearP,
          .fell_short = share_of_saving(model, context, run).value_or(1) < kLeastShareSaved ||
                        run.true_probability > needed + kNearP,
          .ran_out_of_time =
              status == legacy::Status::limit && (run.summary.out_of_host_time || used_its_hours)};
}

std::string on_the_saving(const modern::Model& model, const LegacyRuns& runs) {
  const RunContext& context = runs.context;
  const std::optional<double> shown = share_of_saving(model, context, runs.shown());
  if (!shown) {
    if (context.optimum) return "had next to nothing to improve on";
    const double saved = worse_by(model, context.start_objective, runs.shown().summary.objective);
    return fmt::format("improved on its start by {:.4g}", saved);
  }
  std::string text = fmt::format("made {:.0f} % of the possible {}", 100 * *shown,
                                 model.sense == modern::Sense::minimize ? "saving" : "improvement");
  const modern::Vector all = runs.ensemble.each([&](const Run& run) {
    return std::round(100 * share_of_saving(model, context, run).value_or(0));
  });
  if (all.size() == 1) return text;
  const auto [least, most] = std::ranges::minmax(all);
  if (least == most) return text + fmt::format(" (as in all {} runs)", all.size());
  return text + fmt::format(" ({:.0f} to {:.0f} % in its {} runs)", least, most, all.size());
}

std::string on_the_reliability(const modern::Model& model, const LegacyRuns& runs) {
  const Run& run = runs.shown();
  const double excess = run.true_probability - runs.ensemble.p;
  std::string text = std::abs(excess) < 0.001 ? "ended within 0.001 of p"
                                              : fmt::format("ended {:.3f} {} p", std::abs(excess),
                                                            excess < 0 ? "below" : "above");
  const std::optional<KnownOptimum>& optimum = runs.context.optimum;
  if (!optimum) return text;
  if (excess <= -0.001 && worse_by(model, run.summary.objective, optimum->objective) < 0)
    return text + ". It beats today's plan only because it is less safe";
  if (excess > kNearP && run.true_probability <= optimum->probability + kNearP)
    return text + ", and rightly so, since today's is above p too";
  return text;
}

std::string on_the_estimates(const RunContext& context) {
  std::string text = "it misjudges reliability";
  if (!context.optimum || context.optimum->trial_estimates.empty()) return text;
  const modern::Vector& trials = context.optimum->trial_estimates;
  return text + fmt::format(" (its noisy estimates of {:.2f} run from {:.2f} to {:.2f})",
                            context.optimum->probability, trials.front(), trials.back());
}

/// "because ...; try ...". Theta can only slow a run, and only a wrong estimate makes it unsafe.
std::string cause_and_remedy(const RunContext& context, const Symptoms& symptoms) {
  const double marginal_cost = context.optimum ? std::abs(context.optimum->marginal_cost) : 0;
  const bool is_unbalanced =
      std::isfinite(marginal_cost) && context.choices.theta * marginal_cost > kUnbalanced;
  if (symptoms.ran_out_of_time && !symptoms.is_unsafe && !is_unbalanced)
    return "because its time ran out; allow more with --cdc-hours or --max-seconds";

  std::vector<std::string> causes;
  if (symptoms.is_unsafe || !is_unbalanced) causes.push_back(on_the_estimates(context));
  if (is_unbalanced && (symptoms.fell_short || symptoms.ran_out_of_time)) {
    causes.emplace_back(
        "its steps hardly gain anything: theta, the weight that it puts on safety, is too large "
        "for this "
        "model");
  }
  // The flags deal with both weaknesses, since mending one lays the other bare.
  std::vector<std::string> flags;
  if (is_unbalanced) flags.push_back(fmt::format("--theta {:.1g}", 1 / marginal_cost));
  if (context.estimator != legacy::Estimator::frequency)
    flags.emplace_back("--estimator frequency");
  if (flags.empty()) {
    const auto& points = context.choices.points;
    flags.push_back(fmt::format("--points {},{},{}", kMorePoints * points[0],
                                kMorePoints * points[1], kMorePoints * points[2]));
  }
  return fmt::format("because {}; try {}", fmt::join(causes, ", and "), fmt::join(flags, " "));
}

/// For the run that is shown, or else for most of the runs.
std::string advice_on(const modern::Model& model, const LegacyRuns& runs) {
  if (const Symptoms shown = symptoms_of(model, runs, runs.shown()); shown.any())
    return fmt::format("It did poorly {}.", cause_and_remedy(runs.context, shown));
  std::vector<Symptoms> off;
  for (const Run& run : runs.ensemble.runs) {
    if (const Symptoms symptoms = symptoms_of(model, runs, run); symptoms.any())
      off.push_back(symptoms);
  }
  if (2 * off.size() <= runs.ensemble.runs.size()) return "";
  return fmt::format("But {} of its runs did poorly, {}.", off.size(),
                     cause_and_remedy(runs.context, off.front()));
}

}  // namespace

RunContext context_of(const modern::Model& model, const Answer& today,
                      const legacy::Problem& problem, const legacy::Options& options) {
  const legacy::Choices& choices = options.choices;
  const legacy::Estimator estimator = estimator_of(options.program, choices);
  RunContext context{.estimator = estimator,
                     .choices = choices,
                     .cdc_hours = options.cdc_hours,
                     .start = problem.start,
                     .start_objective = model.objective_at(problem.start)};
  if (today.status != Ending::optimal || !today.plan) return context;
  const legacy::Sampling sampling{estimator, std::min(choices.points[0], kMostTrialPoints), false};
  context.optimum = {today.plan->objective, today.plan->probability,
                     today.marginal_cost.value_or(0),
                     trial_estimates(problem, *today.plan, sampling, options)};
  return context;
}

std::optional<double> possible_saving(const modern::Model& model, const RunContext& context) {
  if (!context.optimum) return std::nullopt;
  const double best = context.optimum->objective;
  const double saving = worse_by(model, context.start_objective, best);
  if (saving <= kLeastSaving * std::abs(best - model.constant)) return std::nullopt;
  return saving;
}

std::optional<double> share_of_saving(const modern::Model& model, const RunContext& context,
                                      const Run& run) {
  const std::optional<double> possible = possible_saving(model, context);
  if (!possible) return std::nullopt;
  return std::max(0.0, worse_by(model, context.start_objective, run.summary.objective) / *possible);
}

Diagnosis diagnose(const modern::Model& model, const LegacyRuns& runs) {
  return {fmt::format("{}, and its reliability {}", on_the_saving(model, runs),
                      on_the_reliability(model, runs)),
          advice_on(model, runs),
          std::abs(runs.shown().true_probability - runs.ensemble.p) > kNearP};
}

}  // namespace deak72::benchmarks
