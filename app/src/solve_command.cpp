#include <fmt/format.h>
#include <fmt/ranges.h>

#include "answers.hpp"
#include "model_report.hpp"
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
  const ProgressLine progress;
  progress.show("running on the emulated CDC 3300");
  options.max_seconds = time.left();
  const benchmarks::Run run = benchmarks::run_once(model, problem, options);
  Json answer = to_json(model, run);
  if (arguments.trace) answer["trace"] = to_json(run.summary.trace);
  return answer;
}

Json answer_at(const modern::Model& model, const SolveArguments& arguments,
               const CommonArguments& common, const std::optional<TimeLimit>& time) {
  if (!time) return to_json(model, not_started(), 0);
  return arguments.program ? legacy_answer(model, *arguments.program, arguments, common, *time)
                           : modern_answer(model, arguments, common, *time);
}

void print_answers(const ModelInput& input, Json answers, const SolveArguments& arguments) {
  if (answers.size() == 1 || arguments.trace) {
    for (const Json& answer : answers)
      fmt::print("{}{}", describe_answer(answer), answers.size() > 1 ? "\n" : "");
  }
  if (answers.size() > 1) {
    for (Json& answer : answers) {
      if (answer.contains("best_probability")) answer["objective"] = nullptr;
    }
    std::vector<std::string> columns{"p", "status", "objective", "probability"};
    if (!input.model.chance.samples.empty()) columns.emplace_back("samples_held");
    columns.emplace_back(arguments.program ? "cdc_seconds" : "marginal_cost");
    fmt::print("{}", to_text(table_of("Cost against reliability", answers, columns)));
  }
}

}  // namespace

ExitCode solve(const SolveArguments& arguments, const CommonArguments& common) {
  ModelInput input(arguments);
  if (!arguments.punch.empty() && input.probabilities.size() > 1)
    throw std::invalid_argument("--punch writes the cards of one run, so give one p");
  const std::optional<OutputFile> report = report_file(arguments);
  const char* engine = !arguments.program                            ? "modern"
                       : arguments.program == legacy::Program::algol ? "algol"
                                                                     : "fortran";
  Json answers = Json::array();
  Json results = Json::array();
  ExitCode worst = kAnswered;
  for (std::size_t i = 0; i < input.probabilities.size(); ++i) {
    input.model.chance.probability = input.probabilities[i];
    answers.push_back(answer_at(input.model, arguments, common, input.time_for(i)));
    answers.back()["notes"] = input.notes;
    add_notes(answers.back(), notes_on(input.model, answers.back()));
    if (answers.back()["status"] != "optimal" && answers.back()["status"] != "stopped")
      worst = kNoAnswer;
    if (common.json) print_json(answers.back());
    if (report) results.push_back({{"p", input.probabilities[i]}, {engine, answers.back()}});
  }
  if (!common.json) print_answers(input, answers, arguments);
  if (report) report->write(report_on(input, results, arguments, common));
  return worst;
}

}  // namespace deak72::app
