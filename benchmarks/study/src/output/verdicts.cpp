#include "output/verdicts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <sstream>

namespace deak72::benchmarks {
namespace {

bool ends_differ(const Judgement& judgement) { return judgement.verdict != judgement.strictest; }

std::string what_it_turns_on(const Judgement& judgement) {
  return ends_differ(judgement) ? "It depends on " + judgement.turns_on + "." : "";
}

std::string verdict_sentence(const Judgement& judgement) {
  constexpr std::array kVerbs{"holds", "holds in part", "fails", "cannot be judged"};
  const auto verb = [&](Verdict verdict) { return kVerbs[static_cast<int>(verdict)]; };
  if (!ends_differ(judgement)) return fmt::format("It {}.", verb(judgement.verdict));
  return fmt::format("It {} on the kindest reading, and {} on the strictest.",
                     verb(judgement.verdict), verb(judgement.strictest));
}

constexpr const char* kMarginalNote = "Other random numbers could change the kindest verdict.";

/// One line of a table of figures.
struct FigureLine {
  const Judgement* judgement;
  std::vector<std::string> cells;
  std::string remark;
};

std::vector<FigureLine> figure_lines(const Topic& topic, const std::vector<Judgement>& judgements) {
  std::vector<FigureLine> lines;
  for (const Judgement& j : judgements) {
    const Claim& claim = *j.claim;
    if (!claim.has_figure || std::ranges::count(topic.groups, claim.group) == 0) continue;
    const auto add = [&](const std::string& title, const std::string& found) {
      lines.push_back({&j, {title, claim.stated, found, name_of(j.verdict), name_of(j.strictest)}});
    };
    if (claim.cases.empty()) add(claim.title, j.evidence.found);
    for (std::size_t k = 0; k < claim.cases.size(); ++k)
      add(claim.cases[k], j.evidence.found_in_cases.at(k));
    std::vector<std::string> remarks{
        claim.cases.empty() ? "" : "These two lines share one verdict.", what_it_turns_on(j),
        claim.caveat};
    std::erase(remarks, "");
    lines.back().remark = fmt::format("{}", fmt::join(remarks, " "));
  }
  return lines;
}

const std::vector<std::string> kFigureColumns{"claim", "Deák", "ours", "kindest", "strictest"};

Block figures_block(const Topic& topic, const std::vector<Judgement>& judgements,
                    const Material& material) {
  Table table{"figures-" + topic.id, "", kFigureColumns};
  for (FigureLine& line : figure_lines(topic, judgements)) {
    line.cells[0] = fmt::format("[{}](#{})", line.cells[0], line.judgement->claim->id);
    if (!line.remark.empty()) line.cells[0] += "<br><small>" + line.remark + "</small>";
    table.rows.push_back(line.cells);
  }
  const std::string caption = sentence("table-" + table.id, material);
  const std::string rows = to_markdown(table);
  return {wrap(caption) + "\n" + rows,
          fmt::format("<figure id=\"table-claims-{}\"><figcaption>{}</figcaption>{}</figure>\n",
                      topic.id, escape_html(caption), fill(rows, material, Medium::html))};
}

Block claims_in_words(const std::vector<Judgement>& judgements, const Material& material) {
  std::string list;
  for (const Judgement& j : judgements) {
    if (j.claim->has_figure) continue;
    list += fmt::format("- {} We find that {}. [{}](#{}){}{}\n", j.claim->paper, j.evidence.found,
                        verdict_sentence(j), j.claim->id, ends_differ(j) ? " " : "",
                        what_it_turns_on(j));
  }
  return {list, fill(list, material, Medium::html)};
}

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
  std::string html = fmt::format(
      "<details class=\"claim {}\" id=\"{}\"{}><summary>{}</summary>\n<p><b>{}</b> {} {} "
      "{}</p>\n<ul>\n",
      ends_differ(judgement) ? "depends" : name_of(judgement.verdict), claim.id,
      open ? " open" : "", escape_html(claim.paper), verdict_sentence(judgement),
      escape_html(what_it_turns_on(judgement)), judgement.marginal ? kMarginalNote : "",
      escape_html(claim.caveat));
  for (const Reading& reading : judgement.readings)
    html += fmt::format("<li><i>{}</i> {} <b>({})</b></li>\n", escape_html(reading.reading),
                        escape_html(reading.measured), name_of(reading.verdict));
  html += fmt::format("</ul>\n<p><b>Rule.</b> {}</p>\n", escape_html(claim.rule.text));
  std::string changes;
  for (const Dependence& change : judgement.dependences)
    changes += (changes.empty() ? "" : "; ") + label_of(change);
  if (!changes.empty())
    html += fmt::format("<p><b>Other assumptions change the kindest verdict:</b> {}.</p>\n",
                        escape_html(changes));
  return html +
         fmt::format("<p><code>deak72 reproduce --only {}</code></p>\n</details>\n", claim.id);
}

Block claims_by_verdict(const std::vector<Judgement>& judgements, const Material& material) {
  Block block;
  for (const std::string kind : {"fails", "depends", "partly", "holds", "untestable"}) {
    std::string group;
    for (const Judgement& judgement : judgements) {
      if (kind == (ends_differ(judgement) ? "depends" : name_of(judgement.verdict)))
        group += claim_html(judgement, judgements.size() == 1);
    }
    if (group.empty()) continue;
    const std::string heading = sentence("heading-" + kind, material);
    block.markdown += fmt::format("#### {}\n\n{}\n", heading, group);
    block.html += fmt::format("<h4>{}</h4>\n{}", heading, group);
  }
  return block;
}

}  // namespace

