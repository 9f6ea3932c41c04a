#include "output/essay.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "docs_file.hpp"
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
  // replay.html says in words how this one departs from the defaults.
  const Explanation& best = named(lab.explanations(), kBestWrongDensity);
  return {material.passages.at("replay-elsewhere"),
          replaced(study_file("replay.html"), "{{replay.data}}", replay_json(best, lab.settings))};
}

/// Without its full stop.
std::string first_sentence(const std::string& text) {
  return text.substr(0, (text + " ").find(". "));
}

/// The pages of the docs that the text links to. The report carries them, for it may be read far
/// from the source.
std::map<std::string, std::string> pages_cited(const std::string& markdown) {
  std::map<std::string, std::string> pages;
  for (std::size_t at = markdown.find("]("); at != std::string::npos;
       at = markdown.find("](", at + 1)) {
    const std::string name = markdown.substr(at + 2, markdown.find_first_of("#)", at) - at - 2);
    if (name.ends_with(".md") && name != "study.md" && name.find('/') == std::string::npos)
      pages[name] = docs_file(name);
  }
  return pages;
}

/// What the text has no place for. The docs have those on other pages, or in the CSV files.
Block appendix(const std::string& source, const Material& material) {
  std::string folded;
  const auto add = [&](const char* kind, const std::string& id, const std::string& caption) {
    const std::string place = fmt::format("{{{{{} {}}}}}", kind, id);
    if (source.find(place) != std::string::npos || material.blocks.contains(id) ||
        id == "readings" || id.starts_with("claims-"))
      return;
    folded += fmt::format("<details><summary>{} ({})</summary>\n{}</details>\n",
                          escape_html(first_sentence(caption)), kind,
                          fill(place, material, Medium::html));
  };
  for (const auto& [id, table] : material.tables) add("table", id, table.caption);
  for (const auto& [id, chart] : material.charts) add("figure", id, chart.caption);
  return {"", folded.empty() ? "" : fill("{{passage appendix}}", material, Medium::html) + folded};
}

}  // namespace

Material material_of(const Settings& settings, const std::vector<Section>& sections) {
  Material material;
  for (const char* file : {"passages.md", "two-tables.md", "verdicts.md", "page.md"})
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
  reproduction.essay =
      "<!-- Written by ./run docs from benchmarks/study/text/study.md. Change that file. -->\n" +
      replaced(fill(source, material, Medium::markdown, &reproduction.unsupported), "\n\n\n\n",
               "\n\n");
  material.pages = pages_cited(reproduction.essay);
  reproduction.files["report.html"] = page_of(
      fill(source + "\n{{passage pages-cited}}\n", material, Medium::html) + folded_pages(material),
      study_file("replay.css"), study_file("replay.js"));
  for (const auto& [name, passage] : material.passages) {
    if (name.starts_with("figure-") || name.starts_with("table-"))
      fill(passage, material, Medium::text, &reproduction.unsupported);
  }
}

}  // namespace deak72::benchmarks
