#include "engines/answer.hpp"

#include <fmt/format.h>

namespace deak72::benchmarks {
namespace {

const char* name_of(modern::Status status) {
  constexpr std::array kNames{"optimal", "infeasible", "unbounded", "limit"};
  return kNames[static_cast<int>(status)];
}

const char* name_of(legacy::Status status) {
  constexpr std::array kNames{"stopped", "limit", "infeasible", "unbounded", "fault"};
  return kNames[static_cast<int>(status)];
}

const char* name_of(legacy::Move move) {
  constexpr std::array kNames{"to a fixed row", "to the surface", "in fine steps", "back by q_min",
                              "none"};
  return kNames[static_cast<int>(move)];
}

Json by_name(const modern::Model& model, const modern::Vector& x) {
  // Appended directly: the names differ, and inserting would search them all each time.
  Json::object_t values;
  values.reserve(x.size());
  for (std::size_t j = 0; j < x.size(); ++j) values.push_back({model.variables[j].name, x[j]});
  return values;
}

Json rows_of(const modern::Model& model, const modern::Plan& plan) {
  Json rows = Json::array();
  for (std::size_t i = 0; i < plan.row_probabilities.size(); ++i) {
    const modern::Row& row = model.chance.rows[i];
    rows.push_back({{"name", name_of_row(row.name, i)},
                    {"value", row.value_at(plan.x)},
                    {"lower", row.lower},
                    {"upper", row.upper},
                    {"sd", std::sqrt(model.chance.covariance[i][i])},
                    {"probability", plan.row_probabilities[i]}});
  }
  return rows;
}

void add_checks(const modern::Plan& plan, Json& json) {
  json["max_violation"] = plan.max_violation;
  if (plan.samples_held) json["samples_held"] = *plan.samples_held;
}

/// The clock's accounts are in FORTRAN's time, so they are scaled to that of the program's
/// language.
Json profile_of(const legacy::Summary& summary) {
  // In the order of legacy::Routine.
  constexpr std::array kRoutines{"main program",   "set-up",         "one-dimensional normal",
                                 "drawing points", "quadratic form", "exponential",
                                 "gradient",       "simplex method", "step search"};
  const double booked = seconds(summary.clock.total()).central;
  const double factor = booked > 0 ? summary.cdc_seconds.central / booked : 0;
  Json profile = Json::array();
  for (std::size_t i = 0; i < kRoutines.size(); ++i) {
    const double own = seconds_in(summary.clock, static_cast<legacy::Routine>(i)).central;
    profile.push_back({{"routine", kRoutines[i]}, {"cdc_seconds", factor * own}});
  }
  return profile;
}

Json shortcut_json(const modern::Shortcut& shortcut) {
  Json json{{"status", name_of(shortcut.status)}};
  if (shortcut.status != modern::Status::optimal) return json;
  json["objective"] = shortcut.plan.objective;
  json["probability"] = shortcut.plan.probability;
  add_checks(shortcut.plan, json);
  return json;
}

}  // namespace

Json to_json(const modern::Model& model, const modern::Summary& summary, double seconds) {
  Json json{{"status", name_of(summary.status)}, {"p", model.chance.probability}};
  if (!summary.message.empty()) json["message"] = summary.message;
  for (const char* key : {"objective", "bound", "x", "probability", "probability_error"})
    json[key] = nullptr;
  if (summary.bound) json["bound"] = *summary.bound;
  if (summary.best_probability) json["best_probability"] = *summary.best_probability;
  if (summary.plan) {
    json["objective"] = summary.plan->objective;
    json["x"] = by_name(model, summary.plan->x);
    json["probability"] = summary.plan->probability;
    json["probability_error"] = summary.plan->probability_error;
    add_checks(*summary.plan, json);
    json["rows"] = rows_of(model, *summary.plan);
    if (!summary.best_probability) json["marginal_cost"] = summary.marginal_cost;
    if (summary.marginal_cost_is_rough) json["marginal_cost_is_rough"] = true;
  }
  if (summary.shortcuts) {
    json["shortcuts"] = {{"mean_values", shortcut_json(summary.shortcuts->mean_values)},
                         {"each_row", shortcut_json(summary.shortcuts->each_row)},
                         {"bonferroni", shortcut_json(summary.shortcuts->bonferroni)}};
  }
  json["iterations"] = summary.iterations;
  json["evaluations"] = summary.evaluations;
  json["seconds"] = seconds;
  add_data(model, json);
  return json;
}

Json to_json(const modern::Model& model, const Run& run) {
  const legacy::Summary& summary = run.summary;
  Json json{{"status", name_of(summary.status)}, {"p", model.chance.probability}};
  if (!summary.message.empty()) json["message"] = summary.message;
  const modern::Plan& plan = run.plan;
  json.update({{"objective", summary.objective},
               {"x", by_name(model, summary.x)},
               {"probability", plan.probability},
               {"probability_error", plan.probability_error},
               {"true_probability", plan.probability},
               {"rows", rows_of(model, plan)},
               {"iterations", run.iterations},
               {"evaluations", summary.counts.evaluations},
               {"points", summary.counts.points},
               {"cdc_seconds", summary.cdc_seconds.central},
               {"cdc_seconds_low", summary.cdc_seconds.low},
               {"cdc_seconds_high", summary.cdc_seconds.high},
               {"profile", profile_of(summary)},
               {"seconds", run.host_seconds}});
  add_checks(plan, json);
  add_data(model, json);
  return json;
}

Json each_run_of(const Ensemble& ensemble) {
  Json json = Json::array();
  for (const Run& run : ensemble.runs) {
    json.push_back({{"seed", run.seed},
                    {"status", name_of(run.summary.status)},
                    {"objective", run.summary.objective},
                    {"true_probability", run.true_probability},
                    {"cdc_seconds", run.summary.cdc_seconds.central},
                    {"iterations", run.iterations}});
  }
  return json;
}

Json to_json(const std::vector<modern::Iteration>& trace) {
  Json json = Json::array();
  for (const modern::Iteration& step : trace) {
    json.push_back({{"iteration", step.number},
                    {"objective", step.objective},
                    {"bound", step.bound},
                    {"probability", step.probability}});
  }
  return json;
}

Json to_json(const std::vector<legacy::Iteration>& trace) {
  Json json = Json::array();
  for (const legacy::Iteration& step : trace) {
    json.push_back({{"iteration", json.size() + 1},
                    {"phase", step.phase},
                    {"estimate", step.g},
                    {"y", step.y},
                    {"lambda", step.lambda},
                    {"move", name_of(step.move)},
                    {"objective", step.objective},
                    {"evaluations", step.evaluations},
                    {"cdc_seconds", step.cdc_seconds},
                    {"x", step.x}});
  }
  return json;
}

std::string name_of_row(const std::string& name, std::size_t index) {
  return name.empty() ? fmt::format("row {}", index + 1) : name;
}

void add_data(const modern::Model& model, Json& answer) {
  for (const modern::DataFile& file : model.data) {
    Json columns = Json::object();
    for (std::size_t i = 0; i < file.columns.size(); ++i) {
      const modern::DataFile::Column& column = file.columns[i];
      columns[name_of_row(column.name, i)] =
          column.label.empty() ? Json(column.number) : Json(column.label);
    }
    answer["data"].push_back({{"file", file.file},
                              {"key", file.key},
                              {"columns", columns},
                              {"rows_used", file.rows_used},
                              {"lines_left_out", file.lines_left_out}});
  }
}

}  // namespace deak72::benchmarks
