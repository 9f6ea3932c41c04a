#include "engines/punch.hpp"
#include "model/answer_text.hpp"
#include "model/figures.hpp"
#include "model/model_report.hpp"
#include "model/risk_text.hpp"

namespace deak72::app {
namespace {

benchmarks::Job job_of_solve(const ModelInput& input, const SolveArguments& arguments,
                             const CommonArguments& common, const ProgressLine& progress) {
  benchmarks::Job job = input.job(arguments, common, progress);
  job.wants_trace = arguments.trace;
  job.before_legacy_run = [&](const legacy::Problem& problem, const legacy::Options& options) {
    if (!arguments.punch.empty())
      OutputFile(arguments.punch, "--punch", "cards.txt", arguments.file)
          .write(benchmarks::data_cards(input.model, problem, options));
  };
  return job;
}

void tell_answer(Account& account, const modern::Model& model, const Json& answer,
                 const modern::Notes& notes, const SolveArguments& arguments) {
  if (!account.is_read()) return;
  const bool is_algol = arguments.program == legacy::Program::algol;
  tell_outcome(account, !arguments.program ? "modern" : is_algol ? "algol" : "fortran", answer);
  account.add_notes(notes);
  // If a 1972 program could not start, the plan is today's.
  if (arguments.program && !answer.contains("cdc_seconds") && !answer["x"].is_null())
    account.say("today-heading");
  tell_figures(account, model, answer);
  tell_of_bound(account, Json::array({answer}));
  tell_plans(account, model, {{"value", answer}});
  if (arguments.profile) tell_profiles(account, {{is_algol ? "ALGOL" : "FORTRAN", answer}});
  tell_risk(account, model, answer);
  tell_shortcuts(account, model, answer);
  tell_trace(account, answer);
}

}  // namespace

ExitCode solve(const SolveArguments& arguments, const CommonArguments& common) {
  ModelInput input(arguments);
  if (!arguments.punch.empty() && input.probabilities.size() > 1)
    throw std::invalid_argument("--punch writes the cards of one run, so give one p");
  const std::optional<OutputFile> report = report_file(arguments);
  Account account = account_of(input, arguments, common);
  AnswersByP today;
  AnswersByP in_1972;
  ExitCode worst = kAnswered;
  for (std::size_t i = 0; i < input.probabilities.size(); ++i) {
    const double p = input.model.chance.probability = input.probabilities[i];
    account.with("p", cell({{"p", p}}, "p")).say("solve-heading");
    const ProgressLine progress;
    benchmarks::Job job = job_of_solve(input, arguments, common, progress);
    modern::Notes for_page;
    keep_forecasts(job, for_page);
    job.on_answer = [&](const std::string& engine, const Json& first) {
      today[p] = first;
      tell_outcome(account, engine, first);
      account.print(progress);
      progress.show("running on the emulated CDC 3300");
    };
    const std::optional<modern::Deadline> deadline = input.deadline_for(i);
    Json answer = deadline ? answer_by(arguments.program, input.model, job, *deadline)
                           : not_started(input.model);
    const modern::Notes notes = benchmarks::notes_on(input.model, answer);
    for_page.insert(for_page.end(), notes.begin(), notes.end());
    tell_answer(account, input.model, answer, for_page, arguments);
    account.print(progress);
    answer["notes"] = input.notes;
    add_notes(answer, notes);
    if (common.json) print_json(answer);
    if (answer["status"] != "optimal" && answer["status"] != "stopped") worst = kNoAnswer;
    (arguments.program ? in_1972 : today)[p] = std::move(answer);
  }
  tell_runs_by_p(account, in_1972);
  finish_account(account, report, std::move(today), input, arguments, common);
  return worst;
}

}  // namespace deak72::app
