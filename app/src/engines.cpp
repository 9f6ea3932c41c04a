#include "engines.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "answers.hpp"
#include "output_folder.hpp"
#include "punch.hpp"

namespace deak72::app {
namespace {

Json modern_answer(const modern::Model& model, const SolveArguments& arguments,
                   const CommonArguments& common, const TimeLimit& time) {
  std::vector<modern::Iteration> trace;
  const Timer timer;
  const modern::Summary summary = solve_today(model, arguments, common, time, &trace);
  Json answer = to_json(model, summary, timer.seconds());
  if (arguments.trace) answer["trace"] = to_json(trace);
  return answer;
}

Json legacy_answer(const modern::Model& model, legacy::Program program,
                   const SolveArguments& arguments, const CommonArguments& common,
                   const TimeLimit& time) {
  legacy::Options options = legacy_options(arguments, common, program);
  if (const auto parts = benchmarks::outside_the_paper(model); !parts.empty()) {
    throw modern::InputError(
        fmt::format("{}: the 1972 programs do not cover {}. The modern engine does, and "
                    "deak72 compare shows its answer",
                    arguments.file, fmt::join(parts, ", or ")));
  }
  const Timer timer;
  const modern::Summary today = solve_today(model, arguments, common, time.first_of(2));
  const std::optional<modern::Vector> start = start_for(model, arguments, today);
  if (!start) {
    Json answer = to_json(model, today, timer.seconds());
    answer["message"] = "the 1972 program has no point to start from: " + today.message;
    return answer;
  }
  const legacy::Problem problem = benchmarks::to_legacy(model, *start);
  if (!arguments.punch.empty())
    OutputFile(arguments.punch, "--punch", "cards.txt", arguments.file)
        .write(data_cards(model, problem, options));
  const ProgressLine progress(common.shows_progress);
  progress.show("running on the emulated CDC 3300");
  options.max_seconds = time.left();
  const benchmarks::Run run = benchmarks::run_once(model, problem, options);
  Json answer = to_json(model, run);
  if (arguments.trace) answer["trace"] = to_json(run.summary.trace);
  return answer;
}

}  // namespace

Json answer_by_engine(const modern::Model& model, const SolveArguments& arguments,
                      const CommonArguments& common, const TimeLimit& time) {
  return arguments.program ? legacy_answer(model, *arguments.program, arguments, common, time)
                           : modern_answer(model, arguments, common, time);
}

}  // namespace deak72::app
