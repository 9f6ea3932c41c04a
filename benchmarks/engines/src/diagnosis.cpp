#include "engines/diagnosis.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace deak72::benchmarks {
namespace {

/// The first phase aims at an error of 10 %, so a greater miss is more than the method allows for.
constexpr double kFarFromP = 0.1;
/// The last phase aims at 2.5 %, so a miss within this is never held against a run.
constexpr double kNearP = 0.03;
/// Between the two, a plan is unsafe if it fails this many times as often as p allows.
constexpr double kUnsafeRiskRatio = 2;
/// Between the two, a plan is timid if it made less than this share of the gain open to it.
constexpr double kLeastShareOfGain = 0.25;
/// A run that is right to end above p is explained only where it would look like a failure.
constexpr double kStartlingSlack = 0.15;
/// The loosest tolerance on the objective by which a phase ends (section 2c).
constexpr double kSameObjective = 0.02;
/// Sound runs of a few rows take up to about an hour, so this is several times too long.
constexpr double kCreepingHours = 4;
/// Theta weighs probability against cost in (1.4), so theta times the marginal cost should be near
/// 1. It is under 10 in the paper's example. Runs slow down from there, and creep from about 100.
constexpr double kUnbalanced = 10;
constexpr double kBadlyUnbalanced = 100;
/// From this size on the paper's two estimators often fail, as docs/guide.md shows.
constexpr std::size_t kRowsThatDefeatEstimators = 5;
/// Enough estimates to show their scatter, and few enough points to take milliseconds.
constexpr int kTrialEstimates = 9;
constexpr int kMostTrialPoints = 4000;
/// Four times the points halve an estimate's error.
constexpr long kMorePoints = 4;

/// By the words of --estimator, in the order of legacy::Estimator.
constexpr std::array kEstimatorWords{"frequency", "mean", "complement"};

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

/// The facts of an answer's `context`, and what follows from them whatever a run did.
class RunContext {
 public:
  RunContext(const modern::Model& model, const Json& context) : model_(model), facts_(context) {}

  double number(const char* key) const { return facts_.value(key, 0.0); }
  bool knows_optimum() const { return facts_.contains("optimal_objective"); }
  bool counts_hits() const { return facts_["estimator"] == "frequency"; }
  bool has_too_many_rows() const {
    return !counts_hits() && model_.chance.rows.size() >= kRowsThatDefeatEstimators;
  }
  double imbalance() const { return number("theta") * std::abs(number("marginal_cost")); }

  /// How much worse than the optimum an objective is.
  double loss(double objective) const {
    const double excess = objective - number("optimal_objective");
    return model_.sense == modern::Sense::minimize ? excess : -excess;
  }

  bool is_as_good(double objective) const {
    return knows_optimum() &&
           loss(objective) <= kSameObjective * std::abs(number("optimal_objective"));
  }

  /// A run that was given more points is allowed more time.
  double creeping_seconds() const {
    const double more = facts_["points"][0].get<double>() / legacy::Choices().points[0];
    return 3600 * kCreepingHours * std::max(1.0, more);
  }

  const char* estimator() const {
    if (counts_hits()) return "counting hits";
    return facts_["estimator"] == "mean" ? "the direct method" : "the complement method";
  }

  std::string on_the_estimator() const {
    std::string text = fmt::format("The program estimates probabilities by {}", estimator());
    if (has_too_many_rows()) {
      text += fmt::format(
          ", which spreads its points evenly over a box. With {} rows, nearly all of them miss the "
          "small part that holds the probability",
          model_.chance.rows.size());
    } else {
      text += ", from a sample that can mislead it";
    }
    if (!facts_.contains("trial_estimates")) return text;
    const Json& trials = facts_["trial_estimates"];
    return text + fmt::format(
                      ". For today's plan, which holds with {:.3f}, {} such estimates ran "
                      "from {:.2f} to {:.2f}",
                      number("optimal_probability"), trials.size(), trials.front().get<double>(),
                      trials.back().get<double>());
  }

  std::string on_theta() const {
    return fmt::format(
        "The search weighs probability against the objective by a number, theta = {:g}, that is "
        "too large for this model's units, so it gains very little with each step",
        number("theta"));
  }

