// What a user should know of an answer, beyond its fields.
#include <fmt/format.h>

#include <string>

#include "engines/answer.hpp"
#include "engines/diagnosis.hpp"

namespace deak72::benchmarks {
namespace {

modern::Notes notes_on_samples(const modern::Model& model, const modern::Plan& plan, double p) {
  if (!plan.samples_held) return {};
  const double held = *plan.samples_held;
  const auto count = static_cast<double>(model.chance.samples.size());
  // Half an observation more, as the count is discrete and the interval is not.
  const double at_best = uncertain_share(std::min(count, held * count + 0.5), count).high;
  if (at_best >= p) return {};
  std::string note = fmt::format(
      "the plan holds in only {:.0f} of the {:.0f} samples, a share of {:.4g}, which is clearly "
      "below p = {}",
      held * count, count, held, p);
  if (at_best < plan.probability) {
    note += ". The normal distribution fits them badly: they may be skewed, or have heavy tails";
  }
  return {note};
}

modern::Notes notes_on_runs(const modern::Model& model, const LegacyRuns& runs,
                            bool with_diagnosis) {
  modern::Notes notes;
  const Diagnosis diagnosis = diagnose(model, runs);
  if (with_diagnosis && (diagnosis.is_far_from_p || !diagnosis.advice.empty())) {
    std::string note = "the program " + diagnosis.outcome;
    if (!diagnosis.advice.empty()) note += ". " + diagnosis.advice;
    if (note.ends_with('.')) note.pop_back();  // as for every note
    notes.push_back(note);
  }
  if (const std::size_t made = runs.ensemble.runs.size(); made < runs.asked)
    notes.push_back(fmt::format("the time limit allowed only {} of the {} runs", made, runs.asked));
  return notes;
}

}  // namespace

modern::Notes notes_on(const modern::Model& model, const Answer& answer, bool with_diagnosis) {
  modern::Notes notes;
  if (answer.plan && !answer.best_probability)
    notes = notes_on_samples(model, *answer.plan, answer.p);
  if (answer.status == Ending::optimal && !answer.message.empty()) notes.push_back(answer.message);
  if (answer.marginal_cost_is_rough) {
    notes.emplace_back(
        "the marginal cost did not settle, and may be off by more than a tenth. Compare the "
        "objectives at two values of p instead");
  }
  if (!answer.runs) return notes;
  for (std::string& note : notes_on_runs(model, *answer.runs, with_diagnosis))
    notes.push_back(std::move(note));
  return notes;
}

}  // namespace deak72::benchmarks
