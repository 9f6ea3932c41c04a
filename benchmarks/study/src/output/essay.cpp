#include "output/essay.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "output/verdicts.hpp"
#include "sections/replay.hpp"
#include "study_file.hpp"

namespace deak72::benchmarks {
namespace {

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
    if (source.find(place) != std::string::npos || material.blocks.contains(id) ||
        id == "readings" || id.starts_with("claims-"))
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
  add_verdict_blocks(judgements, material);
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