  /// The flags that deal with every weakness in sight, since mending one lays the other bare.
  std::string remedy() const {
    std::vector<std::string> flags;
    std::vector<std::string> effects;
    if (!counts_hits()) {
      flags.emplace_back("--estimator frequency");
      effects.emplace_back("estimate by counting hits");
    }
    if (imbalance() > kUnbalanced) {
      const double theta = 1 / std::abs(number("marginal_cost"));
      flags.push_back(fmt::format("--theta {:.1g}", theta));
      effects.emplace_back("suit the steps to the objective's size");
    }
    if (flags.empty()) {
      auto points = facts_["points"].get<std::vector<long>>();
      for (long& count : points) count *= kMorePoints;
      flags.push_back(fmt::format("--points {}", fmt::join(points, ",")));
      effects.emplace_back("halve the estimates' error");
    }
    return fmt::format("Try {}, to {}", fmt::join(flags, " "), fmt::join(effects, " and to "));
  }

 private:
  const modern::Model& model_;
  const Json& facts_;
};

/// Where a run ended, if that needs a word.
enum class Ending { sound, unsafe, timid, rightly_above };

struct JudgedRun {
  double probability;
  double objective;
  double hours;
  bool cut_short;
  bool crept;
  Ending ending;
};

Ending ending_of(const RunContext& context, double p, double probability, double objective) {
  if (probability < p - kNearP) {
    const bool is_unsafe =
        probability < p - kFarFromP || 1 - probability > kUnsafeRiskRatio * (1 - p);
    return is_unsafe ? Ending::unsafe : Ending::sound;
  }
  if (probability <= p + kNearP) return Ending::sound;
  const bool is_far = probability > p + kFarFromP;
  if (!context.knows_optimum()) return is_far ? Ending::timid : Ending::sound;
  const double loss = context.loss(objective);
  const bool is_as_good = context.is_as_good(objective);
  if (is_as_good && context.number("optimal_probability") > p + kNearP) {
    return probability > p + kStartlingSlack ? Ending::rightly_above : Ending::sound;
  }
  const bool barely_moved =
      loss > (1 - kLeastShareOfGain) * context.loss(context.number("start_objective"));
  return is_far || (barely_moved && !is_as_good) ? Ending::timid : Ending::sound;
}

std::vector<JudgedRun> judge_runs(const RunContext& context, const Json& answer) {
  std::vector<JudgedRun> runs;
  for (const Json& run : answer.contains("each_run") ? answer["each_run"] : Json::array({answer})) {
    // These two are verdicts on the model, and their message says it all.
    if (run["status"] == "unbounded" || run["status"] == "infeasible") continue;
    if (!run["true_probability"].is_number() || !run["objective"].is_number()) continue;
    const double probability = run["true_probability"];
    const double objective = run["objective"];
    const double seconds = run["cdc_seconds"];
    const bool cut_short = run["status"] == "limit";
    // A slow run that gets there in the end is sound, and its time is shown anyway.
    const bool fell_short = context.imbalance() > kUnbalanced && !context.is_as_good(objective);
    const bool crept = seconds >= context.creeping_seconds() && (cut_short || fell_short);
    runs.push_back({probability, objective, seconds / 3600, cut_short, crept,
                    ending_of(context, answer["p"], probability, objective)});
  }
  return runs;
}

/// Some of an answer's runs, in words.
class RunGroup {
 public:
  template <class Predicate>
  RunGroup(const std::vector<JudgedRun>& all, Predicate belongs) : of_(all.size()) {
    std::ranges::copy_if(all, std::back_inserter(runs_), belongs);
  }
  RunGroup(const std::vector<JudgedRun>& all, Ending ending)
      : RunGroup(all, [ending](const JudgedRun& run) { return run.ending == ending; }) {}

  explicit operator bool() const { return !runs_.empty(); }

  std::string subject() const {
    if (of_ == 1) return "The run";
    return runs_.size() == of_ ? fmt::format("All {} runs", of_)
                               : fmt::format("{} of the {} runs", runs_.size(), of_);
  }

  /// One figure, or "a to b".
  std::string range(double JudgedRun::*figure, fmt::format_string<const double&> form) const {
    const auto [least, most] = std::ranges::minmax(runs_, {}, figure);
    const std::string low = fmt::format(form, least.*figure);
    const std::string high = fmt::format(form, most.*figure);
    return low == high ? low : low + " to " + high;
  }

  std::string probabilities() const { return range(&JudgedRun::probability, "{:.3f}"); }

 private:
  std::vector<JudgedRun> runs_;
  std::size_t of_;
};

/// Notes follow a colon, so they start in lower case, and have no last full stop.
std::string as_one_note(const std::vector<std::string>& sentences) {
  std::string note = fmt::format("{}", fmt::join(sentences, ". "));
  if (!note.empty()) note[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(note[0])));
  return note;
}

}  // namespace

