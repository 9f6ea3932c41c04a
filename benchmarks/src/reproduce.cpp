#include "deak72/benchmarks/reproduce.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

#include "claims/evidence.hpp"
#include "essay.hpp"
#include "results_json.hpp"

namespace deak72::benchmarks {
namespace {

std::vector<Section> sections_for(Lab& lab, const std::vector<Judgement>& judgements) {
  if (lab.settings.only.empty()) {
    return {optima_section(lab), trend_section(lab),       claims_section(lab, judgements),
            ladder_section(lab), sensitivity_section(lab), then_and_now_section(lab)};
  }
  std::vector<Section> sections{claims_section(lab, judgements)};
  if (lab.has_optima()) sections.push_back(optima_section(lab));
  return sections;
}

std::string claim_text(const Judgement& judgement, bool in_detail) {
  std::string text = fmt::format("{}: {}\n", judgement.claim->id, verdict_of(judgement)) +
                     wrap("Paper: " + judgement.claim->paper, 4) +
                     wrap("Ours: " + judgement.evidence.measured, 4);
  if (!in_detail) return text;
  text += wrap("Rule: " + judgement.claim->rule.text, 4) + wrap(judgement.claim->caveat, 4);
  for (const Reading& reading : judgement.readings)
    text += wrap(fmt::format("Reading ({}): {} {}", name_of(reading.verdict), reading.reading,
                             reading.measured),
                 4);
  return text + wrap("Rests on: " + dependences_of(judgement), 4);
}

std::string full_text(const Material& material, const std::vector<Section>& sections,
                      const std::vector<Judgement>& judgements) {
  std::string text;
  for (const char* id : {"optima", "algol", "fortran", "ranking"}) {
    if (material.tables.contains(id)) text += to_text(material.tables.at(id)) + "\n";
  }
  for (const Judgement& judgement : judgements)
    text += claim_text(judgement, judgements.size() == 1);
  text += "\n";
  if (judgements.size() == 1) return text;
  for (const Section& section : sections)
    text += wrap(sentence("finding-" + section.id, material)) + "\n";
  return text;
}

/// Each item of a list, wrapped.
std::string as_list(const std::string& items) {
  std::string text;
  std::istringstream lines(items);
  for (std::string line; std::getline(lines, line);)
    text += "- " + wrap(line.substr(2), 2).substr(2);
  return text;
}

std::string summary_text(const Material& material, const std::vector<Judgement>& judgements) {
  std::string text = as_list(fill("{{passage findings}}", material, Medium::text)) + "\n" +
                     to_text(material.tables.at("optima")) + "\n";
  for (const Verdict verdict :
       {Verdict::fails, Verdict::partly, Verdict::holds, Verdict::untestable}) {
    std::vector<std::string> ids;
    for (const Judgement& judgement : judgements) {
      if (judgement.verdict == verdict) ids.push_back(judgement.claim->id);
    }
    if (ids.empty()) continue;
    text += sentence(std::string("heading-") + name_of(verdict), material) + "\n" +
            wrap(fmt::format("{}", fmt::join(ids, ", ")), 2);
  }
  return text + "\n";
}

/// For the pages of the docs that are not the essay.
std::map<std::string, std::string> markdown_blocks(Material material,
                                                   const std::vector<Section>& sections,
                                                   const std::vector<Judgement>& judgements) {
  material.add(cost_table());
  Table verdicts{"verdicts", "", {"claim", "verdict", "rests on"}};
  for (const Judgement& judgement : judgements)
    verdicts.rows.push_back(
        {judgement.claim->id, verdict_of(judgement), dependences_of(judgement)});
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
    throw std::invalid_argument("an assumption can be changed for one claim only; name it");
  Lab lab(settings);
  const std::vector<Judgement> judgements = judge_claims(lab);
  const std::vector<Section> sections = sections_for(lab, judgements);
  const Material material = material_of(settings, sections);

  Reproduction reproduction{full_text(material, sections, judgements),
                            {},
                            markdown_blocks(material, sections, judgements),
                            {}};
  reproduction.summary =
      settings.only.empty() ? summary_text(material, judgements) : reproduction.text;
  for (const auto& [id, table] : material.tables) reproduction.files[id + ".csv"] = to_csv(table);
  for (const auto& [id, chart] : material.charts) reproduction.figures[id + ".svg"] = to_svg(chart);
  if (lab.has_optima()) {
    for (const double p : {0.8, 0.95}) {
      const Table data = optima_data(lab.optima(), p);
      reproduction.files[data.id + ".csv"] = to_csv(data);
    }
  }
  reproduction.files["results.json"] = results_json(lab, judgements, sections, material);
  write_essay(lab, judgements, material, reproduction);
  return reproduction;
}

}  // namespace deak72::benchmarks