const std::vector<Topic>& topics() {
  static const std::vector<Topic> all{{"error", {Group::error}},
                                      {"time", {Group::time}},
                                      {"other", {Group::optima, Group::search}}};
  return all;
}

std::string figures_text(const Topic& topic, const std::vector<Judgement>& judgements,
                         const Material& material) {
  const std::vector<FigureLine> lines = figure_lines(topic, judgements);
  Table table{"figures-" + topic.id, "", kFigureColumns};
  for (const FigureLine& line : lines) table.rows.push_back(line.cells);
  std::istringstream aligned(to_text(table));
  std::string text = wrap(sentence("table-" + table.id, material));
  std::string row;
  std::getline(aligned, row);
  text += row + "\n";
  for (const FigureLine& line : lines) {
    std::getline(aligned, row);
    text += row + "\n" + wrap(line.remark, 6);
  }
  return text;
}

std::string claim_text(const Judgement& judgement) {
  const Claim& claim = *judgement.claim;
  std::string text = fmt::format("{}: {}", claim.id, name_of(judgement.verdict));
  if (ends_differ(judgement))
    text +=
        fmt::format(" on the kindest reading, {} on the strictest", name_of(judgement.strictest));
  text += "\n" + wrap("The paper: " + claim.paper, 2) + wrap(what_it_turns_on(judgement), 2) +
          wrap(judgement.marginal ? kMarginalNote : "", 2) + wrap(claim.caveat, 2) +
          wrap("The rule: " + claim.rule.text, 2);
  for (const Reading& reading : judgement.readings) {
    text += wrap(fmt::format("Reading ({}): {}", name_of(reading.verdict), reading.reading), 2) +
            wrap(reading.measured, 6);
  }
  return text;
}

std::string rests_on_text(const Judgement& judgement) {
  return wrap(judgement.dependences.empty()
                  ? "No other assumption that we tried changes the kindest verdict."
                  : "With --assume, these change the kindest verdict: " + dependences_of(judgement),
              2);
}

void add_verdict_blocks(const std::vector<Judgement>& judgements, Material& material) {
  for (const Topic& topic : topics())
    material.blocks["figures-" + topic.id] = figures_block(topic, judgements, material);
  material.blocks["claims-in-words"] = claims_in_words(judgements, material);
  material.blocks["claims"] = claims_by_verdict(judgements, material);
}

}  // namespace deak72::benchmarks