Json context_of(const modern::Model& model, const modern::Summary& today,
                const legacy::Problem& problem, const legacy::Options& options) {
  const legacy::Choices& choices = options.choices;
  const legacy::Estimator estimator = choices.estimator.value_or(
      options.program == legacy::Program::algol ? legacy::Estimator::mean
                                                : legacy::Estimator::complement);
  Json context{{"estimator", kEstimatorWords.at(static_cast<std::size_t>(estimator))},
               {"theta", choices.theta},
               {"points", choices.points},
               {"start_objective", model.objective_at(problem.start)}};
  if (today.status != modern::Status::optimal || !today.plan) return context;
  context["optimal_objective"] = today.plan->objective;
  context["optimal_probability"] = today.plan->probability;
  if (std::isfinite(today.marginal_cost)) context["marginal_cost"] = today.marginal_cost;
  const legacy::Sampling sampling{estimator, std::min(choices.points[0], kMostTrialPoints), false};
  const modern::Vector trials = trial_estimates(problem, *today.plan, sampling, options);
  if (!trials.empty()) context["trial_estimates"] = trials;
  return context;
}

std::string forecast(const modern::Model& model, const Json& context) {
  const RunContext facts(model, context);
  std::vector<std::string> sentences;
  if (facts.imbalance() > kBadlyUnbalanced) {
    sentences.emplace_back("It may creep for a long time, as the objective is large beside theta");
  }
  if (facts.has_too_many_rows()) {
    sentences.push_back(fmt::format("It may end far from p, as {} is unreliable with {} rows",
                                    facts.estimator(), model.chance.rows.size()));
  }
  if (!sentences.empty()) sentences.push_back(facts.remedy());
  return as_one_note(sentences);
}

modern::Notes notes_on_runs(const modern::Model& model, const Json& answer) {
  if (!answer.contains("context")) return {};
  const RunContext context(model, answer["context"]);
  const std::vector<JudgedRun> runs = judge_runs(context, answer);
  const double p = answer["p"];
  const RunGroup unsafe(runs, Ending::unsafe);
  const RunGroup timid(runs, Ending::timid);
  const RunGroup crept(runs, &JudgedRun::crept);
  std::vector<std::string> sentences;

  if (const RunGroup right(runs, Ending::rightly_above); right) {
    sentences.push_back(fmt::format(
        "{} ended at a probability of {}, well above p = {}, and rightly so: the fixed rows and "
        "bounds decide this model, and today's optimum holds with {:.3f} too",
        right.subject(), right.probabilities(), p, context.number("optimal_probability")));
  }
  if (unsafe) {
    sentences.push_back(
        fmt::format("{} ended at an unsafe plan, whose true probability is {} where p = {} was "
                    "asked for",
                    unsafe.subject(), unsafe.probabilities(), p));
  }
  if (timid) {
    sentences.push_back(
        fmt::format("{} ended at a needlessly safe plan, whose true probability is {} where p = {} "
                    "would do",
                    timid.subject(), timid.probabilities(), p));
    if (context.knows_optimum()) {
      sentences.back() += fmt::format(", and whose objective is {} against today's {:.6g}",
                                      timid.range(&JudgedRun::objective, "{:.6g}"),
                                      context.number("optimal_objective"));
    }
  }
  if (crept) {
    sentences.push_back(fmt::format("{} crept, for {} hours of 1972 time", crept.subject(),
                                    crept.range(&JudgedRun::hours, "{:.0f}")));
  }
  if (!unsafe && !timid && !crept) {
    return sentences.empty() ? modern::Notes{} : modern::Notes{as_one_note(sentences)};
  }

  // A theta that is too large slows a run or stalls it. Only a wrong estimate makes a plan unsafe.
  const bool blames_theta = (timid || crept) && context.imbalance() > kUnbalanced;
  const RunGroup interrupted(runs, [](const JudgedRun& run) {
    return run.cut_short && !run.crept &&
           (run.ending == Ending::unsafe || run.ending == Ending::timid);
  });
  // A run that was stopped on its way may have lacked nothing but time.
  const RunGroup stalled(
      runs, [](const JudgedRun& run) { return run.ending == Ending::timid && !run.cut_short; });
  const bool blames_estimator =
      unsafe || (timid && context.has_too_many_rows()) || ((stalled || crept) && !blames_theta);
  if (blames_estimator) sentences.push_back(context.on_the_estimator());
  if (blames_theta) sentences.push_back(context.on_theta());
  if (blames_estimator || blames_theta) sentences.push_back(context.remedy());
  if (interrupted) {
    sentences.push_back(fmt::format(
        "{} did not finish. If time ran out, allow more with --cdc-hours or --max-seconds",
        interrupted.subject()));
  }
  return {as_one_note(sentences)};
}

}  // namespace deak72::benchmarks
