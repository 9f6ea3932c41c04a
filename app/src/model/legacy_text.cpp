#include "model/legacy_text.hpp"

#include <fmt/format.h>

#include "engines/diagnosis.hpp"
#include "model/answer_text.hpp"

namespace deak72::app {

void tell_start(Account& account, const modern::Model& model, const Answer& answer) {
  if (!answer.runs) return;
  // In the order of benchmarks::Origin.
  constexpr std::array kOrigins{"origin-given", "origin-paper", "origin-bonferroni",
                                "origin-today"};
  const benchmarks::RunContext& context = answer.runs->context;
  const std::optional<double> saving = possible_saving(model, context);
  account.with("origin", account.words(kOrigins.at(static_cast<std::size_t>(context.origin))))
      .with("start-objective", plain_number(context.start_objective))
      .with("saving", plain_number(saving, 4))
      .with("room", saving ? account.words("room-" + aim_of(model)) : "")
      .say("start");
}

void tell_diagnosis(Account& account, const modern::Model& model, const Answer& answer,
                    const std::string& passage) {
  if (!answer.runs) return;
  const benchmarks::Diagnosis diagnosis = diagnose(model, *answer.runs);
  about(account, answer)
      .with("outcome", diagnosis.outcome)
      .with("advice", diagnosis.advice)
      .with("ending", answer.status == Ending::stopped ? "" : account.words("ending"))
      .say(passage);
}

void tell_profiles(Account& account, std::span<const Answer> answers) {
  benchmarks::Table table{"profile", "", {"routine"}, {}};
  for (const Answer& answer : answers) {
    if (!answer.runs) continue;
    table.columns.insert(table.columns.end(), {heading_of(answer) + " seconds", "%"});
    const double total = answer.runs->shown().summary.cdc_seconds.central;
    std::vector<benchmarks::RoutineTime> routines = profile_of(answer.runs->shown());
    routines.push_back({"in all", total});
    table.rows.resize(routines.size());
    for (std::size_t i = 0; const auto& [routine, seconds] : routines) {
      std::vector<std::string>& row = table.rows[i++];
      if (row.empty()) row.emplace_back(routine);
      row.push_back(fmt::format("{:.1f}", seconds));
      row.push_back(total > 0 ? fmt::format("{:.1f}", 100 * seconds / total) : "");
    }
  }
  if (!table.rows.empty()) account.show(table);
}

}  // namespace deak72::app
