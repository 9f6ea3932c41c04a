#include "model/answer_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "model/risk_text.hpp"
#include "modern/first_few.hpp"

namespace deak72::app {
namespace {

std::string words_on_data(Account& account, const modern::DataFile& file) {
  const std::string pairs = modern::first_few(file.columns.size(), [&](std::size_t i) {
    const modern::DataFile::Column& column = file.columns[i];
    const std::string name = benchmarks::name_of_row(column.name, i);
    return column.label.empty() ? fmt::format("{} from column {}", name, column.number)
                                : fmt::format("{} from '{}'", name, column.label);
  });
  const std::vector<std::size_t>& lines = file.lines_left_out;
  const std::string numbers =
      modern::first_few(lines.size(), [&](std::size_t i) { return std::to_string(lines[i]); });
  return account.with("rows", counted(file.rows_used, "row"))
      .with("key", file.key)
      .with("data-file", file.file)
      .with("pairs", pairs)
      .with("lines", (lines.size() > 1 ? "lines " : "line ") + numbers)
      .with("left-out", account.words(lines.empty() ? "none-left-out" : "left-out"))
      .words("data");
}

void add_names(Account& account, const modern::Model& model) {
  for (const modern::Variable& variable : model.variables) account.add_name(variable.name);
  for (const modern::Row& row : model.rows) account.add_name(row.name);
  for (const modern::Row& row : model.chance.rows) account.add_name(row.name);
  account.add_name(model.lp_file);
  for (const modern::DataFile& file : model.data) {
    account.add_name(file.file);
    for (const modern::DataFile::Column& column : file.columns) {
      account.add_name(column.name);
      account.add_name(column.label);
    }
  }
}

/// Such as "x = 2, y = 0.5". Of a large plan it names a few of the variables that are not 0.
std::string plan_in_a_line(const modern::Model& model, const modern::Vector& x) {
  constexpr std::size_t kNamedWhole = 6;
  std::vector<std::string> values;
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (x.size() <= kNamedWhole || x[j] != 0)
      values.push_back(fmt::format("{} = {}", model.variables[j].name, plain_number(x[j])));
  }
  if (values.empty()) return "0 for every variable";
  return modern::first_few(values.size(), [&](std::size_t i) { return values[i]; });
}

/// The name of the passage that fits it.
const char* outcome_of(const Answer& answer) {
  if (answer.program) {
    if (!answer.runs) return "not-run";
    return answer.status == Ending::stopped ? "stopped" : "cut-short";
  }
  if (answer.status == Ending::optimal) return "optimal";
  if (!answer.plan) return "no-plan";
  if (!answer.best_probability) return "unproven-plan";
  return answer.status == Ending::infeasible ? "out-of-reach" : "not-reached";
}

void tell_margin(Account& account, const modern::Model& model, const Answer& answer) {
  if (answer.status != Ending::optimal || !answer.marginal_cost) return;
  // One percentage point, unless that is much of the risk that is left.
  const double step = answer.p <= 0.95 ? 0.01 : (1 - answer.p) / 10;
  const double loss = step * std::abs(*answer.marginal_cost);
  if (!std::isfinite(loss)) return;
  account.with("step", plain_number(step, 3))
      .with("loss", plain_number(loss, 3))
      .say(loss == 0 ? "margin-free" : "margin-" + aim_of(model));
}

Fact time_in_1972(const Answer& answer) {
  if (!answer.runs) return {};
  const emulation::Time& time = answer.runs->shown().summary.cdc_seconds;
  return {"1972 time", plain_minutes(time.central),
          fmt::format(" minutes ({} to {})", plain_minutes(time.low), plain_minutes(time.high))};
}

void tell_figures(Account& account, const modern::Model& model, const Answer& answer) {
  const std::string aim = aim_of(model);
  account.list({{"status", name_of(answer.status), ""},
                {"objective", objective_of(answer), ", the plan's " + aim},
                {"bound", plain_number(answer.bound), ", which no plan that reaches p can beat"},
                {"probability", probability_of(answer),
                 fmt::format(" that all chance rows {}hold; {} was asked for",
                             answer.runs ? "truly " : "", answer.p)},
                {"samples held", samples_held_of(answer),
                 ", the share of the samples in which they all hold"},
                {"marginal " + aim, plain_number(answer.marginal_cost, 3),
                 fmt::format(", the change in the {} per unit of p", aim)},
                time_in_1972(answer),
                {"iterations", std::to_string(answer.iterations),
                 fmt::format(", with {} values of the distribution function, in {} s now",
                             answer.evaluations, plain_number(answer.seconds, 2))}});
}

benchmarks::Table trace_table(const std::vector<modern::Iteration>& trace) {
  benchmarks::Table table{"trace", "", {"iteration", "probability", "objective", "bound"}, {}};
  for (const modern::Iteration& step : trace) {
    table.rows.push_back({std::to_string(step.number), plain_probability(step.probability),
                          plain_number(step.objective), plain_number(step.bound)});
  }
  return table;
}

benchmarks::Table trace_table(const std::vector<legacy::Iteration>& trace) {
  benchmarks::Table table{"trace",
                          "",
                          {"iteration", "phase", "estimate", "y", "lambda", "move", "objective",
                           "evaluations", "cdc seconds"},
                          {}};
  for (const legacy::Iteration& step : trace) {
    table.rows.push_back({std::to_string(table.rows.size() + 1), std::to_string(step.phase),
                          plain_number(step.g, 5), plain_number(step.y, 5),
                          plain_number(step.lambda, 5), benchmarks::name_of(step.move),
                          plain_number(step.objective), std::to_string(step.evaluations),
                          plain_number(step.cdc_seconds, 5)});
  }
  return table;
}

}  // namespace

