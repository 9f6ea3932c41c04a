#include "model/reliability_text.hpp"

#include <algorithm>

#include "model/answer_text.hpp"
#include "modern/first_few.hpp"

namespace deak72::app {
namespace {

bool is_out_of_reach(const Answer& answer) {
  return answer.status == Ending::infeasible && answer.best_probability;
}

std::optional<double> optimum_of(const Answer& answer) {
  return answer.status == Ending::optimal ? answer.objective() : std::nullopt;
}

/// What the highest p that was reached takes, beside the one that was asked for.
void tell_step_up(Account& account, const modern::Model& model, const AnswersByP& answers,
                  double asked, double base) {
  for (auto at = answers.rbegin(); at != answers.rend() && at->first > asked; ++at) {
    const std::optional<double> optimum = optimum_of(at->second);
    if (!optimum) continue;
    const double loss = benchmarks::worse_by(model, *optimum, base);
    account.with("higher", plain_p(at->first))
        .with("loss", plain_number(loss, 5))
        .say(loss > 0 ? "step-up-" + aim_of(model) : "step-up-free");
    return;
  }
}

void tell_first_out_of_reach(Account& account, const AnswersByP& answers) {
  for (const auto& [p, answer] : answers) {
    if (!is_out_of_reach(answer)) continue;
    account.with("higher", plain_p(p))
        .with("most", plain_probability(answer.best_probability.value_or(0)))
        .say("ceiling");
    return;
  }
}

benchmarks::Table reliability_table(const std::string& aim, const AnswersByP& answers,
                                    std::optional<double> base) {
  benchmarks::Table table{.id = "reliability",
                          .columns = {"p", "probability", "objective", "change in " + aim, "status",
                                      "samples held", "marginal " + aim}};
  for (const auto& [p, answer] : answers) {
    const std::optional<double> optimum = optimum_of(answer);
    std::string change;
    if (optimum && base) change = (*optimum > *base ? "+" : "") + plain_number(*optimum - *base, 5);
    table.rows.push_back({plain_p(p), probability_of(answer), plain_number(answer.objective()),
                          change, name_of(answer.status), samples_held_of(answer),
                          optimum ? plain_number(answer.marginal_cost, 3) : ""});
  }
  return without_empty_columns(table);
}

}  // namespace

void tell_reliability(Account& account, const modern::Model& model, const AnswersByP& answers,
                      double asked) {
  if (!account.is_read() || answers.size() < 2) return;
  const std::string aim = aim_of(model);
  const std::optional<double> base =
      answers.contains(asked) ? optimum_of(answers.at(asked)) : std::nullopt;
  account.with("asked", plain_p(asked)).with("against", base ? account.words("against") : "");
  account.say("reliability-heading-" + aim);
  if (base) tell_step_up(account, model, answers, asked, *base);
  tell_first_out_of_reach(account, answers);
  account.show(reliability_table(aim, answers, base));

  benchmarks::Series curve{"", benchmarks::Ink::blue, benchmarks::Stroke::solid, true, {}};
  std::vector<PlanColumn> plans;
  std::vector<const Answer*> others;
  for (const auto& [p, answer] : answers) {
    if (answer.status == Ending::optimal && answer.plan) {
      curve.points.push_back({100 * (1 - p), answer.plan->objective});
      plans.push_back({"p = " + plain_p(p), &answer.plan->x});
    } else if (!is_out_of_reach(answer)) {
      others.push_back(&answer);
    }
  }
  tell_why_unanswered(account, others);
  account.set_on_terminal(false);
  if (curve.points.size() >= 2) {
    const double widest = std::max(1.06 * curve.points[0].x, 1.0);
    account.draw(
        {"price", "", {"risk accepted (%)", false, -0.03 * widest, widest}, {aim}, {curve}});
  }
  if (!plans.empty()) tell_plans(account, "plans-by-p", model, plans);
}

void tell_runs_by_p(Account& account, const AnswersByP& answers) {
  if (!account.is_read() || answers.size() < 2) return;
  benchmarks::Table table{
      .id = "runs-by-p",
      .columns = {"p", "probability", "objective", "minutes in 1972", "status", "samples held"}};
  std::vector<const Answer*> all;
  for (const auto& [p, answer] : answers) {
    table.rows.push_back({plain_p(p), probability_of(answer), plain_number(answer.objective()),
                          minutes_of(answer), name_of(answer.status), samples_held_of(answer)});
    all.push_back(&answer);
  }
  account.say("runs-by-p-heading");
  about(account, *all[0]).show(without_empty_columns(table));
  tell_why_unanswered(account, all);
}

void tell_why_unanswered(Account& account, const std::vector<const Answer*>& answers) {
  std::map<std::pair<Ending, std::string>, std::vector<const Answer*>> by_reason;
  for (const Answer* answer : answers) {
    if (answer->status != Ending::optimal && answer->status != Ending::stopped)
      by_reason[{answer->status, answer->message}].push_back(answer);
  }
  for (const auto& entry : by_reason) {
    const std::vector<const Answer*>& alike = entry.second;
    about(account, *alike[0])
        .with("values",
              modern::first_few(alike.size(), [&](std::size_t i) { return plain_p(alike[i]->p); }))
        .say("no-answer-at-p");
  }
}

}  // namespace deak72::app
