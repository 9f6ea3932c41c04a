#include "model/risk_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/answer_text.hpp"

namespace deak72::app {
namespace {

/// A chance row at a plan. The solver has a row's constant in its limits, and here it is back where
/// it was written.
struct WrittenRow {
  WrittenRow(const modern::Model& model, const modern::Plan& plan, std::size_t i)
      : row(model.chance.rows[i]),
        name(benchmarks::name_of_row(row.name, i)),
        constant(i < model.chance.constants.size() ? model.chance.constants[i] : 0),
        value(with_constant(row.value_at(plan.x))),
        lower(with_constant(row.lower)),
        upper(with_constant(row.upper)),
        sd(std::sqrt(model.chance.covariance[i][i])),
        probability(plan.row_probabilities[i]) {}

  double with_constant(double moved) const {
    // A limit that was written as 0 comes back as a rounding error.
    return std::abs(moved + constant) < 1e-12 * std::abs(moved) ? 0 : moved + constant;
  }

  bool can_fail_both_ways() const { return std::isfinite(lower) && std::isfinite(upper) && sd > 0; }
  double risk_below() const { return std::erfc((value - lower) / sd / std::sqrt(2)) / 2; }
  double risk_above() const { return std::erfc((upper - value) / sd / std::sqrt(2)) / 2; }

