#include "output/essay.hpp"

#include <fmt/format.h>

#include <sstream>

#include "docs_file.hpp"
#include "engines/period_texts.hpp"
#include "output/two_tables.hpp"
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

Block printed(const std::string& text, const std::string& language = "text") {
  return {"```" + language + "\n" + text + "```",
          "<pre tabindex=\"0\">" + escape_html(text) + "</pre>\n"};
}

/// What a patch takes out and puts in, under the title of each hunk, and moved to the left.
std::string changed_lines(const std::string& patch) {
  std::string changes;
  std::size_t indent = 0;
  std::istringstream lines(patch.substr(patch.find("\n@@")));
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("@@")) {
      changes += (changes.empty() ? "" : "\n") + line.substr(line.rfind("@@ ") + 3) + ":\n";
      indent = 0;
    } else if (line.starts_with('-') || line.starts_with('+')) {
      const std::size_t first = std::min(line.find_first_not_of(' ', 1), line.size());
      if (indent == 0) indent = first;
      changes += fmt::format("{}   {}\n", line[0], line.substr(std::min(indent, first)));
    }
  }
  return changes;
}

Block replay(const Lab& lab, const Material& material) {
  return {material.passages.at("replay-elsewhere"),
          replaced(study_file("replay.html"), "{{replay.data}}", replay_json(lab.settings))};
}

/// The study's pages for look-up, which text/ has under these names.
constexpr std::array kLookUps{"claims", "runs", "background"};

/// The story, and each page for look-up as a fold at its end, with links that stay within it.
std::string as_one_page(const Material& material) {
  std::string source = study_file("study.md");
  for (const std::string name : kLookUps) {
    const std::string page = replaced(study_file(name + ".md"), "\n## ", "\n### ");
    const std::size_t title_end = page.find('\n');
    source += fmt::format("\n<details id=\"{}\"><summary>{}</summary>\n{}\n</details>\n", name,
                          page.substr(2, title_end - 2), page.substr(title_end));
  }
  source = replaced(source, "](study.md#", "](#");
  for (const std::string name : kLookUps) {
    source = replaced(source, fmt::format("]({}.md#", name), "](#");
    source = replaced(source, fmt::format("]({}.md)", name), fmt::format("](#{})", name));
  }
  return fill(source + "\n{{passage pages-cited}}\n", material, Medium::html);
}

/// The pages of the docs that the text links to. The report carries them, for it may be read far
/// from the source.
std::map<std::string, std::string> pages_cited(const std::map<std::string, std::string>& own) {
  std::string markdown;
  for (const auto& page : own) markdown += page.second;
  std::map<std::string, std::string> pages;
  for (std::size_t at = markdown.find("]("); at != std::string::npos;
       at = markdown.find("](", at + 1)) {
    const std::string name = markdown.substr(at + 2, markdown.find_first_of("#)", at) - at - 2);
    if (name.ends_with(".md") && !own.contains(name) && name.find('/') == std::string::npos)
      pages[name] = docs_file(name);
  }
  return pages;
}

}  // namespace

Material material_of(const Lab& lab, const std::vector<Section>& sections) {
  Material material;
  for (const char* file : {"passages.md", "terminal.md"})
    material.passages.merge(passages_in(study_file(file)));
  material.texts = {{"runs", std::to_string(lab.settings.runs)},
                    {"seed", std::to_string(lab.settings.seed)},
                    {"only", lab.settings.only},
                    {"first-label", lab.both[0].label},
                    {"second-label", lab.both[1].label}};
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
  add_verdict_blocks(judgements, lab.both, material);
  if (!lab.settings.only.empty()) {
    material.texts["assumed"] = assumed_text(lab);
    reproduction.files["report.html"] =
        page_of(fill("{{passage one-claim}}", material, Medium::html));
    return;
  }
  add_formulas(material);
  material.blocks["cards"] = printed(study_file("cards.txt"));
  material.blocks["listing"] = printed(study_file("listing.txt"));
  material.blocks["fitted-lines"] = printed(changed_lines(period_texts().at(kFittedPatch)), "diff");
  material.blocks["replay"] = replay(lab, material);
  const auto write = [&](const std::string& file) {
    return reproduction.pages[file] =
               fmt::format(
                   "<!-- Written by ./run docs from benchmarks/study/text/{}. Change that "
                   "file. -->\n",
                   file) +
               fill(study_file(file), material, Medium::markdown, &reproduction.unsupported);
  };
  reproduction.essay = write("study.md");
  for (const std::string name : kLookUps) write(name + ".md");
  material.pages = pages_cited(reproduction.pages);
  reproduction.files["report.html"] = page_of(as_one_page(material) + folded_pages(material),
                                              study_file("replay.css"), study_file("replay.js"));
  for (const auto& [name, passage] : material.passages) {
    if (name.starts_with("figure-") || name.starts_with("table-"))
      fill(passage, material, Medium::text, &reproduction.unsupported);
  }
}

}  // namespace deak72::benchmarks
