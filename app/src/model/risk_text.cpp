#include "model/risk_text.hpp"

#include <algorithm>

#include "model/answer_text.hpp"
#include "model/figures.hpp"

namespace deak72::app {
namespace {

/// The solver has a row's constant in its limits. Here it goes back to where it was written.
Json rows_as_written(const modern::Model& model, Json rows) {
  for (std::size_t i = 0; i < model.chance.constants.size(); ++i) {
    for (const char* key : {"value", "lower", "upper"}) {
      const double moved = rows[i][key];
      const double written = moved + model.chance.constants[i];
      // A limit that was written as 0 comes back as a rounding error.
      rows[i][key] = std::abs(written) < 1e-12 * std::abs(moved) ? 0 : written;
    }
  }
  return rows;
}

/// The name of the passage that fits what a shortcut gave.
std::string verdict_on_shortcut(Account& account, const modern::Model& model, const Json& shortcut,
                                const Json& answer) {
  if (shortcut["status"] != "optimal") return "shortcut-fails";
  // The solver's own plans may miss p by this much.
  const double p = answer["p"];
  if (shortcut["probability"].get<double>() < p - (1 - p) / 1000) return "shortcut-short";
  if (answer["status"] != "optimal") return "shortcut-reaches";
  const double best = answer["objective"];
  const double loss = worse_by(model, shortcut["objective"], best);
  if (loss <= 1e-4 * std::abs(best - model.constant)) return "shortcut-as-good";
  account.with("loss", plain_number(loss, 4));
  return "shortcut-" + aim_of(model);
}

}  // namespace

void tell_risk(Account& account, const modern::Model& model, const Json& answer) {
  constexpr std::size_t kRowsDrawn = 15;
  if (!answer.contains("rows") || answer["rows"].empty()) return;
  std::vector<Bar> bars;
  for (const Json& row : answer["rows"]) {
    const double risk = 100 * (1 - row["probability"].get<double>());
    bars.push_back(
        {row["name"], risk, risk < 0.01 ? "under 0.01 %" : plain_number(risk, 3) + " %"});
  }
  std::ranges::stable_sort(bars, std::greater(), &Bar::length);
  bars.resize(std::min(bars.size(), kRowsDrawn));
  account.say("risk-heading");
  account.with("riskiest", bars[0].label).with("risk", bars[0].figure).say("risk");
  account.draw("risk", bars);
  account.show(table_of("rows", rows_as_written(model, answer["rows"]),
                        {"name", "probability", "value", "lower", "upper", "sd"}));
}

void tell_shortcuts(Account& account, const modern::Model& model, const Json& answer) {
  if (!answer.contains("shortcuts")) return;
  Json rows = Json::array();
  std::string verdicts;
  for (const auto& [key, label] : {std::pair{"mean_values", "mean values"},
                                   {"each_row", "each row at p alone"},
                                   {"bonferroni", "Bonferroni"}}) {
    Json shortcut = answer["shortcuts"][key];
    account.with("shortcut", account.words(key)).with("status", cell(shortcut, "status"));
    verdicts += (verdicts.empty() ? "" : " ") +
                account.words(verdict_on_shortcut(account, model, shortcut, answer));
    shortcut["shortcut"] = label;
    rows.push_back(shortcut);
  }
  account.say("shortcuts-heading");
  account.with("verdicts", verdicts).say("shortcuts");
  account.show(table_of("shortcuts", rows, {"shortcut", "probability", "objective", "status"}));
}

}  // namespace deak72::app