  const modern::Row& row;
  std::string name;
  double constant;
  double value;
  double lower;
  double upper;
  double sd;
  double probability;
};

std::string plain_risk(double risk) {
  return risk < 1e-4 ? "under 0.01 %" : plain_number(100 * risk, 3) + " %";
}

/// Such as "3 x1 + x2 >= 6".
std::string formula_of(const modern::Model& model, const WrittenRow& written) {
  constexpr std::size_t kMostTerms = 8;
  std::string text;
  const auto add = [&](bool is_negative, const std::string& term) {
    text += text.empty() ? (is_negative ? "-" : "") : (is_negative ? " - " : " + ");
    text += term;
  };
  const std::vector<modern::Term>& terms = written.row.terms;
  for (std::size_t k = 0; k < std::min(terms.size(), kMostTerms); ++k) {
    const double size = std::abs(terms[k].coefficient);
    add(terms[k].coefficient < 0,
        (size == 1 ? "" : plain_number(size) + " ") + model.variables[terms[k].variable].name);
  }
  if (terms.size() > kMostTerms)
    add(false, "(" + counted(terms.size() - kMostTerms, "more term") + ")");
  if (written.constant != 0 || text.empty())
    add(written.constant < 0, plain_number(std::abs(written.constant)));
  if (!std::isfinite(written.upper))
    return fmt::format("{} >= {}", text, plain_number(written.lower));
  if (std::isfinite(written.lower))
    text = fmt::format("{} <= {}", plain_number(written.lower), text);
  return fmt::format("{} <= {}", text, plain_number(written.upper));
}

void tell_riskiest(Account& account, const modern::Model& model,
                   const std::vector<WrittenRow>& rows) {
  constexpr std::size_t kRowsDrawn = 15;
  const WrittenRow& riskiest = *std::ranges::min_element(rows, {}, &WrittenRow::probability);
  account.with("sides", "");
  if (riskiest.can_fail_both_ways()) {
    account.with("below", plain_risk(riskiest.risk_below()))
        .with("above", plain_risk(riskiest.risk_above()))
        .with("sides", account.words("sides"));
  }
  account.with("riskiest", fmt::format("{} ({})", riskiest.name, formula_of(model, riskiest)))
      .with("risk", plain_risk(1 - riskiest.probability))
      .say("risk");
  std::vector<Bar> bars;
  bars.reserve(rows.size());
  for (const WrittenRow& row : rows)
    bars.push_back({row.name, 1 - row.probability, plain_risk(1 - row.probability)});
  std::ranges::stable_sort(bars, std::greater(), &Bar::length);
  bars.resize(std::min(bars.size(), kRowsDrawn));
  account.draw("risk", bars);
}

void tell_rows(Account& account, const std::vector<WrittenRow>& rows) {
  benchmarks::Table table{
      .id = "rows",
      .columns = {"name", "probability", "value", "lower", "upper", "sd", "too low", "too high"},
      .text_columns = 1};
  for (const WrittenRow& row : rows) {
    const bool has_sides = row.can_fail_both_ways();
    table.rows.push_back({row.name, plain_probability(row.probability), plain_number(row.value, 5),
                          plain_number(row.lower, 5), plain_number(row.upper, 5),
                          plain_number(row.sd, 5), has_sides ? plain_risk(row.risk_below()) : "",
                          has_sides ? plain_risk(row.risk_above()) : ""});
  }
  const bool has_sides = std::ranges::any_of(rows, &WrittenRow::can_fail_both_ways);
  account.with("sides", has_sides ? account.words("sides-of-rows") : "")
      .show(without_empty_columns(table));
}

/// A row without a name can be told only by what it asks.
void tell_unnamed_rows(Account& account, const modern::Model& model,
                       const std::vector<WrittenRow>& rows) {
  benchmarks::Table table{.id = "written", .columns = {"name", "row"}, .text_columns = 2};
  for (const WrittenRow& row : rows) {
    if (row.row.name.empty()) table.rows.push_back({row.name, formula_of(model, row)});
  }
  if (!table.rows.empty()) account.show(table);
}

/// The name of the passage that fits what a shortcut gave.
std::string verdict_on_shortcut(Account& account, const modern::Model& model,
                                const modern::Shortcut& shortcut, const Answer& answer) {
  if (shortcut.status == modern::Status::limit) return "shortcut-limit";
  if (shortcut.status != modern::Status::optimal) return "shortcut-fails";
  // The solver's own plans may miss p by this much.
  if (shortcut.plan.probability < answer.p - (1 - answer.p) / 1000) return "shortcut-short";
  if (answer.status != Ending::optimal || !answer.plan) return "shortcut-reaches";
  const double best = answer.plan->objective;
  const double loss = benchmarks::worse_by(model, shortcut.plan.objective, best);
  if (loss <= 1e-4 * std::abs(best - model.constant)) return "shortcut-as-good";
  account.with("loss", plain_number(loss, 4));
  return "shortcut-" + aim_of(model);
}

}  // namespace

void tell_risk(Account& account, const modern::Model& model, const modern::Plan& plan) {
  if (plan.row_probabilities.empty()) return;
  std::vector<WrittenRow> rows;
  rows.reserve(plan.row_probabilities.size());
  for (std::size_t i = 0; i < plan.row_probabilities.size(); ++i) rows.emplace_back(model, plan, i);
  account.say("risk-heading");
  tell_riskiest(account, model, rows);
  tell_rows(account, rows);
  tell_unnamed_rows(account, model, rows);
}

void tell_shortcuts(Account& account, const modern::Model& model, const Answer& answer) {
  if (!answer.shortcuts) return;
  benchmarks::Table table{"shortcuts", "", {"shortcut", "probability", "objective", "status"}, {}};
  std::string verdicts;
  const auto add = [&](const char* passage, const char* label, const modern::Shortcut& shortcut) {
    account.with("shortcut", account.words(passage));
    verdicts += (verdicts.empty() ? "" : " ") +
                account.words(verdict_on_shortcut(account, model, shortcut, answer));
    const bool has_plan = shortcut.status == modern::Status::optimal;
    table.rows.push_back({label, has_plan ? plain_probability(shortcut.plan.probability) : "",
                          has_plan ? plain_number(shortcut.plan.objective) : "",
                          name_of(benchmarks::ending_of(shortcut.status))});
  };
  add("mean_values", "mean values", answer.shortcuts->mean_values);
  add("each_row", "each row at p alone", answer.shortcuts->each_row);
  add("bonferroni", "Bonferroni", answer.shortcuts->bonferroni);
  account.say("shortcuts-heading");
  account.with("verdicts", verdicts).say("shortcuts");
  account.show(without_empty_columns(table));
}

}  // namespace deak72::app
