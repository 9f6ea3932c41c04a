#include "engines/json.hpp"

#include <fmt/format.h>

#include <cmath>

namespace deak72::benchmarks {
namespace {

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

Json shortcut_json(const modern::Shortcut& shortcut) {
  Json json{{"status", name_of(ending_of(shortcut.status))}};
  if (shortcut.status != modern::Status::optimal) return json;
  json["objective"] = shortcut.plan.objective;
  json["probability"] = shortcut.plan.probability;
  add_checks(shortcut.plan, json);
  return json;
}

Json each_run_of(const Ensemble& ensemble) {
  Json json = Json::array();
  for (const Run& run : ensemble.runs) {
    json.push_back({{"seed", run.seed},
                    {"status", name_of(ending_of(run.summary.status))},
                    {"objective", run.summary.objective},
                    {"true_probability", run.true_probability},
                    {"cdc_seconds", run.summary.cdc_seconds.central},
                    {"iterations", run.iterations}});
  }
  return json;
}

Json trace_json(const std::vector<modern::Iteration>& trace) {
  Json json = Json::array();
  for (const modern::Iteration& step : trace) {
    json.push_back({{"iteration", step.number},
                    {"objective", step.objective},
                    {"bound", step.bound},
                    {"probability", step.probability}});
  }
  return json;
}

Json trace_json(const std::vector<legacy::Iteration>& trace) {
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

Json context_json(const RunContext& context) {
  Json json{{"estimator", names_of(context.estimator).name},
            {"theta", context.choices.theta},
            {"points", context.choices.points},
            {"start_objective", context.start_objective}};
  if (!context.optimum) return json;
  const KnownOptimum& optimum = *context.optimum;
  json["optimal_objective"] = optimum.objective;
  json["optimal_probability"] = optimum.probability;
  if (std::isfinite(optimum.marginal_cost)) json["marginal_cost"] = optimum.marginal_cost;
  if (!optimum.trial_estimates.empty()) json["trial_estimates"] = optimum.trial_estimates;
  return json;
}

void add_todays_fields(const modern::Model& model, const Answer& answer, Json& json) {
  for (const char* key : {"objective", "bound", "x", "probability", "probability_error"})
    json[key] = nullptr;
  if (answer.bound) json["bound"] = *answer.bound;
  if (answer.best_probability) json["best_probability"] = *answer.best_probability;
  if (answer.plan) {
    const modern::Plan& plan = *answer.plan;
    json["objective"] = plan.objective;
    json["x"] = by_name(model, plan.x);
    json["probability"] = plan.probability;
    json["probability_error"] = plan.probability_error;
    add_checks(plan, json);
    json["rows"] = rows_of(model, plan);
  }
  if (answer.marginal_cost) json["marginal_cost"] = *answer.marginal_cost;
  if (answer.marginal_cost_is_rough) json["marginal_cost_is_rough"] = true;
  if (answer.shortcuts) {
    json["shortcuts"] = {{"mean_values", shortcut_json(answer.shortcuts->mean_values)},
                         {"each_row", shortcut_json(answer.shortcuts->each_row)},
                         {"bonferroni", shortcut_json(answer.shortcuts->bonferroni)}};
  }
  json["iterations"] = answer.iterations;
  json["evaluations"] = answer.evaluations;
  json["seconds"] = answer.seconds;
}

void add_fields_of_run(const modern::Model& model, const Run& run, Json& json) {
  const legacy::Summary& summary = run.summary;
  const modern::Plan& plan = run.plan;
  Json profile = Json::array();
  for (const auto& [routine, cdc_seconds] : profile_of(run))
    profile.push_back({{"routine", routine}, {"cdc_seconds", cdc_seconds}});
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
               {"profile", profile},
               {"seconds", run.host_seconds}});
  add_checks(plan, json);
}

void add_spread(const LegacyRuns& runs, Json& json) {
  const Ensemble& ensemble = runs.ensemble;
  const modern::Vector objectives = ensemble.objectives();
  json.update({{"runs", objectives.size()},
               {"objective_q05", quantile(objectives, 0.05)},
               {"objective_q95", quantile(objectives, 0.95)},
               {"median_cdc_seconds", 60 * median(ensemble.cdc_minutes())},
               {"infeasible_share", ensemble.infeasible_share().value},
               {"stopped_share", ensemble.stopped_share().value},
               {"seed", runs.shown().seed},
               {"each_run", each_run_of(ensemble)}});
}

/// All but the trace and the notes.
Json fields_of(const modern::Model& model, const Answer& answer, bool with_spread) {
  if (answer.status == Ending::not_covered || answer.status == Ending::no_start)
    return {{"status", name_of(answer.status)}, {"message", answer.message}};
  Json json{{"status", name_of(answer.status)}, {"p", answer.p}};
  if (!answer.message.empty()) json["message"] = answer.message;
  if (answer.runs) {
    add_fields_of_run(model, answer.runs->shown(), json);
  } else {
    add_todays_fields(model, answer, json);
  }
  add_data(model, json);
  if (!answer.runs) return json;
  if (with_spread) add_spread(*answer.runs, json);
  json["context"] = context_json(answer.runs->context);
  return json;
}

modern::Notes one_after_the_other(modern::Notes first, const modern::Notes& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

Json to_json(const modern::Model& model, const Answer& answer, const modern::Notes& readers_notes,
             bool with_trace) {
  Json json = fields_of(model, answer, false);
  if (with_trace && answer.runs) json["trace"] = trace_json(answer.runs->shown().summary.trace);
  if (with_trace && !answer.program) json["trace"] = trace_json(answer.trace);
  json["notes"] = one_after_the_other(readers_notes, notes_on(model, answer));
  return json;
}

Json to_json(const modern::Model& model, const Comparison& comparison,
             const modern::Notes& readers_notes) {
  Json json{{"p", comparison.today.p}};
  modern::Notes all_notes = readers_notes;
  for (const Answer* answer : comparison.all()) {
    const char* const engine = engine_of(*answer);
    const modern::Notes own = notes_on(model, *answer);
    json[engine] = fields_of(model, *answer, true);
    json[engine]["notes"] = one_after_the_other(readers_notes, own);
    for (const std::string& note : own) all_notes.push_back(fmt::format("{}: {}", engine, note));
  }
  json["notes"] = all_notes;
  add_data(model, json);
  return json;
}

}  // namespace deak72::benchmarks
