#include "output/results_json.hpp"

#include "engines/answer.hpp"

#include "explain/clues.hpp"

namespace deak72::benchmarks {
namespace {

constexpr int kFormatVersion = 1;

Json spread_json(const std::vector<double>& values) {
  return {
      {"q05", quantile(values, 0.05)}, {"median", median(values)}, {"q95", quantile(values, 0.95)}};
}

Json to_json(const Ensemble& ensemble) {
  const auto middle = [&](const std::function<double(const Run&)>& figure) {
    return median(ensemble.each(figure));
  };
  return {{"runs", ensemble.runs.size()},
          {"infeasible_share", ensemble.infeasible_share().value},
          {"stopped_share", ensemble.stopped_share().value},
          {"objective", spread_json(ensemble.objectives())},
          {"true_probability", spread_json(ensemble.each(&Run::true_probability))},
          {"cdc_minutes", spread_json(ensemble.cdc_minutes())},
          {"median_cdc_minutes_low",
           middle([](auto& run) { return run.summary.cdc_seconds.low / 60; })},
          {"median_cdc_minutes_high",
           middle([](auto& run) { return run.summary.cdc_seconds.high / 60; })},
          {"median_iterations", middle(&Run::iterations)},
          {"median_evaluations", middle([](auto& run) { return run.summary.counts.evaluations; })},
          {"median_points", middle([](auto& run) { return run.summary.counts.points; })},
          {"x1", spread_json(ensemble.each([](auto& run) { return run.summary.x[0]; }))},
          {"x2", spread_json(ensemble.each([](auto& run) { return run.summary.x[1]; }))}};
}

Json first_run_json(const Run& run, std::uint64_t seed) {
  return {{"first_run",
           {{"seed", seed},
            {"x", run.summary.x},
            {"objective", run.summary.objective},
            {"true_probability", run.true_probability},
            {"cdc_minutes", run.summary.cdc_seconds.central / 60},
            {"stopped", run.summary.status == legacy::Status::stopped}}}};
}

Json to_json(const FirstRuns& row) {
  return {{"p", row.paper.p},
          {"r", row.paper.r},
          {"paper",
           {{"x", row.paper.x},
            {"objective", row.paper.objective},
            {"true_probability", row.probability_at_paper_point}}},
          {"modern", {{"x", row.modern.x}, {"objective", row.modern.objective}}},
          {"legacy",
           {{"algol", first_run_json(row.algol, row.seed)},
            {"fortran", first_run_json(row.fortran, row.seed)}}}};
}

Json to_json(const FirstRuns& first, const OptimumRow& repeated) {
  Json row = to_json(first);
  row["legacy"]["algol"].update(to_json(repeated.algol));
  row["legacy"]["fortran"].update(to_json(repeated.fortran));
  return row;
}

void add_what_is_assumed(const Settings& settings, Json& json) {
  if (settings.assume.empty()) return;
  json["assume"] = settings.assume;
  const Start start = Assumed().with_each(settings.assume).start();
  if (start.first_table != start.second_table)
    json["starts"] = {start.first_table, start.second_table};
}

Json to_json(const Judgement& judgement) {
  Json figures = Json::array();
  for (const Uncertain& figure : judgement.evidence.figures)
    figures.push_back({{"value", figure.value}, {"low", figure.low}, {"high", figure.high}});
  Json readings = Json::array();
  for (const Reading& reading : judgement.readings)
    readings.push_back({{"reading", reading.reading},
                        {"measured", reading.measured},
                        {"verdict", name_of(reading.verdict)}});
  Json changes = Json::array();
  for (const Dependence& change : judgement.dependences)
    changes.push_back({{"assumption", change.assumption},
                       {"alternative", change.alternative},
                       {"verdict", name_of(change.verdict)}});
  return {{"id", judgement.claim->id},
          {"paper", judgement.claim->paper},
          {"measured", judgement.evidence.measured},
          {"rule", judgement.claim->rule.text},
          {"verdict", name_of(judgement.verdict)},
          {"marginal", judgement.marginal},
          {"figures", figures},
          {"caveat", judgement.claim->caveat},
          {"readings", readings},
          {"rests_on", judgement.rests_on()},
          {"changes", changes},
          {"group", name_of(judgement.claim->group)},
          {"title", judgement.claim->title},
          {"stated", judgement.claim->stated},
          {"found", judgement.evidence.found},
          {"strictest", name_of(judgement.strictest)},
          {"turns_on", judgement.turns_on}};
}

Json to_json(const Explanation& explanation) {
  return {{"id", explanation.id},
          {"setting", explanation.label},
          {"free_parameters", explanation.free_parameters},
          {"p_value", explanation.p_value.value},
          {"log_likelihood", explanation.log_likelihood.value},
          {"recovered_share", explanation.recovered_share},
          {"false_alarm_share", explanation.false_alarms},
          {"trials", explanation.trials.printable.size()},
          {"fresh_tables", explanation.fresh_tables},
          {"rise_share", Clues(explanation.trials).rises_at_every_step}};
}

Json to_json(const Section& section, const Material& material) {
  Json json{{"id", section.id},
            {"finding", sentence("finding-" + section.id, material)},
            {"tables", Json::array()}};
  // These sections' tables are in the file already, as numbers.
  if (section.id == "optima" || section.id == "claims") return json;
  for (const Table& table : section.tables) {
    json["tables"].push_back({{"id", table.id},
                              {"caption", material.tables.at(table.id).caption},
                              {"columns", table.columns},
                              {"rows", table.rows}});
  }
  return json;
}

}  // namespace

std::string tables_json(const std::vector<FirstRuns>& rows, const std::vector<OptimumRow>& repeated,
                        const Settings& settings) {
  Json json{{"format", kFormatVersion}, {"seed", settings.seed}};
  if (!repeated.empty()) json["runs"] = settings.runs;
  for (std::size_t i = 0; i < rows.size(); ++i)
    json["tables"].push_back(repeated.empty() ? to_json(rows[i]) : to_json(rows[i], repeated[i]));
  add_what_is_assumed(settings, json);
  return json.dump(2) + "\n";
}

std::string results_json(Lab& lab, const std::vector<Judgement>& judgements,
                         const std::vector<Section>& sections, const Material& material) {
  const Settings& settings = lab.settings;
  Json results{{"format", kFormatVersion},
               {"seed", settings.seed},
               {"runs", settings.runs},
               {"tables", Json::array()}};
  if (lab.has_optima()) {
    for (std::size_t i = 0; i < kPublished.size(); ++i)
      results["tables"].push_back(to_json(lab.first_runs()[i], lab.optima()[i]));
  }
  for (const Judgement& judgement : judgements) results["claims"].push_back(to_json(judgement));
  for (const Section& section : sections) results["study"].push_back(to_json(section, material));
  results["explanations"] = Json::array();
  if (settings.only.empty()) {
    for (const Explanation& explanation : lab.explanations())
      results["explanations"].push_back(to_json(explanation));
  }
  add_what_is_assumed(settings, results);
  return results.dump(2) + "\n";
}

}  // namespace deak72::benchmarks
