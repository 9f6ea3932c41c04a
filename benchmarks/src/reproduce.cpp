#include "deak72/benchmarks/reproduce.hpp"

#include <fmt/format.h>

#include "claims/evidence.hpp"
#include "results_json.hpp"
#include "study/report.hpp"

namespace deak72::benchmarks {
namespace {

std::vector<Section> sections_for(Lab& lab, const std::vector<Judgement>& judgements) {
  if (lab.settings.only.empty()) {
    return {optima_section(lab), trend_section(lab),       claims_section(lab, judgements),
            ladder_section(lab), sensitivity_section(lab), then_and_now_section(lab)};
  }
  std::vector<Section> sections{
      {"claims",
       "One claim",
       fmt::format("{}: {}.", lab.settings.only, verdict_of(judgements[0])),
       "",
       {},
       {claims_table(judgements)}}};
  if (lab.has_optima()) sections.push_back(optima_section(lab));
  return sections;
}

std::string details_of(const Judgement& judgement) {
  std::string text =
      wrap("Rule: " + judgement.claim->rule.text, 4) + wrap(judgement.claim->caveat, 4);
  for (const Reading& reading : judgement.readings)
    text += wrap(fmt::format("Reading ({}): {} {}", name_of(reading.verdict), reading.reading,
                             reading.measured),
                 4);
  return text + wrap("Rests on: " + dependences_of(judgement), 4);
}

std::string as_text(Lab& lab, const std::vector<Section>& sections,
                    const std::vector<Judgement>& judgements) {
  std::string text;
  if (lab.has_optima()) {
    for (const Table& table : optima_tables(lab.optima())) text += to_text(table) + "\n";
  }
  for (const Judgement& judgement : judgements) {
    text += fmt::format("{}: {}\n", judgement.claim->id, verdict_of(judgement));
    text += wrap("Paper: " + judgement.claim->paper, 4) +
            wrap("Ours: " + judgement.evidence.measured, 4);
    if (judgements.size() == 1) return text + details_of(judgement) + "\n";
  }
  text += "\n";
  for (const Section& section : sections) text += section.title + "\n" + wrap(section.finding, 4);
  return text + "\n";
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
  const std::vector<OptimumRow> optima =
      lab.has_optima() ? lab.optima() : std::vector<OptimumRow>();

  Reproduction reproduction{as_text(lab, sections, judgements), {}, markdown_blocks(sections), {}};
  for (const Section& section : sections) {
    for (const Table& table : section.tables) reproduction.files[table.id + ".csv"] = to_csv(table);
    for (const Chart& chart : section.charts)
      reproduction.figures[chart.id + ".svg"] = to_svg(chart);
  }
  for (const double p : {0.8, 0.95}) {
    const Table data = optima_data(optima, p);
    if (!data.rows.empty()) reproduction.files[data.id + ".csv"] = to_csv(data);
  }
  reproduction.files["results.json"] =
      results_json(settings, optima, judgements, sections,
                   settings.only.empty() ? lab.explanations() : std::vector<Explanation>());
  reproduction.files["report.html"] = report_html(settings, sections, judgements);
  return reproduction;
}

}  // namespace deak72::benchmarks
