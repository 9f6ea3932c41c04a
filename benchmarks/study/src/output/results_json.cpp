#include "output/results_json.hpp"

#include "engines/json.hpp"
#include "output/essay.hpp"

namespace deak72::benchmarks {
namespace {

constexpr int kFormatVersion = 2;

Json spread_json(const std::vector<double>& values) {
  return {
      {"q05", quantile(values, 0.05)}, {"median", median(values)}, {"q95", quantile(values, 0.95)}};
}

Json spread_of_runs(const PricedRuns& runs, double p) {
  return {
      {"runs", runs.size()},
      {"infeasible_share", infeasible_share(runs, p)},
      {"stopped_share", share_of(runs, &PricedRun::stopped).value},
      {"objective", spread_json(each(runs, &PricedRun::objective))},
      {"true_probability", spread_json(each(runs, &PricedRun::true_probability))},
      {"cdc_minutes", spread_json(each(runs, minutes_of))},
      {"median_cdc_minutes_low", median_of(runs, [](auto& run) { return run.seconds.low / 60; })},
      {"median_cdc_minutes_high", median_of(runs, [](auto& run) { return run.seconds.high / 60; })},
      {"median_iterations", median_of(runs, &PricedRun::iterations)},
      {"median_evaluations", median_of(runs, [](auto& run) { return run.counts.evaluations; })},
      {"median_points", median_of(runs, [](auto& run) { return run.counts.points; })},
      {"x1", spread_json(each(runs, [](auto& run) { return run.x[0]; }))},
      {"x2", spread_json(each(runs, [](auto& run) { return run.x[1]; }))}};
}

Json to_json(const OptimumRow& row, bool with_spread) {
  Json json{{"p", row.paper.p},
            {"r", row.paper.r},
            {"paper",
             {{"x", row.paper.x},
              {"objective", row.paper.objective},
              {"true_probability", row.probability_at_paper_point}}},
            {"modern", {{"x", row.modern.x}, {"objective", row.modern.objective}}}};
  for (const auto& [name, program] : kPrograms) {
    const PricedRun& first = (row.*program).front();
    Json& runs = json["legacy"][name];
    runs["first_run"] = {{"seed", first.seed},
                         {"x", first.x},
                         {"objective", first.objective},
                         {"true_probability", first.true_probability},
                         {"cdc_minutes", minutes_of(first)},
                         {"stopped", first.stopped}};
    if (with_spread) runs.update(spread_of_runs(row.*program, row.paper.p));
  }
  return json;
}

/// The fields with which every file begins.
Json heading_json(const Lab& lab, bool with_runs) {
  const Settings& settings = lab.settings;
  Json json{{"format", kFormatVersion}, {"seed", settings.seed}};
  if (with_runs) json["runs"] = settings.runs;
  if (!settings.assume.empty()) json["assume"] = settings.assume;
  const Start start = lab.both[0].assumed.start();
  if (start.first_table != start.second_table)
    json["starts"] = {start.first_table, start.second_table};
  for (const Reconstruction& shown : lab.both)
    json["reconstructions"].push_back(
        {{"id", shown.id}, {"label", shown.label}, {"assume", shown.assumed.changes()}});
  json["reconstructions"][1]["caveat"] = sentence("fitted-caveat", material_of(lab, {}));
  json["tables"] = Json::array();
  return json;
}

Json to_json(const Judgement& judgement, const Reconstructions& both) {
  Json readings = Json::array();
  for (std::size_t k = 0; k < both.size(); ++k) {
    const Reading& reading = judgement.readings[k];
    Json figures = Json::array();
    for (const Uncertain& figure : reading.evidence.figures)
      figures.push_back({{"value", figure.value}, {"low", figure.low}, {"high", figure.high}});
    readings.push_back({{"reading", both[k].id},
                        {"found", reading.evidence.found},
                        {"measured", reading.evidence.measured},
                        {"verdict", name_of(reading.verdict)},
                        {"marginal", reading.marginal},
                        {"figures", figures}});
  }
  const Claim& claim = *judgement.claim;
  Json json{{"id", claim.id},        {"group", name_of(claim.group)}, {"title", claim.title},
            {"paper", claim.paper},  {"stated", claim.stated},        {"rule", claim.rule.text},
            {"caveat", claim.caveat}};
  json.update(readings[0]);
  json.erase("reading");
  json["readings"] = readings;
  Json rests_on = Json::array();
  json["changes"] = Json::array();
  for (const Dependence& change : judgement.dependences) {
    if (rests_on.empty() || rests_on.back() != change.assumption)
      rests_on.push_back(change.assumption);
    json["changes"].push_back({{"assumption", change.assumption},
                               {"alternative", change.alternative},
                               {"verdict", name_of(change.verdict)}});
  }
  json["rests_on"] = rests_on;
  return json;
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

std::string tables_json(Lab& lab) {
  Json json = heading_json(lab, lab.settings.with_spread);
  for (const OptimumRow& row : lab.optima())
    json["tables"].push_back(to_json(row, lab.settings.with_spread));
  return json.dump(2) + "\n";
}

std::string results_json(Lab& lab, const std::vector<Judgement>& judgements,
                         const std::vector<Section>& sections, const Material& material) {
  Json results = heading_json(lab, true);
  if (lab.has_optima()) {
    for (const OptimumRow& row : lab.optima()) results["tables"].push_back(to_json(row, true));
  }
  for (const Judgement& judgement : judgements)
    results["claims"].push_back(to_json(judgement, lab.both));
  for (const Section& section : sections) results["study"].push_back(to_json(section, material));
  return results.dump(2) + "\n";
}

}  // namespace deak72::benchmarks
