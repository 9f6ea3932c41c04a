#include "model/answer_text.hpp"
#include "model/comparison_text.hpp"
#include "model/legacy_text.hpp"
#include "model/model_report.hpp"
#include "model/runs_text.hpp"

namespace deak72::app {
namespace {

using benchmarks::Comparison;

/// Tells of today's answer as soon as it is ready.
Comparison compare_at(std::size_t index, const ModelInput& input, const CompareArguments& arguments,
                      const CommonArguments& common, Account& account) {
  const ProgressLine progress;
  benchmarks::Job job = input.job(arguments, common, progress);
  job.wants_trace = !arguments.report.empty();
  job.on_todays_answer = [&](const Answer& today) {
    tell_todays_answer(account, input.model, today);
    account.print(progress);
  };
  if (const std::optional<modern::Deadline> deadline = input.deadline_for(index)) {
    return answers_by_all(input.model, job, arguments.runs, progress.workers(common.threads),
                          *deadline);
  }
  const double p = input.probabilities[index];
  const Answer today = not_started(p, std::nullopt);
  job.on_todays_answer(today);
  return {today,
          {not_started(p, legacy::Program::algol), not_started(p, legacy::Program::fortran)}};
}

void add_notes(Account& account, const modern::Model& model, const Comparison& comparison,
               const CommonArguments& common) {
  for (const Answer* answer : comparison.all()) {
    const std::string prefix = std::string(engine_of(*answer)) + ": ";
    account.add_notes(print_notes_on(model, *answer, common, prefix));
  }
}

/// What follows the comparison for one p. The page has it all, and the terminal what was asked for.
void tell_the_rest(Account& account, const modern::Model& model, const Comparison& comparison,
                   const CompareArguments& arguments) {
  account.set_on_terminal(false);
  tell_runs(account, model, comparison);
  account.set_on_terminal(true);
  if (arguments.profile) tell_profiles(account, comparison.programs);
  account.set_on_terminal(arguments.full);
  if (comparison.today.plan) account.say("today-heading");
  tell_details(account, model, comparison.today);
}

}  // namespace

ExitCode compare(const CompareArguments& arguments, const CommonArguments& common) {
  ModelInput input(arguments);
  const std::optional<OutputFile> report = report_file(arguments, input.model);
  Account account = account_of(input, arguments, common);
  // To fit a screen, several values of p share one table.
  const bool prints_each_p = input.probabilities.size() == 1 || arguments.full || arguments.profile;
  std::vector<Comparison> comparisons;
  AnswersByP today;
  ExitCode worst = kAnswered;
  for (std::size_t i = 0; i < input.probabilities.size(); ++i) {
    const double p = input.model.chance.probability = input.probabilities[i];
    account.set_on_terminal(prints_each_p);
    account.with("p", plain_p(p)).say("compare-heading");
    const Comparison& comparison =
        comparisons.emplace_back(compare_at(i, input, arguments, common, account));
    tell_comparison(account, input.model, comparison, arguments.full);
    add_notes(account, input.model, comparison, common);
    tell_the_rest(account, input.model, comparison, arguments);
    account.print(ProgressLine());
    if (common.json) print_json(to_json(input.model, comparison, input.notes));
    if (comparison.today.status != Ending::optimal) worst = kNoAnswer;
    today[p] = comparison.today;
  }
  account.set_on_terminal(true);
  if (comparisons.size() > 1) tell_comparisons(account, input.model, comparisons);
  account.set_on_terminal(arguments.full);
  finish_account(account, report, std::move(today), input, arguments, common);
  return worst;
}

}  // namespace deak72::app
