// The study from start to end: the lab runs the experiments, claims/ judges by them, sections/
// turns them into numbers, tables and charts, and output/ puts those into the text.
#include "deak72/benchmarks/reproduce.hpp"

#include <sstream>

#include "claims/evidence.hpp"
#include "output/essay.hpp"
#include "output/results_json.hpp"
#include "output/two_tables.hpp"
#include "output/verdicts.hpp"
#include "reach.hpp"
#include "sections/optima_tables.hpp"
#include "sections/pictures.hpp"

namespace deak72::benchmarks {
namespace {

using Show = std::function<void(const std::string&)>;

/// A passage that is a Markdown list, with each item wrapped.
std::string list_in(const char* passage, const Material& material, Medium medium) {
  std::string text;
  std::istringstream lines(fill(material.passages.at(passage), material, medium));
  for (std::string line; std::getline(lines, line);)
    text += "- " + wrap(line.substr(2), 2).substr(2);
  return text;
}

/// For the README and the pages of the docs that are not the study's own.
std::map<std::string, std::string> markdown_blocks(Material material) {
  material.add(cost_table());
  std::map<std::string, std::string> blocks;
  for (const auto& [id, table] : material.tables) blocks[id] = to_markdown(table);
  for (const auto& [id, chart] : material.charts) blocks["caption-" + id] = wrap(chart.caption);
  for (const char* list : {"reconstructions", "findings"})
    blocks[list] = list_in(list, material, Medium::markdown);
  return blocks;
}

Reproduction with_files(Lab& lab, const std::vector<Judgement>& judgements,
                        const std::vector<Section>& sections, const Material& material) {
  Reproduction reproduction;
  for (const Judgement& judgement : judgements)
    reproduction.text +=
        claim_text(judgement, lab.both) + rests_on_text(judgement, lab.both) + "\n";
  for (const auto& [id, table] : material.tables) reproduction.files[id + ".csv"] = to_csv(table);
  for (const auto& [id, chart] : material.charts) reproduction.figures[id + ".svg"] = to_svg(chart);
  if (lab.has_optima()) {
    for (const Table& data :
         {optima_data(lab.optima(), 0.8), optima_data(lab.optima(), 0.95), runs_data(lab.optima())})
      reproduction.files[data.id + ".csv"] = to_csv(data);
  }
  reproduction.files["results.json"] = results_json(lab, judgements, sections, material);
  write_essay(lab, judgements, material, reproduction);
  return reproduction;
}

Reproduction one_claim(Lab& lab, const Show& show) {
  const Settings& settings = lab.settings;
  const Claim& claim = claim_named(settings.only);
  if (!settings.assume.empty()) require_reach_of_claim(settings);
  const std::vector<Judgement> judgements{judge_claim(claim, lab, [&](const Judgement& early) {
    show(wrap(sentence("two-programs", material_of(lab, {}))) + assumed_text(lab) + "\n" +
         claim_text(early, lab.both));
  })};
  show(rests_on_text(judgements[0], lab.both) + "\n");
  std::vector<Section> sections{claims_section(lab, judgements)};
  // A claim on the tables, or on their runs, comes with them, unless they are not its own.
  if (settings.assume.empty() && (lab.has_emulated() || claim.id.starts_with("table-")))
    sections.push_back(optima_section(lab));
  return with_files(lab, judgements, sections, material_of(lab, sections));
}

Reproduction whole_study(Lab& lab, const Show& show) {
  if (!lab.settings.assume.empty())
    throw std::invalid_argument(
        "an assumption can be changed for one claim or for the tables, but not for the whole "
        "study; add --only ID or --tables");
  std::vector<Section> sections{optima_section(lab)};
  Material material = material_of(lab, sections);
  show(wrap(sentence("screen-problem", material)) + "\n" +
       to_text(material.tables.at("seven-costs")) + "\n" +
       list_in("reconstructions", material, Medium::text));

  std::vector<Judgement> judgements;
  for (const Claim& claim : claims()) judgements.push_back(judge_claim(claim, lab));
  sections.insert(sections.end(),
                  {trend_section(lab), claims_section(lab, judgements), ladder_section(lab),
                   sensitivity_section(lab), then_and_now_section(lab)});
  material = material_of(lab, sections);
  add_pictures(lab.settings.seed, material);
  show("\nWhat we found\n" + list_in("findings", material, Medium::text) + "\n" +
       figures_text(judgements, material) + "\n" + to_text(material.tables.at("plans-p80")) +
       to_text(plans_table(lab.optima(), lab.both, 0.95)) + "\n");

  Reproduction reproduction = with_files(lab, judgements, sections, material);
  reproduction.blocks = markdown_blocks(material);
  return reproduction;
}

}  // namespace

Reproduction reproduce(const Settings& settings) {
  Lab lab(settings);
  std::string summary;
  const auto show = [&](const std::string& part) {
    summary += part;
    if (settings.on_part) settings.on_part(part);
  };
  Reproduction reproduction = settings.only.empty() ? whole_study(lab, show) : one_claim(lab, show);
  reproduction.summary = summary;
  return reproduction;
}

}  // namespace deak72::benchmarks
