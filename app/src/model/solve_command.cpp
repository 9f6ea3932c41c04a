#include "engines/punch.hpp"
#include "model/answer_text.hpp"
#include "model/legacy_text.hpp"
#include "model/model_report.hpp"

namespace deak72::app {
namespace {

std::optional<OutputFile> punch_file(const SolveArguments& arguments, const modern::Model& model) {
  if (arguments.punch.empty()) return {};
  return OutputFile(arguments.punch, "--punch", "cards.txt", model.files_read);
}

benchmarks::Job job_of_solve(const ModelInput& input, const SolveArguments& arguments,
                             const CommonArguments& common, const ProgressLine& progress) {
  benchmarks::Job job = input.job(arguments, common, progress);
  job.wants_trace = arguments.trace;
  job.before_legacy_run = [&](const legacy::Problem& problem, const legacy::Options& options) {
    if (const std::optional<OutputFile> punch = punch_file(arguments, input.model))
      punch->write(benchmarks::data_cards(input.model, problem, options));
  };
  return job;
}

void tell_answer(Account& account, const modern::Model& model, const Answer& answer,
                 const modern::Notes& notes, const SolveArguments& arguments) {
  if (!account.is_read()) return;
  tell_start(account, model, answer);
  tell_outcome(account, model, answer);
  tell_diagnosis(account, model, answer, "diagnosis-of-run");
  account.add_notes(notes);
  // If a 1972 program could not start, the plan is today's.
  if (answer.program && !answer.runs && answer.plan) account.say("today-heading");
  tell_details(account, model, answer);
  if (arguments.profile) tell_profiles(account, {&answer, 1});
  if (arguments.trace) tell_trace(account, answer);
}

}  // namespace

ExitCode solve(const SolveArguments& arguments, const CommonArguments& common) {
  ModelInput input(arguments);
  if (!arguments.punch.empty() && input.probabilities.size() > 1)
    throw std::invalid_argument("--punch writes the cards of one run, so give one p");
  const std::optional<OutputFile> report = report_file(arguments, input.model);
  if (const auto punch = punch_file(arguments, input.model);
      punch && report && punch->is_same_file(*report))
    throw std::invalid_argument("--report and --punch name one file; give each its own");
  Account account = account_of(input, arguments, common);
  AnswersByP today;
  AnswersByP in_1972;
  ExitCode worst = kAnswered;
  for (std::size_t i = 0; i < input.probabilities.size(); ++i) {
    const double p = input.model.chance.probability = input.probabilities[i];
    account.with("p", plain_p(p)).say("solve-heading");
    const ProgressLine progress;
    benchmarks::Job job = job_of_solve(input, arguments, common, progress);
    job.on_todays_answer = [&](const Answer& first) {
      today[p] = first;
      tell_outcome(account, input.model, first);
      account.print(progress);
      progress.show("running on the emulated CDC 3300");
    };
    const std::optional<modern::Deadline> deadline = input.deadline_for(i);
    Answer answer = deadline ? answer_by(arguments.program, input.model, job, *deadline)
                             : not_started(p, arguments.program);
    progress.show("");
    tell_answer(account, input.model, answer, print_notes_on(input.model, answer, common),
                arguments);
    account.print(progress);
    if (common.json) print_json(to_json(input.model, answer, input.notes, arguments.trace));
    if (answer.status != Ending::optimal && answer.status != Ending::stopped) worst = kNoAnswer;
    (arguments.program ? in_1972 : today)[p] = std::move(answer);
  }
  tell_runs_by_p(account, in_1972);
  finish_account(account, report, std::move(today), input, arguments, common);
  return worst;
}

}  // namespace deak72::app
