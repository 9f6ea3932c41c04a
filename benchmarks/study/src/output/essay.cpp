#include "output/essay.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sections/replay.hpp"
#include "study_file.hpp"

namespace deak72::benchmarks {
namespace {

std::string label_of(const Dependence& change) {
  const Assumption& assumption =
      *std::ranges::find(assumptions(), change.assumption, &Assumption::id);
  const std::string& label =
      std::ranges::find(assumption.alternatives, change.alternative, &Alternative::id)->label;
  return fmt::format("{}{} ({})", assumption.scope == Scope::meaning ? "error as " : "", label,
                     name_of(change.verdict));
}

std::string claim_html(const Judgement& judgement, bool open) {
  const Claim& claim = *judgement.claim;
  std::string html =
      fmt::format("<details class=\"claim {}\" id=\"{}\"{}><summary>{}{}</summary>\n",
                  name_of(judgement.verdict), claim.id, open ? " open" : "",
                  escape_html(claim.paper), judgement.marginal ? " <i>Marginal.</i>" : "");
  if (!claim.caveat.empty()) html += fmt::format("<p>{}</p>\n", escape_html(claim.caveat));
  html += "<ul>\n";
  for (const Reading& reading : judgement.readings)
    html += fmt::format("<li><i>{}</i> {} <b>({})</b></li>\n", escape_html(reading.reading),
                        escape_html(reading.measured), name_of(reading.verdict));
  html += fmt::format("</ul>\n<p><b>Rule.</b> {}</p>\n", escape_html(claim.rule.text));
  std::string changes;
  for (const Dependence& change : judgement.dependences)
    changes += (changes.empty() ? "" : "; ") + label_of(change);
  if (!changes.empty())
    html += fmt::format("<p><b>It changes with</b> {}.</p>\n", escape_html(changes));
  return html + fmt::format("<p><code>--only {}</code></p>\n</details>\n", claim.id);
}

Block claims_by_verdict(const std::vector<Judgement>& judgements, const Material& material) {
  Block block;
  for (const Verdict verdict :
       {Verdict::fails, Verdict::partly, Verdict::holds, Verdict::untestable}) {
    std::string group;
    for (const Judgement& judgement : judgements)
      group += judgement.verdict == verdict ? claim_html(judgement, judgements.size() == 1) : "";
    if (group.empty()) continue;
    const std::string heading = sentence(std::string("heading-") + name_of(verdict), material);
    block.markdown += fmt::format("#### {}\n\n{}\n", heading, group);
    block.html += fmt::format("<h4>{}</h4>\n{}", heading, group);
  }
  return block;
}

void add_formulas(Material& material) {
  const Passages formulas = passages_in(study_file("formulas.txt"));
  for (const auto& [name, tex] : formulas) {
    if (!name.starts_with("tex-")) continue;
    const std::string number = name.substr(4);
    material.blocks["formula-" + number] = {
        fmt::format("```math\n{} \\qquad \\text{{({})}}\n```", tex, number),
        fmt::format("<div class=\"formula\"><div class=\"scroll\" tabindex=\"0\"><math "
                    "display=\"block\">{}</math></div><span>({})</span></div>\n",
                    formulas.at("mathml-" + number), number)};
  }
}

Block printed(const std::string& text) {
  return {"```text\n" + text + "```", "<pre tabindex=\"0\">" + escape_html(text) + "</pre>\n"};
}

Block replay(Lab& lab, const Material& material) {
  const Explanation& best = named(lab.explanations(), kBestWrongDensity);
  const std::string fragment =
      replaced(study_file("replay.html"), "{{replay.explanation}}", escape_html(best.label));
  return {material.passages.at("replay-elsewhere"),
          replaced(fragment, "{{replay.data}}", replay_json(best, lab.settings))};
}

/// What the text has no place for. The docs have those on other pages, or in the CSV files.
Block appendix(const std::string& source, const Material& material) {
  std::string folded;
  const auto add = [&](const char* kind, const std::string& id) {
    const std::string place = fmt::format("{{{{{} {}}}}}", kind, id);
    if (source.find(place) != std::string::npos || material.blocks.contains(id) || id == "readings")
      return;
    folded += fmt::format("<details><summary>{} <code>{}</code></summary>\n{}</details>\n", kind,
                          id, fill(place, material, Medium::html));
  };
  for (const auto& table : material.tables) add("table", table.first);
  for (const auto& chart : material.charts) add("figure", chart.first);
  return {"", folded.empty() ? "" : fill("{{passage appendix}}", material, Medium::html) + folded};
}

}  // namespace

Material material_of(const Settings& settings, const std::vector<Section>& sections) {
  Material material;
  for (const char* file : {"passages.md", "two-tables.md", "verdicts.md"})
    material.passages.merge(passages_in(study_file(file)));
  material.texts = {{"runs", std::to_string(settings.runs)},
                    {"seed", std::to_string(settings.seed)},
                    {"only", settings.only}};
  for (const Section& section : sections)
    material.numbers.insert(section.numbers.begin(), section.numbers.end());
  for (const Section& section : sections) {
    for (const Table& table : section.tables) material.add(table);
    for (const Chart& chart : section.charts) material.add(chart);
  }
  return material;
}

void write_essay(Lab& lab, const std::vector<Judgement>& judgements, Material material,
                 Reproduction& reproduction) {
  const bool is_whole = lab.settings.only.empty();
  const std::string source = is_whole ? study_file("study.md") : material.passages.at("one-claim");
  material.blocks["claims"] = claims_by_verdict(judgements, material);
  material.blocks["appendix"] = appendix(source, material);
  if (!is_whole) {
    reproduction.files["report.html"] = page_of(fill(source, material, Medium::html));
    return;
  }
  add_formulas(material);
  material.blocks["cards"] = printed(study_file("cards.txt"));
  material.blocks["listing"] = printed(study_file("listing.txt"));
  material.blocks["replay"] = replay(lab, material);
  reproduction.files["report.html"] = page_of(fill(source, material, Medium::html),
                                              study_file("replay.css"), study_file("replay.js"));
  reproduction.essay =
      "<!-- Written by ./run docs from benchmarks/study/text/study.md. Change that file. -->\n" +
      replaced(fill(source, material, Medium::markdown, &reproduction.unsupported), "\n\n\n\n",
               "\n\n");
  for (const auto& [name, passage] : material.passages) {
    if (name.starts_with("figure-") || name.starts_with("table-"))
      fill(passage, material, Medium::text, &reproduction.unsupported);
  }
}

}  // namespace deak72::benchmarks