std::string aim_of(const modern::Model& model) {
  return model.sense == modern::Sense::minimize ? "cost" : "gain";
}

Account account_of(const ModelInput& input, const ModelArguments& arguments,
                   const CommonArguments& common) {
  const modern::Model& model = input.model;
  const std::string name = std::filesystem::path(arguments.file).filename().string();
  Account account(!common.json, !arguments.report.empty());
  account.add_name(name);
  add_names(account, model);
  std::string sources;
  if (!model.lp_file.empty()) sources = account.with("lp-file", model.lp_file).words("lp-file");
  for (const modern::DataFile& file : model.data) sources += " " + words_on_data(account, file);
  account.with("file", name)
      .with("aim", aim_of(model))
      .with("seeks", model.sense == modern::Sense::minimize ? "minimises" : "maximises")
      .with("variables", counted(model.variables.size(), "variable"))
      .with("fixed-rows", counted(model.rows.size(), "fixed row"))
      .with("chance-rows", counted(model.chance.rows.size(), "chance row"))
      .with("sources", sources)
      .say("model");
  account.add_notes(input.notes);
  return account;
}

Account& about(Account& account, const Answer& answer) {
  return account.with("program", heading_of(answer))
      .with("p", plain_p(answer.p))
      .with("status", name_of(answer.status))
      .with("why", answer.message.empty() ? "" : ": " + answer.message)
      .with("objective", objective_of(answer))
      .with("probability", probability_of(answer))
      .with("minutes", minutes_of(answer));
}

void tell_outcome(Account& account, const modern::Model& model, const Answer& answer) {
  if (!account.is_read()) return;
  if (answer.plan) account.with("plan", plan_in_a_line(model, answer.plan->x));
  about(account, answer).say(outcome_of(answer));
}

void tell_details(Account& account, const modern::Model& model, const Answer& answer) {
  if (!account.is_read()) return;
  if (answer.plan) {
    tell_figures(account, model, answer);
    tell_margin(account, model, answer);
    tell_plans(account, "plan", model, {{"value", &answer.plan->x}});
    tell_risk(account, model, *answer.plan);
  }
  tell_shortcuts(account, model, answer);
}

void tell_plans(Account& account, const std::string& id, const modern::Model& model,
                const std::vector<PlanColumn>& plans) {
  constexpr std::size_t kShownWhole = 20;
  if (!account.is_read()) return;
  benchmarks::Table table{.id = id, .columns = {"variable"}, .text_columns = 1};
  for (const modern::Variable& variable : model.variables) table.rows.push_back({variable.name});
  for (const auto& [heading, x] : plans) {
    table.columns.push_back(heading);
    for (std::size_t j = 0; j < x->size(); ++j) table.rows[j].push_back(plain_number((*x)[j]));
  }
  const auto is_unused = [](const std::vector<std::string>& row) {
    return std::all_of(row.begin() + 1, row.end(), [](const auto& value) { return value == "0"; });
  };
  const std::size_t zeros =
      table.rows.size() > kShownWhole ? std::erase_if(table.rows, is_unused) : 0;
  account.with("count", counted(zeros, "variable"))
      .with("zeros", zeros > 0 ? account.words("zeros") : "")
      .show(table);
}

void tell_trace(Account& account, const Answer& answer) {
  if (answer.program && !answer.runs) return;
  const benchmarks::Table table =
      answer.runs ? trace_table(answer.runs->shown().summary.trace) : trace_table(answer.trace);
  if (!table.rows.empty()) account.show(without_empty_columns(table));
}

}  // namespace deak72::app
