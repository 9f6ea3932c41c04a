#include "model/comparison_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/answer_text.hpp"
#include "model/figures.hpp"
#include "model/risk_text.hpp"

namespace deak72::app {
namespace {

/// A table with a column for each answer, which is filled one figure at a time.
class SideBySide {
 public:
  SideBySide(const char* id, const Json& answers) : answers_(answers), table_{id, "", {""}, {}} {
    for (const auto& column : answers.items()) table_.columns.push_back(column.key());
  }

  /// A figure that no answer has is left out.
  void add(const char* label, const std::function<std::string(const Json&)>& figure) {
    std::vector<std::string> row{label};
    for (const Json& answer : answers_) row.push_back(figure(answer));
    if (std::any_of(row.begin() + 1, row.end(), [](const auto& text) { return !text.empty(); }))
      table_.rows.push_back(row);
  }

  void add_field(const char* label, const char* key, int digits = 7) {
    add(label, [&](const Json& answer) { return cell(answer, key, digits); });
  }

  void add_minutes(const char* label, const char* key) {
    add(label,
        [&](const Json& answer) { return answer.contains(key) ? plain_minutes(answer[key]) : ""; });
  }

  const benchmarks::Table& table() const { return table_; }

 private:
  const Json& answers_;
  benchmarks::Table table_;
};

benchmarks::Table engines_table(const Json& answers) {
  SideBySide engines("engines", answers);
  engines.add_field("status", "status");
  engines.add_field("objective", "objective");
  engines.add_field("bound", "bound");
  engines.add_field("true probability", "probability");
  engines.add_field("samples held", "samples_held", 4);
  engines.add_field("iterations", "iterations");
  engines.add_field("evaluations", "evaluations");
  engines.add_minutes("minutes in 1972", "cdc_seconds");
  engines.add_field("seconds now", "seconds", 2);
  engines.add_field("seed of the run", "seed");
  return engines.table();
}

double quantile_of_runs(const Json& answer, const char* key, double level) {
  std::vector<double> values;
  for (const Json& run : answer["each_run"]) values.push_back(run[key]);
  return benchmarks::quantile(values, level);
}

benchmarks::Table spread_table(const Json& programs) {
  SideBySide spread("spread", programs);
  const auto add_probability = [&](const char* label, double level) {
    spread.add(label, [&](const Json& answer) {
      return plain_probability(quantile_of_runs(answer, "true_probability", level));
    });
  };
  const auto add_share = [&](const char* label, const char* key) {
    spread.add(label, [&](const Json& answer) {
      return fmt::format("{:.0f}", 100 * answer[key].get<double>());
    });
  };
  spread.add_field("number of runs", "runs");
  spread.add("median objective", [](const Json& answer) {
    return plain_number(quantile_of_runs(answer, "objective", 0.5));
  });
  spread.add_field("  5 % of runs are below", "objective_q05");
  spread.add_field("  5 % of runs are above", "objective_q95");
  add_probability("median true probability", 0.5);
  add_probability("  the lowest", 0);
  add_probability("  the highest", 1);
  add_share("% of runs below p", "infeasible_share");
  add_share("% that stopped by themselves", "stopped_share");
  spread.add_minutes("median minutes in 1972", "median_cdc_seconds");
  return spread.table();
}

benchmarks::Ink ink_of(const std::string& heading) {
  using benchmarks::Ink;
  return heading == "today" ? Ink::black : heading == "ALGOL" ? Ink::blue : Ink::orange;
}

benchmarks::Chart paths_chart(const modern::Model& model, const Json& answers) {
  constexpr std::size_t kMostMarked = 60;
  // At least this long, the axis has ticks at whole iterations.
  constexpr double kShortestAxis = 6;
  benchmarks::Chart chart{"paths", "", {"iteration", false, 0, kShortestAxis}, {aim_of(model)}, {}};
  for (const auto& [heading, answer] : answers.items()) {
    benchmarks::Series path{heading, ink_of(heading), benchmarks::Stroke::solid, true, {}};
    for (const Json& step : answer.value("trace", Json())) {
      if (!cell(step, "objective").empty())
        path.points.push_back({step["iteration"], step["objective"]});
    }
    if (path.points.empty()) continue;
    path.markers = path.points.size() <= kMostMarked;
    chart.x.to = std::max(chart.x.to, 1.05 * path.points.back().x);
    chart.series.push_back(path);
  }
  return chart;
}

benchmarks::Chart runs_chart(const modern::Model& model, const Json& answers) {
  const double asked = 100 * model.chance.probability;
  benchmarks::Chart chart{
      "runs", "", {"true probability (%)", false, asked, asked}, {aim_of(model)}, {}};
  for (const auto& [heading, answer] : answers.items()) {
    benchmarks::Series ends{heading, ink_of(heading), benchmarks::Stroke::none, true, {}};
    for (const Json& run : answer.value("each_run", Json()))
      ends.points.push_back({100 * run["true_probability"].get<double>(), run["objective"]});
    if (answer["status"] == "optimal")
      ends.points.push_back({100 * answer["probability"].get<double>(), answer["objective"]});
    for (const benchmarks::Point& end : ends.points) {
      chart.x.from = std::min(chart.x.from, end.x);
      chart.x.to = std::max(chart.x.to, end.x);
    }
    // Today's comes first in the table, and is drawn last so that nothing hides it.
    if (!ends.points.empty()) chart.series.insert(chart.series.begin(), ends);
  }
  const double margin = std::max(0.06 * (chart.x.to - chart.x.from), 0.5);
  chart.x.from -= margin;
  chart.x.to += margin;
  return chart;
}

}  // namespace

void tell_comparison(Account& account, const modern::Model& model, const Json& result,
                     const modern::Notes& notes, bool with_profile) {
  if (!account.is_read()) return;
  const Json& today = result["modern"];
  Json programs = Json::object();
  for (const auto& [engine, heading] : {std::pair{"algol", "ALGOL"}, {"fortran", "FORTRAN"}}) {
    if (result[engine].contains("each_run")) programs[heading] = result[engine];
  }
  Json answers{{"today", today}};
  answers.update(programs);
  if (!programs.empty()) {
    account.show(engines_table(answers));
    tell_of_bound(account, programs);
    tell_plans(account, model, answers);
  }
  account.add_notes(notes);
  if (!programs.empty()) {
    if (const benchmarks::Chart paths = paths_chart(model, answers); !paths.series.empty())
      account.draw(paths);
    account.show(spread_table(programs));
    account.draw(runs_chart(model, answers));
    if (with_profile) tell_profiles(account, programs);
  }
  if (!today["x"].is_null()) account.say("today-heading");
  tell_figures(account, model, today);
  if (programs.empty()) tell_plans(account, model, {{"value", today}});
  tell_risk(account, model, today);
  tell_shortcuts(account, model, today);
}

}  // namespace deak72::app
