#include "model/reliability_text.hpp"

#include <algorithm>

#include "model/answer_text.hpp"
#include "model/figures.hpp"

namespace deak72::app {
namespace {

/// Only what a table needs, since a plan may be large.
Json line_for_p(const Json& answer) {
  Json line = Json::object();
  for (const char* key : {"p", "status", "probability", "samples_held"})
    line[key] = cell(answer, key, 4);
  if (!answer.contains("best_probability")) line["objective"] = answer["objective"];
  return line;
}

void tell_first_out_of_reach(Account& account, const AnswersByP& answers) {
  for (const auto& [p, answer] : answers) {
    if (answer["status"] != "infeasible" || !answer.contains("best_probability")) continue;
    account.with("higher", cell(answer, "p"))
        .with("most", cell(answer, "best_probability"))
        .say("ceiling");
    return;
  }
}

}  // namespace

void tell_reliability(Account& account, const modern::Model& model, const AnswersByP& answers,
                      double asked) {
  if (!account.is_read() || answers.size() < 2) return;
  const std::string aim = aim_of(model);
  const std::string change_column = "change in " + aim;
  const auto base = answers.find(asked);
  const bool has_base = base != answers.end() && base->second["status"] == "optimal";
  account.with("asked", cell({{"p", asked}}, "p"))
      .with("against", has_base ? account.words("against") : "");
  Json lines = Json::array();
  benchmarks::Series curve{"", benchmarks::Ink::blue, benchmarks::Stroke::solid, true, {}};
  std::string step_up;
  for (const auto& [p, answer] : answers) {
    lines.push_back(line_for_p(answer));
    if (answer["status"] != "optimal") continue;
    curve.points.push_back({100 * (1 - p), answer["objective"]});
    lines.back()["marginal " + aim] = cell(answer, "marginal_cost", 3);
    if (!has_base) continue;
    const double loss = worse_by(model, answer["objective"], base->second["objective"]);
    const double change = model.sense == modern::Sense::minimize ? loss : -loss;
    lines.back()[change_column] = (change > 0 ? "+" : "") + plain_number(change, 5);
    if (p <= asked) continue;
    account.with("higher", cell(answer, "p")).with("loss", plain_number(loss, 5));
    step_up = loss > 0 ? "step-up-" + aim : "step-up-free";
  }
  account.say("reliability-heading-" + aim);
  if (!step_up.empty()) account.say(step_up);
  tell_first_out_of_reach(account, answers);
  account.show(table_of("reliability", lines,
                        {"p", "probability", "objective", change_column, "status", "samples_held",
                         "marginal " + aim}));
  if (curve.points.size() < 2) return;
  const double widest = std::max(1.06 * curve.points[0].x, 1.0);
  account.draw({"price", "", {"risk accepted (%)", false, -0.03 * widest, widest}, {aim}, {curve}});
}

void tell_runs_by_p(Account& account, const AnswersByP& answers) {
  if (!account.is_read() || answers.size() < 2) return;
  Json lines = Json::array();
  for (const auto& [p, answer] : answers) {
    lines.push_back(line_for_p(answer));
    if (answer.contains("cdc_seconds"))
      lines.back()["minutes_in_1972"] = plain_minutes(answer["cdc_seconds"]);
  }
  account.say("runs-by-p-heading");
  account.show(
      table_of("runs-by-p", lines,
               {"p", "probability", "objective", "minutes_in_1972", "status", "samples_held"}));
}

}  // namespace deak72::app
