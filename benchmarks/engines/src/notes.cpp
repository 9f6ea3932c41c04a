// What a user should know of an answer, beyond its fields.
#include <fmt/format.h>

#include <string>

#include "engines/answer.hpp"
#include "engines/diagnosis.hpp"

namespace deak72::benchmarks {
namespace {

modern::Notes notes_on_samples(const modern::Model& model, const Json& answer) {
  if (!answer.contains("samples_held") || answer.contains("best_probability")) return {};
  const double held = answer["samples_held"];
  const auto count = static_cast<double>(model.chance.samples.size());
  // Half an observation more, as the count is discrete and the interval is not.
  const double at_best = uncertain_share(std::min(count, held * count + 0.5), count).high;
  if (at_best >= model.chance.probability) return {};
  std::string note = fmt::format(
      "the plan holds in only {:.0f} of the {:.0f} samples, a share of {:.4g}, which is clearly "
      "below p = {}",
      held * count, count, held, model.chance.probability);
  if (at_best < answer["probability"].get<double>()) {
    note += ". The normal distribution fits them badly: they may be skewed, or have heavy tails";
  }
  return {note};
}

}  // namespace

modern::Notes notes_on(const modern::Model& model, const Json& answer) {
  modern::Notes notes = notes_on_samples(model, answer);
  if (answer["status"] == "optimal" && answer.contains("message"))
    notes.push_back(answer["message"].get<std::string>());
  if (answer.contains("marginal_cost_is_rough")) {
    notes.emplace_back(
        "the marginal cost did not settle, and may be off severalfold. That happens where p is "
        "near the most that can be reached; compare the objectives at two values of p instead");
  }
  for (std::string& note : notes_on_runs(model, answer)) notes.push_back(std::move(note));
  return notes;
}

}  // namespace deak72::benchmarks
