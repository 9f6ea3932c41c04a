#include "engines/solve.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "engines/diagnosis.hpp"

namespace deak72::benchmarks {
namespace {

/// Never 0, which the engines refuse.
double seconds_until(const modern::Deadline& deadline) { return std::max(deadline.left(), 1e-9); }

struct ModernRun {
  ModernRun(const modern::Model& model, const Job& job, const modern::Deadline& deadline) {
    const modern::Stopwatch stopwatch;
    std::vector<modern::Iteration> trace;
    modern::Options options = job.modern;
    options.max_seconds = seconds_until(deadline);
    options.on_iteration = [&](const modern::Iteration& iteration) {
      if (job.modern.on_iteration) job.modern.on_iteration(iteration);
      if (job.wants_trace) trace.push_back(iteration);
    };
    summary = modern::solve(model, options);
    answer = to_json(model, summary, stopwatch.seconds());
    if (job.wants_trace) answer["trace"] = to_json(trace);
  }

  modern::Summary summary;
  Json answer;
};

legacy::Options options_for(legacy::Program program, const Job& job) {
  legacy::Options options = job.legacy;
  options.program = program;
  legacy::validate(options);
  return options;
}

/// The context of the runs that are about to start. The job is told if it bodes ill.
Json look_ahead(const modern::Model& model, const Job& job, const modern::Summary& today,
                const legacy::Problem& problem, const legacy::Options& options) {
  Json context = context_of(model, today, problem, options);
  if (const std::string text = forecast(model, context); job.on_forecast && !text.empty()) {
    const bool is_algol = options.program == legacy::Program::algol;
    job.on_forecast(fmt::format("{}: {}", is_algol ? "algol" : "fortran", text));
  }
  return context;
}

Json legacy_answer(legacy::Program program, const modern::Model& model, const Job& job,
                   const modern::Deadline& deadline) {
  legacy::Options options = options_for(program, job);
  if (const auto parts = outside_the_paper(model); !parts.empty()) {
    throw modern::InputError(
        fmt::format("{}: the 1972 programs do not cover {}. The modern engine does, and "
                    "deak72 compare shows its answer",
                    job.model_name, fmt::join(parts, ", or ")));
  }
  ModernRun today(model, job, deadline.share(0.5));
  const auto start = job.start ? job.start : default_start(model, today.summary);
  if (!start) {
    today.answer.erase("trace");
    today.answer["message"] =
        "the 1972 program has no point to start from: " + today.summary.message;
    return today.answer;
  }
  const legacy::Problem problem = to_legacy(model, *start);
  if (job.before_legacy_run) job.before_legacy_run(problem, options);
  if (job.on_answer) job.on_answer("modern", today.answer);
  const Json context = look_ahead(model, job, today.summary, problem, options);
  options.max_seconds = seconds_until(deadline);
  const Run run = run_once(model, problem, options);
  Json answer = to_json(model, run);
  answer["context"] = context;
  if (job.wants_trace) answer["trace"] = to_json(run.summary.trace);
  return answer;
}

Json summarise(const modern::Model& model, const Ensemble& ensemble, bool wants_trace) {
  const modern::Vector objectives = ensemble.objectives();
  modern::Vector sorted = objectives;
  std::sort(sorted.begin(), sorted.end());
  const auto middle =
      std::find(objectives.begin(), objectives.end(), sorted[(sorted.size() - 1) / 2]);
  const Run& shown = ensemble.runs[middle - objectives.begin()];
  Json json = to_json(model, shown);
  json.update({{"runs", objectives.size()},
               {"objective_q05", quantile(objectives, 0.05)},
               {"objective_q95", quantile(objectives, 0.95)},
               {"median_cdc_seconds", 60 * median(ensemble.cdc_minutes())},
               {"infeasible_share", ensemble.infeasible_share().value},
               {"stopped_share", ensemble.stopped_share().value},
               {"seed", shown.seed},
               {"each_run", each_run_of(ensemble)}});
  if (wants_trace) json["trace"] = to_json(shown.summary.trace);
  return json;
}

}  // namespace

Json answer_by(std::optional<legacy::Program> program, const modern::Model& model, const Job& job,
               const modern::Deadline& deadline) {
  return program ? legacy_answer(*program, model, job, deadline)
                 : ModernRun(model, job, deadline).answer;
}

Json answers_by_all(const modern::Model& model, const Job& job, int runs, const Workers& workers,
                    const modern::Deadline& deadline) {
  const std::vector<std::string> parts = outside_the_paper(model);
  legacy::validate(job.legacy);  // before any answer is told
  // The modern answer is the one that counts, and the others' start: it may take half of the time.
  const ModernRun today(model, job, deadline.share(parts.empty() ? 0.5 : 1));
  Json json{{"p", model.chance.probability}, {"modern", today.answer}};
  if (job.start && parts.empty()) to_legacy(model, *job.start);  // refuses a bad start first
  if (job.on_answer) job.on_answer("modern", json["modern"]);
  const auto start = job.start ? job.start : default_start(model, today.summary);
  for (const auto& [name, program] :
       {std::pair{"algol", legacy::Program::algol}, {"fortran", legacy::Program::fortran}}) {
    legacy::Options options = options_for(program, job);
    options.max_seconds =
        seconds_until(deadline.share(program == legacy::Program::algol ? 0.5 : 1));
    if (!parts.empty()) {
      json[name] = {
          {"status", "not covered"},
          {"message", fmt::format("the paper does not cover {}", fmt::join(parts, ", or "))}};
    } else if (!start) {
      json[name] = {{"status", "no start"},
                    {"message", "the 1972 method needs a feasible point to start from"}};
    } else {
      const Json context = look_ahead(model, job, today.summary, to_legacy(model, *start), options);
      const Ensemble ensemble =
          run_ensemble(model, *start, options, runs, workers, name, 1, job.wants_trace);
      json[name] = summarise(model, ensemble, job.wants_trace);
      json[name]["context"] = context;
    }
    if (job.on_answer) job.on_answer(name, json[name]);
  }
  return json;
}

}  // namespace deak72::benchmarks
