#include "model/comparison_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engines/diagnosis.hpp"
#include "model/answer_text.hpp"
#include "model/legacy_text.hpp"
#include "model/reliability_text.hpp"
#include "model/side_by_side.hpp"

namespace deak72::app {
namespace {

using benchmarks::Comparison;

std::string time_of(const Answer& answer) {
  if (answer.runs) return minutes_of(answer) + " minutes in 1972";
  return answer.plan ? plain_number(answer.seconds, 2) + " s now" : "";
}

std::string range_of_reliability(const benchmarks::LegacyRuns& runs) {
  if (runs.ensemble.runs.size() == 1) return "";
  const auto [least, most] =
      std::ranges::minmax(runs.ensemble.each(&benchmarks::Run::true_probability));
  const auto without_exponent = [](double value) {
    return value < 1e-3 ? fmt::format("{:.4f}", value) : plain_probability(value);
  };
  return fmt::format("{} to {}", without_exponent(least), without_exponent(most));
}

/// All of them if they are few, and else the first that some plan uses.
std::vector<std::size_t> variables_to_show(const modern::Model& model, const Comparison& comparison,
                                           std::size_t most) {
  std::vector<std::size_t> shown;
  for (std::size_t j = 0; j < model.variables.size() && shown.size() < most; ++j) {
    const auto uses_it = [j](const Answer* answer) {
      return answer->plan && answer->plan->x[j] != 0;
    };
    if (model.variables.size() <= most || std::ranges::any_of(comparison.all(), uses_it))
      shown.push_back(j);
  }
  return shown;
}

/// Fills the place in a caption that says what ALGOL and FORTRAN are, if this one of them ran.
void introduce_programs(Account& account, const Answer& program) {
  account.with("programs", "");
  if (!program.runs) return;
  account.with("factor", plain_number(legacy::kAlgolFactor))
      .with("which-run", account.words(program.runs->asked > 1 ? "middle-run" : "only-run"))
      .with("programs", account.words("programs"));
}

void tell_three_plans(Account& account, const modern::Model& model, const Comparison& comparison,
                      bool with_all_variables) {
  // As many as leave the screen room for both programs' advice.
  constexpr std::size_t kMostVariables = 6;
  SideBySide plans("comparison", comparison, true);
  plans.add(aim_of(model), objective_of);
  plans.add("true reliability", probability_of);
  plans.add_of_runs("  range of runs", range_of_reliability);
  plans.add("time", time_of);
  const std::size_t count = model.variables.size();
  const std::vector<std::size_t> shown =
      variables_to_show(model, comparison, with_all_variables ? count : kMostVariables);
  for (const std::size_t j : shown) {
    plans.add("plan: " + model.variables[j].name, [j](const Answer& answer) {
      return answer.plan ? plain_number(answer.plan->x[j], 5) : "";
    });
  }
  introduce_programs(account, comparison.programs[0]);
  account.with("count", counted(count - shown.size(), "variable"))
      .with("left-out", shown.size() < count ? account.words("variables-left-out") : "")
      .show(plans.table());
}

std::string share_saved(const modern::Model& model, const Answer& answer) {
  if (!answer.runs) return "";
  const auto share = share_of_saving(model, answer.runs->context, answer.runs->shown());
  return share ? fmt::format("{:.0f} %", 100 * *share) : "";
}

/// The program's answer for the first p at which it is off, or else for the first at which it ran.
const Answer* most_telling(const modern::Model& model, const std::vector<Comparison>& comparisons,
                           std::size_t program) {
  const Answer* first = nullptr;
  for (const Comparison& comparison : comparisons) {
    const Answer& answer = comparison.programs.at(program);
    if (!answer.runs) continue;
    if (!diagnose(model, *answer.runs).advice.empty()) return &answer;
    if (first == nullptr) first = &answer;
  }
  return first;
}

}  // namespace

void tell_todays_answer(Account& account, const modern::Model& model, const Answer& today) {
  if (today.status == Ending::optimal) {
    about(account, today).say("optimal-in-brief");
  } else {
    tell_outcome(account, model, today);
  }
}

void tell_comparison(Account& account, const modern::Model& model, const Comparison& comparison,
                     bool with_all_variables) {
  if (!account.is_read()) return;
  // What keeps one program from running keeps the other too.
  const Answer& algol = comparison.programs[0];
  if (comparison.today.plan || algol.runs)
    tell_three_plans(account, model, comparison, with_all_variables);
  if (!algol.runs) about(account, algol).say("neither-run");
  tell_start(account, model, algol);
  for (const Answer& answer : comparison.programs)
    tell_diagnosis(account, model, answer, "diagnosis");
}

void tell_comparisons(Account& account, const modern::Model& model,
                      const std::vector<Comparison>& comparisons) {
  if (!account.is_read()) return;
  const std::string noun = model.sense == modern::Sense::minimize ? "saving" : "improvement";
  benchmarks::Table table{.id = "comparisons",
                          .columns = {"p", "program", aim_of(model), "true reliability",
                                      "of the possible " + noun, "time"},
                          .text_columns = 2};
  std::vector<const Answer*> todays;
  for (const Comparison& comparison : comparisons) {
    todays.push_back(&comparison.today);
    for (const Answer* answer : comparison.all()) {
      if (answer->program && !answer->runs) continue;
      table.rows.push_back({plain_p(answer->p), heading_of(*answer), objective_of(*answer),
                            probability_of(*answer), share_saved(model, *answer),
                            time_of(*answer)});
    }
  }
  const Answer* const algol = most_telling(model, comparisons, 0);
  const Answer* const fortran = most_telling(model, comparisons, 1);
  const Answer& first = comparisons[0].programs[0];
  account.say("comparisons-heading");
  introduce_programs(account, algol != nullptr ? *algol : first);
  account.with("noun", noun)
      .with("progress", algol != nullptr ? account.words("progress-is") : "")
      .show(without_empty_columns(table));
  tell_why_unanswered(account, todays);
  if (algol == nullptr) about(account, first).say("neither-run");
  for (const Answer* answer : {algol, fortran}) {
    if (answer != nullptr) tell_diagnosis(account, model, *answer, "diagnosis-at-p");
  }
}

}  // namespace deak72::app
