#include <fmt/format.h>

#include "answers.hpp"
#include "model_input.hpp"

namespace deak72::app {
namespace {

Json modern_answer(const modern::Model& model, const SolveArguments& arguments,
                   const CommonArguments& common) {
  std::vector<modern::Iteration> trace;
  const Timer timer;
  const modern::Summary summary = solve_today(model, arguments, common, &trace);
  Json answer = to_json(model, summary, timer.seconds());
  if (arguments.trace) answer["trace"] = to_json(trace);
  return answer;
}

Json legacy_answer(const modern::Model& model, legacy::Program program,
                   const SolveArguments& arguments, const CommonArguments& common) {
  const legacy::Options options = legacy_options(arguments, common, program);
  if (const auto parts = benchmarks::outside_the_paper(model); !parts.empty()) {
    throw modern::InputError(
        fmt::format("{}: the 1972 programs do not cover {}. The modern engine does, and "
                    "deak72 compare shows its answer",
                    arguments.file, fmt::join(parts, ", or ")));
  }
  const Timer timer;
  const modern::Summary today = solve_today(model, arguments, common);
  const std::optional<modern::Vector> start = start_for(model, arguments, today);
  if (!start) {
    Json answer = to_json(model, today, timer.seconds());
    answer["message"] = "the 1972 program has no point to start from: " + today.message;
    return answer;
  }
  const ProgressLine progress;
  progress.show("running on the emulated CDC 3300");
  const benchmarks::Run run =
      benchmarks::run_once(model, benchmarks::to_legacy(model, *start), options);
  Json answer = to_json(model, run);
  if (arguments.trace) answer["trace"] = to_json(run.summary.trace);
  return answer;
}

}  // namespace

ExitCode solve(const SolveArguments& arguments, const CommonArguments& common) {
  ModelInput input(arguments);
  Json answers = Json::array();
  ExitCode worst = kAnswered;
  for (const double p : input.probabilities) {
    input.model.chance.probability = p;
    answers.push_back(arguments.program
                          ? legacy_answer(input.model, *arguments.program, arguments, common)
                          : modern_answer(input.model, arguments, common));
    if (answers.back()["status"] != "optimal" && answers.back()["status"] != "stopped")
      worst = kNoAnswer;
    if (common.json) print_json(answers.back());
  }
  if (common.json) return worst;
  if (answers.size() == 1 || arguments.trace) {
    for (const Json& answer : answers)
      fmt::print("{}{}", describe_answer(answer), answers.size() > 1 ? "\n" : "");
  }
  if (answers.size() > 1) {
    for (Json& answer : answers) {
      if (answer.contains("best_probability")) answer["objective"] = nullptr;
    }
    fmt::print("{}", to_text(table_of("Cost against reliability", answers,
                                      {"p", "status", "objective", "probability",
                                       arguments.program ? "cdc_seconds" : "marginal_cost"})));
  }
  return worst;
}

}  // namespace deak72::app
