#include <fmt/format.h>

#include "model/answer_text.hpp"
#include "model/comparison_text.hpp"
#include "model/figures.hpp"
#include "model/model_report.hpp"

namespace deak72::app {
namespace {

constexpr std::array kEngines{"modern", "algol", "fortran"};

modern::Notes notes_of_engine(const modern::Model& model, const Json& answer, int runs) {
  modern::Notes notes = benchmarks::notes_on(model, answer);
  if (const int made = answer.value("runs", runs); made < runs)
    notes.push_back(fmt::format("the time limit allowed only {} of the {} runs", made, runs));
  return notes;
}

/// Tells of each engine's answer as soon as it is ready, and then of them all. The result has every
/// note. Each engine has the readers' and its own, as from solve.
Json compare_at(const ModelInput& input, const std::optional<modern::Deadline>& deadline,
                const CompareArguments& arguments, const CommonArguments& common,
                Account& account) {
  const ProgressLine progress;
  Json whole{{"notes", input.notes}};
  benchmarks::Job job = input.job(arguments, common, progress);
  job.wants_trace = !arguments.report.empty();
  modern::Notes for_page;
  keep_forecasts(job, for_page);
  job.on_answer = [&](const std::string& engine, Json& answer) {
    const modern::Notes own = notes_of_engine(input.model, answer, arguments.runs);
    tell_outcome(account, engine, answer);
    account.print(progress);
    add_notes(whole, own, engine + ": ");
    answer["notes"] = input.notes;
    for (const std::string& note : own) {
      answer["notes"].push_back(note);
      for_page.push_back(fmt::format("{}: {}", engine, note));
    }
  };
  Json result{{"p", input.model.chance.probability}};
  if (deadline) {
    result = answers_by_all(input.model, job, arguments.runs, progress.workers(common.threads),
                            *deadline);
  } else {
    for (const char* engine : kEngines)
      job.on_answer(engine, result[engine] = not_started(input.model));
  }
  result.update(whole);
  benchmarks::add_data(input.model, result);
  tell_comparison(account, input.model, result, for_page, arguments.profile);
  account.print(progress);
  return result;
}

}  // namespace

ExitCode compare(const CompareArguments& arguments, const CommonArguments& common) {
  ModelInput input(arguments);
  const std::optional<OutputFile> report = report_file(arguments);
  Account account = account_of(input, arguments, common);
  AnswersByP today;
  ExitCode worst = kAnswered;
  for (std::size_t i = 0; i < input.probabilities.size(); ++i) {
    const double p = input.model.chance.probability = input.probabilities[i];
    account.with("p", cell({{"p", p}}, "p")).say("compare-heading");
    Json result = compare_at(input, input.deadline_for(i), arguments, common, account);
    for (const char* engine : kEngines) result[engine].erase("trace");  // only the page draws them
    if (common.json) print_json(result);
    if (result["modern"]["status"] != "optimal") worst = kNoAnswer;
    today[p] = std::move(result["modern"]);
  }
  finish_account(account, report, std::move(today), input, arguments, common);
  return worst;
}

}  // namespace deak72::app
