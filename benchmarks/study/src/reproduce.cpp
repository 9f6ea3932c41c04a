// The study from start to end: the lab runs the experiments, claims/ judges by them, sections/
// turns them into numbers, tables and charts, and output/ puts those into the text.
#include "deak72/benchmarks/reproduce.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "claims/evidence.hpp"
#include "output/essay.hpp"
#include "output/results_json.hpp"
#include "output/screen.hpp"
#include "output/two_tables.hpp"
#include "output/verdicts.hpp"
#include "reach.hpp"
#include "sections/pictures.hpp"

namespace deak72::benchmarks {
namespace {

std::vector<Section> sections_for(Lab& lab, const std::vector<Judgement>& judgements) {
  if (lab.settings.only.empty()) {
    return {optima_section(lab), trend_section(lab),       claims_section(lab, judgements),
            ladder_section(lab), sensitivity_section(lab), then_and_now_section(lab)};
  }
  std::vector<Section> sections{claims_section(lab, judgements)};
  // A claim on the tables, or on their runs, comes with them.
  if (lab.has_emulated() || lab.settings.only.starts_with("table-"))
    sections.push_back(optima_section(lab));
  return sections;
}

/// In the order in which they are shown, with each part of the summary as soon as it is ready.
std::vector<Judgement> judge_all(Lab& lab, const std::function<void(const std::string&)>& show) {
  const Settings& settings = lab.settings;
  const bool is_whole = settings.only.empty();
  if (is_whole) {
    show(tables_text({}, lab.first_runs(), settings));
    show(comparison_text(lab.optima(), settings));
  }
  if (!settings.assume.empty())
    show(assumed_text(Assumed().with_each(settings.assume), settings) + "\n");
  std::vector<Judgement> judgements;
  const auto show_one = [&](const Judgement& judgement) {
    if (!is_whole) show(claim_text(judgement));
  };
  const Material words = material_of(settings, {});
  if (is_whole) show("\n" + wrap(sentence("verdicts-explained", words)));
  for (const Topic& topic : topics()) {
    for (const Group group : topic.groups)
      std::ranges::move(judge_claims(lab, group, show_one), std::back_inserter(judgements));
    if (is_whole) show("\n" + figures_text(topic, judgements, words));
  }
  if (!is_whole) show(rests_on_text(judgements.at(0)) + "\n");
  std::ranges::sort(judgements, {}, &Judgement::claim);  // as claims() lists them
  return judgements;
}

/// For the pages of the docs that are not the essay.
std::map<std::string, std::string> markdown_blocks(Material material,
                                                   const std::vector<Section>& sections,
                                                   const std::vector<Judgement>& judgements) {
  material.add(cost_table());
  Table verdicts{"verdicts", "", {"claim", "kindest", "strictest", "the kindest rests on"}};
  for (const Judgement& judgement : judgements)
    verdicts.rows.push_back({judgement.claim->id, verdict_of(judgement),
                             name_of(judgement.strictest), dependences_of(judgement)});
  material.add(verdicts);
  std::map<std::string, std::string> blocks;
  for (const auto& [id, table] : material.tables) blocks[id] = to_markdown(table);
  for (const auto& chart : material.charts)
    blocks["figure-" + chart.first] =
        fill("{{figure " + chart.first + "}}\n", material, Medium::markdown);
  for (const Section& section : sections) {
    blocks["finding-" + section.id] = wrap(sentence("finding-" + section.id, material));
    blocks["findings"] += "- " + wrap(sentence("finding-" + section.id, material), 2).substr(2);
  }
  if (judgements.size() > 1)
    blocks["findings"] = as_list(fill("{{passage findings}}", material, Medium::markdown));
  return blocks;
}

}  // namespace

Reproduction reproduce(const Settings& settings) {
  if (settings.runs < 1)
    throw std::invalid_argument(fmt::format("runs is {}, but must be positive", settings.runs));
  if (!settings.only.empty()) claim_named(settings.only);
  if (settings.only.empty() && !settings.assume.empty())
    throw std::invalid_argument(
        "an assumption can be changed for one claim or for the tables, but not for the whole "
        "study; add --only ID or --tables");
  if (!settings.assume.empty()) require_reach_of_claim(settings);
  Lab lab(settings);
  std::string summary;
  const auto show = [&](const std::string& part) {
    summary += part;
    if (settings.on_part) settings.on_part(part);
  };
  const std::vector<Judgement> judgements = judge_all(lab, show);
  const std::vector<Section> sections = sections_for(lab, judgements);
  Material material = material_of(settings, sections);
  if (settings.only.empty()) add_pictures(settings.seed, material);

  Reproduction reproduction{
      settings.only.empty() ? full_text(material, sections, judgements) : summary,
      {},
      markdown_blocks(material, sections, judgements),
      {}};
  if (settings.only.empty()) show(findings_text(material));
  reproduction.summary = summary;
  for (const auto& [id, table] : material.tables) reproduction.files[id + ".csv"] = to_csv(table);
  for (const auto& [id, chart] : material.charts) reproduction.figures[id + ".svg"] = to_svg(chart);
  if (lab.has_optima()) {
    for (const double p : {0.8, 0.95}) {
      const Table data = optima_data(lab.optima(), p);
      reproduction.files[data.id + ".csv"] = to_csv(data);
    }
    reproduction.files["runs.csv"] = to_csv(runs_data(lab.optima(), settings.seed));
  }
  reproduction.files["results.json"] = results_json(lab, judgements, sections, material);
  write_essay(lab, judgements, material, reproduction);
  return reproduction;
}

}  // namespace deak72::benchmarks
