#include "output/verdicts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sections/figure_lines.hpp"

namespace deak72::benchmarks {
namespace {

Block figures_block(const std::vector<Judgement>& judgements, const Material& material) {
  const auto rows_linked_to = [&](const char* page) {
    Table table{"figures", "", {"figure", "Deák", "described", "fitted"}};
    for (const FigureLine& line : figure_lines(judgements)) {
      auto& cells = table.rows.emplace_back(
          std::vector{fmt::format("[{}]({}#{})", line.stated->title, page, line.claim->id),
                      line.stated->text()});
      for (const auto& [value, text, verdict] : line.ours)
        cells.push_back(fmt::format("{} **{}**", text, name_of(verdict)));
    }
    return to_markdown(table);
  };
  const std::string caption = sentence("table-figures", material);
  return {wrap(caption) + "\n" + rows_linked_to("claims.md"),
          fmt::format("<figure id=\"table-figures\"><figcaption>{}</figcaption>{}</figure>\n",
                      escape_html(caption), fill(rows_linked_to(""), material, Medium::html))};
}

/// A verdict, and what it was given on.
struct Finding {
  std::string heading;
  std::string measured;
};

/// One serves for both reconstructions if they differ in nothing that the claim sees.
std::vector<Finding> findings_of(const Judgement& judgement, const Reconstructions& both) {
  const auto under = [&](std::size_t k, const std::string& label) -> Finding {
    const Reading& reading = judgement.readings[k];
    return {fmt::format("{}: {}", label, name_of(reading.verdict)),
            reading.evidence.measured +
                (reading.marginal ? " Other random numbers could change this verdict." : "")};
  };
  const Finding first = under(0, both[0].label);
  const Finding second = under(1, both[1].label);
  if (are_alike(both)) return {second};
  if (first.measured != second.measured) return {first, second};
  return {under(0, both[0].label + " and " + both[1].label)};
}

std::string rests_on_sentence(const Judgement& judgement, const Reconstructions& both) {
  std::vector<std::string> changes;
  changes.reserve(judgement.dependences.size());
  for (const Dependence& change : judgement.dependences)
    changes.push_back(
        fmt::format("{}={} ({})", change.assumption, change.alternative, name_of(change.verdict)));
  if (changes.empty()) return "";
  return fmt::format("With --assume, these give {} another verdict: {}.", both[0].label,
                     fmt::join(changes, ", "));
}

std::string claim_html(const Judgement& judgement, const Reconstructions& both, bool open) {
  const Claim& claim = *judgement.claim;
  std::vector<std::string> headings;
  std::string items;
  for (const auto& [heading, measured] : findings_of(judgement, both)) {
    headings.push_back(heading);
    items += fmt::format("<li><b>{}.</b> {}</li>\n", heading, escape_html(measured));
  }
  const auto paragraph = [](const std::string& text) {
    return text.empty() ? "" : "<p>" + escape_html(text) + "</p>\n";
  };
  return fmt::format(
      "<details class=\"claim {0}\" id=\"{1}\"{2}><summary>{3} <i>({4})</i></summary>\n{5}<ul>\n{6}"
      "</ul>\n<p><b>Rule.</b> {7}</p>\n{8}<p><code>--only {1}</code></p>\n</details>\n",
      name_of(judgement.readings[0].verdict), claim.id, open ? " open" : "",
      escape_html(claim.paper), fmt::join(headings, "; "), paragraph(claim.caveat), items,
      escape_html(claim.rule.text), paragraph(rests_on_sentence(judgement, both)));
}

}  // namespace

std::string figures_text(const std::vector<Judgement>& judgements, const Material& material) {
  Table table{
      "figures", sentence("table-figures", material), {"", "Deák", "described", "", "fitted", ""}};
  for (const FigureLine& line : figure_lines(judgements)) {
    auto& cells = table.rows.emplace_back(std::vector{line.stated->title, line.stated->text()});
    for (const auto& [value, text, verdict] : line.ours)
      cells.insert(cells.end(), {text, name_of(verdict)});
  }
  return to_text(table);
}

std::string claim_text(const Judgement& judgement, const Reconstructions& both) {
  const Claim& claim = *judgement.claim;
  std::string text = claim.id + "\n" + wrap("The paper: " + claim.paper, 2) +
                     wrap(claim.caveat, 2) + wrap("The rule: " + claim.rule.text, 2);
  for (const auto& [heading, measured] : findings_of(judgement, both))
    text += wrap(heading, 2) + wrap(measured, 6);
  return text;
}

std::string rests_on_text(const Judgement& judgement, const Reconstructions& both) {
  return wrap(judgement.dependences.empty()
                  ? "No single other assumption that we try changes the verdict."
                  : rests_on_sentence(judgement, both),
              2);
}

void add_verdict_blocks(const std::vector<Judgement>& judgements, const Reconstructions& both,
                        Material& material) {
  material.blocks["figures"] = figures_block(judgements, material);
  const bool is_alone = judgements.size() == 1;
  for (const Judgement& judgement : judgements) {
    Block& block =
        material
            .blocks[is_alone ? "claim" : std::string("claims-") + name_of(judgement.claim->group)];
    block.markdown = block.html += claim_html(judgement, both, is_alone);
  }
}

}  // namespace deak72::benchmarks
