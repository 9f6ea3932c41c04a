#include "engines/solve.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "engines/diagnosis.hpp"
#include "engines/paper.hpp"

namespace deak72::benchmarks {
namespace {

/// Never 0, which the engines refuse.
double seconds_until(const modern::Deadline& deadline) { return std::max(deadline.left(), 1e-9); }

Answer todays_answer(double p, const modern::Summary& summary, double seconds) {
  Answer answer{.p = p,
                .status = ending_of(summary.status),
                .message = summary.message,
                .plan = summary.plan,
                .iterations = summary.iterations,
                .evaluations = summary.evaluations,
                .seconds = seconds,
                .bound = summary.bound,
                .best_probability = summary.best_probability,
                .marginal_cost_is_rough = summary.plan && summary.marginal_cost_is_rough,
                .shortcuts = summary.shortcuts};
  if (answer.objective()) answer.marginal_cost = summary.marginal_cost;
  return answer;
}

/// Today's answer, and the start that the 1972 programs get from it or from the user.
struct ModernRun {
  ModernRun(const modern::Model& model, const Job& job, const modern::Deadline& deadline) {
    const modern::Stopwatch stopwatch;
    std::vector<modern::Iteration> trace;
    modern::Options options = job.modern;
    options.max_seconds = seconds_until(deadline);
    options.on_iteration = [&](const modern::Iteration& step) {
      if (job.modern.on_iteration) job.modern.on_iteration(step);
      if (job.wants_trace)
        trace.push_back({step.number, step.objective, step.bound, step.probability});
    };
    const modern::Summary summary = modern::solve(model, options);
    answer = todays_answer(model.chance.probability, summary, stopwatch.seconds());
    answer.trace = std::move(trace);
    start = job.start ? job.start : default_start(model, summary);
  }

  Answer answer;
  std::optional<modern::Vector> start;
};

Origin origin_of(const modern::Vector& start, const modern::Model& model, const Job& job,
                 const Answer& today) {
  if (job.start) return Origin::given;
  if (is_paper_model(model)) return Origin::paper;
  const bool is_bonferroni = today.shortcuts && today.shortcuts->bonferroni.plan.x == start;
  return is_bonferroni ? Origin::bonferroni : Origin::today;
}

legacy::Options options_for(legacy::Program program, const Job& job) {
  legacy::Options options = job.legacy;
  options.program = program;
  legacy::validate(options);
  return options;
}

std::size_t middle_of(const Ensemble& ensemble) {
  const modern::Vector objectives = ensemble.objectives();
  modern::Vector sorted = objectives;
  std::ranges::sort(sorted);
  return std::ranges::find(objectives, sorted[(sorted.size() - 1) / 2]) - objectives.begin();
}

Answer answer_of_runs(const modern::Model& model, const Job& job, const Answer& today,
                      const legacy::Problem& problem, legacy::Options options, int count,
                      const Workers& workers, const modern::Deadline& deadline) {
  Answer answer{.program = options.program, .p = model.chance.probability};
  LegacyRuns runs{.context = context_of(model, today, problem, options),
                  .asked = static_cast<std::size_t>(count)};
  runs.context.origin = origin_of(problem.start, model, job, today);
  options.max_seconds = seconds_until(deadline);
  runs.ensemble = run_ensemble(model, problem.start, options, count, workers, engine_of(answer), 1,
                               job.wants_trace);
  runs.middle = middle_of(runs.ensemble);
  const Run& shown = runs.shown();
  answer.status = ending_of(shown.summary.status);
  answer.message = shown.summary.message;
  answer.plan = shown.plan;
  answer.iterations = shown.iterations;
  answer.evaluations = shown.summary.counts.evaluations;
  answer.seconds = shown.host_seconds;
  answer.runs = std::move(runs);
  return answer;
}

Answer legacy_answer(legacy::Program program, const modern::Model& model, const Job& job,
                     const modern::Deadline& deadline) {
  const auto [today, options, problem] = input_for(program, model, job, deadline);
  if (!problem) return today;
  if (job.before_legacy_run) job.before_legacy_run(*problem, options);
  if (job.on_todays_answer) job.on_todays_answer(today);
  return answer_of_runs(model, job, today, *problem, options, 1, {.threads = 1}, deadline);
}

}  // namespace

LegacyInput input_for(legacy::Program program, const modern::Model& model, const Job& job,
                      const modern::Deadline& deadline) {
  const legacy::Options options = options_for(program, job);
  if (const auto parts = outside_the_paper(model); !parts.empty()) {
    throw modern::InputError(
        fmt::format("{}: the 1972 programs do not cover {}. The modern engine does, and "
                    "deak72 compare shows its answer",
                    job.model_name, fmt::join(parts, ", or ")));
  }
  ModernRun today(model, job, deadline.share(0.5));
  if (!today.start) {
    today.answer.program = program;
    today.answer.message.insert(0, "the 1972 program has no point to start from: ");
    return {today.answer, options, std::nullopt};
  }
  return {today.answer, options, to_legacy(model, *today.start)};
}

Answer answer_by(std::optional<legacy::Program> program, const modern::Model& model, const Job& job,
                 const modern::Deadline& deadline) {
  return program ? legacy_answer(*program, model, job, deadline)
                 : ModernRun(model, job, deadline).answer;
}

Comparison answers_by_all(const modern::Model& model, const Job& job, int runs,
                          const Workers& workers, const modern::Deadline& deadline) {
  const std::vector<std::string> parts = outside_the_paper(model);
  legacy::validate(job.legacy);  // before any answer is told
  // The modern answer is the one that counts, and the others' start: it may take half of the time.
  const ModernRun today(model, job, deadline.share(parts.empty() ? 0.5 : 1));
  if (job.start && parts.empty()) to_legacy(model, *job.start);  // refuses a bad start first
  if (job.on_todays_answer) job.on_todays_answer(today.answer);
  const auto answer_of = [&](legacy::Program program, double share_of_time) -> Answer {
    const double p = model.chance.probability;
    if (!parts.empty()) {
      return {program, p, Ending::not_covered,
              fmt::format("the paper does not cover {}", fmt::join(parts, ", or "))};
    }
    if (!today.start)
      return {program, p, Ending::no_start, "the 1972 method needs a feasible point to start from"};
    return answer_of_runs(model, job, today.answer, to_legacy(model, *today.start),
                          options_for(program, job), runs, workers, deadline.share(share_of_time));
  };
  return {today.answer,
          {answer_of(legacy::Program::algol, 0.5), answer_of(legacy::Program::fortran, 1)}};
}

}  // namespace deak72::benchmarks
