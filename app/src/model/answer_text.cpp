#include "model/answer_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "model/figures.hpp"
#include "modern/first_few.hpp"

namespace deak72::app {
namespace {

std::string counted(std::size_t count, const char* noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

void tell_data(Account& account, const modern::DataFile& file) {
  const std::string pairs = modern::first_few(file.columns.size(), [&](std::size_t i) {
    const modern::DataFile::Column& column = file.columns[i];
    const std::string name = benchmarks::name_of_row(column.name, i);
    return column.label.empty() ? fmt::format("{} from column {}", name, column.number)
                                : fmt::format("{} from '{}'", name, column.label);
  });
  const std::vector<std::size_t>& lines = file.lines_left_out;
  const std::string numbers =
      modern::first_few(lines.size(), [&](std::size_t i) { return std::to_string(lines[i]); });
  account.with("rows", counted(file.rows_used, "row"))
      .with("key", file.key)
      .with("data-file", file.file)
      .with("pairs", pairs)
      .with("lines", (lines.size() > 1 ? "lines " : "line ") + numbers)
      .with("left-out", account.words(lines.empty() ? "none-left-out" : "left-out"))
      .say("data");
}

/// Such as "x = 2, y = 0.5". Of a large plan it names a few of the variables that are not 0.
std::string plan_in_a_line(const Json& x) {
  constexpr std::size_t kNamedWhole = 6;
  std::vector<std::string> values;
  for (const auto& [name, value] : x.items()) {
    if (x.size() <= kNamedWhole || value != 0)
      values.push_back(fmt::format("{} = {}", name, plain_number(value)));
  }
  if (values.empty()) return "0 for every variable";
  return modern::first_few(values.size(), [&](std::size_t i) { return values[i]; });
}

/// The name of the passage that fits it.
const char* outcome_of(const std::string& engine, const Json& answer) {
  if (engine != "modern") {
    if (!answer.contains("cdc_seconds")) return "not-run";
    return answer["status"] == "stopped" ? "stopped" : "cut-short";
  }
  if (answer["status"] == "optimal") return "optimal";
  if (answer["x"].is_null()) return "no-plan";
  if (!answer.contains("best_probability")) return "unproven-plan";
  return answer["status"] == "infeasible" ? "out-of-reach" : "not-reached";
}

void tell_margin(Account& account, const modern::Model& model, const Json& answer) {
  if (answer["status"] != "optimal" || cell(answer, "marginal_cost").empty()) return;
  // One percentage point, unless that is much of the risk that is left.
  const double p = answer["p"];
  const double step = p <= 0.95 ? 0.01 : (1 - p) / 10;
  const double loss = step * std::abs(answer["marginal_cost"].get<double>());
  account.with("step", plain_number(step, 3))
      .with("loss", plain_number(loss, 3))
      .say(loss == 0 ? "margin-free" : "margin-" + aim_of(model));
}

}  // namespace

std::string aim_of(const modern::Model& model) {
  return model.sense == modern::Sense::minimize ? "cost" : "gain";
}

double worse_by(const modern::Model& model, double objective, double best) {
  return model.sense == modern::Sense::minimize ? objective - best : best - objective;
}

Account account_of(const ModelInput& input, const ModelArguments& arguments,
                   const CommonArguments& common) {
  const modern::Model& model = input.model;
  Account account(!common.json, !arguments.report.empty());
  account.with("file", std::filesystem::path(arguments.file).filename().string())
      .with("aim", aim_of(model))
      .with("seeks", model.sense == modern::Sense::minimize ? "minimises" : "maximises")
      .with("variables", counted(model.variables.size(), "variable"))
      .with("fixed-rows", counted(model.rows.size(), "fixed row"))
      .with("chance-rows", counted(model.chance.rows.size(), "chance row"))
      .say("model");
  if (!model.lp_file.empty()) account.with("lp-file", model.lp_file).say("lp-file");
  for (const modern::DataFile& file : model.data) tell_data(account, file);
  account.add_notes(input.notes);
  return account;
}

void tell_outcome(Account& account, const std::string& engine, const Json& answer) {
  if (!account.is_read()) return;
  for (const char* key : {"status", "objective", "probability", "message", "runs"})
    account.with(key, cell(answer, key));
  account.with("program", engine == "algol" ? "ALGOL" : "FORTRAN")
      .with("why", answer.contains("message") ? ": " + cell(answer, "message") : "")
      .with("plan", plan_in_a_line(answer.value("x", Json())))
      .with("minutes", plain_minutes(answer.value("cdc_seconds", 0.0)))
      .with("median", plain_minutes(answer.value("median_cdc_seconds", 0.0)))
      .with("time", account.words(answer.value("runs", 1) > 1 ? "time-of-runs" : "time-of-run"))
      .say(outcome_of(engine, answer));
}

void tell_of_bound(Account& account, const Json& answers) {
  constexpr double kJustShort = 0.05;
  const auto is_near = [](const Json& answer) {
    return answer.contains("cdc_seconds") &&
           std::abs(answer["probability"].get<double>() - answer["p"].get<double>()) < kJustShort;
  };
  if (std::ranges::any_of(answers, is_near)) account.say("beats-bound");
}

void tell_figures(Account& account, const modern::Model& model, const Json& answer) {
  if (answer["x"].is_null()) return;
  const std::string aim = aim_of(model);
  const bool is_of_1972 = answer.contains("cdc_seconds");
  account.list({{"status", cell(answer, "status"), ""},
                {"objective", cell(answer, "objective"), ", the plan's " + aim},
                {"bound", cell(answer, "bound"), ", which no plan that reaches p can beat"},
                {"probability", cell(answer, "probability"),
                 fmt::format(" that all chance rows {}hold; {} was asked for",
                             is_of_1972 ? "truly " : "", cell(answer, "p"))},
                {"samples held", cell(answer, "samples_held", 4),
                 ", the share of the samples in which they all hold"},
                {"marginal " + aim, cell(answer, "marginal_cost", 3),
                 fmt::format(", the change in the {} per unit of p", aim)},
                {"1972 time", cell(answer, "cdc_seconds", 4),
                 fmt::format(" s ({} to {})", cell(answer, "cdc_seconds_low", 4),
                             cell(answer, "cdc_seconds_high", 4))},
                {"iterations", cell(answer, "iterations"),
                 fmt::format(", with {} values of the distribution function, in {} s now",
                             cell(answer, "evaluations"), cell(answer, "seconds", 2))}});
  tell_margin(account, model, answer);
}

void tell_plans(Account& account, const modern::Model& model, const Json& answers) {
  constexpr std::size_t kShownWhole = 20;
  benchmarks::Table table{answers.size() > 1 ? "plans" : "plan", "", {"variable"}, {}};
  for (const modern::Variable& variable : model.variables) table.rows.push_back({variable.name});
  for (const auto& [heading, answer] : answers.items()) {
    if (!answer.contains("x") || answer["x"].empty()) continue;
    table.columns.push_back(heading);
    for (std::size_t j = 0; const Json& value : answer["x"])
      table.rows[j++].push_back(plain_number(value));
  }
  if (table.columns.size() == 1) return;
  const auto is_unused = [](const std::vector<std::string>& row) {
    return std::all_of(row.begin() + 1, row.end(), [](const auto& value) { return value == "0"; });
  };
  const std::size_t zeros =
      table.rows.size() > kShownWhole ? std::erase_if(table.rows, is_unused) : 0;
  account.with("count", counted(zeros, "variable"))
      .with("zeros", zeros > 0 ? account.words("zeros") : "")
      .show(table);
}

void tell_profiles(Account& account, const Json& answers) {
  benchmarks::Table table{"profile", "", {"routine"}, {}};
  for (const auto& [heading, answer] : answers.items()) {
    if (!answer.contains("profile")) continue;
    table.columns.insert(table.columns.end(), {heading + " seconds", "%"});
    const double total = answer["cdc_seconds"];
    Json routines = answer["profile"];
    routines.push_back({{"routine", "in all"}, {"cdc_seconds", total}});
    table.rows.resize(routines.size());
    for (std::size_t i = 0; i < routines.size(); ++i) {
      const double seconds = routines[i]["cdc_seconds"];
      std::vector<std::string>& row = table.rows[i];
      if (row.empty()) row.push_back(cell(routines[i], "routine"));
      row.push_back(fmt::format("{:.1f}", seconds));
      row.push_back(total > 0 ? fmt::format("{:.1f}", 100 * seconds / total) : "");
    }
  }
  if (!table.rows.empty()) account.show(table);
}

void tell_trace(Account& account, const Json& answer) {
  if (!answer.contains("trace") || answer["trace"].empty()) return;
  account.show(table_of("trace", answer["trace"],
                        {"iteration", "probability", "phase", "estimate", "y", "lambda", "move",
                         "objective", "bound", "evaluations", "cdc_seconds"}));
}

}  // namespace deak72::app
