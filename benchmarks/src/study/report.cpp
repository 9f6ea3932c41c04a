#include "study/report.hpp"

#include <fmt/format.h>

namespace deak72::benchmarks {
namespace {

constexpr const char* kStyle = R"(
body { font: 17px/1.5 Georgia, serif; color: #222; background: #fff; margin: 0 auto; padding: 1rem; max-width: 58rem }
h1, h2, table, figcaption, nav, .claim h3 { font-family: Helvetica, Arial, sans-serif }
h1 { font-size: 1.7rem; line-height: 1.2 }
h2 { margin-top: 2.4rem; border-top: 1px solid #ccc; padding-top: 1rem; break-after: avoid }
p, li { max-width: 46rem }
li { margin-bottom: .6rem }
a { color: #005a8c }
figure { margin: 1.2rem 0; min-width: 0; break-inside: avoid }
figcaption { font-size: .85rem; color: #444; margin: .3rem 0; max-width: 46rem }
.charts { display: grid; gap: 0 1.5rem; grid-template-columns: repeat(auto-fill, minmax(min(100%, 20rem), 1fr)) }
svg { width: 100%; max-width: 30rem; height: auto }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-size: .85rem; font-variant-numeric: tabular-nums }
th, td { padding: .25rem .6rem; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top }
td:first-child { min-width: 9rem }
td.n { white-space: nowrap; min-width: 0 }
.n { text-align: right }
.claim { border-left: 5px solid #999; padding-left: .8rem; margin: 1.1rem 0; break-inside: avoid }
.claim h3 { font-size: .95rem; margin: 0 }
.claim p { margin: .15rem 0 }
.rule { font-size: .85rem; color: #555 }
.holds { border-color: #0072b2 } .partly { border-color: #e69f00 } .fails { border-color: #111 }
@media print {
  body { font-size: 10.5pt; max-width: none; padding: 0 }
  table { font-size: 8pt } .scroll { overflow: visible } td:first-child { min-width: 0 }
  .charts { grid-template-columns: 1fr 1fr }
}
)";

constexpr const char* kIntroduction =
    "<p>In 1972 István Deák published one of the first programs for Prékopa's chance-constrained "
    "model: minimise a cost so that several inequalities with "
    "correlated normal right-hand sides hold together with probability p. It ran on a CDC 3300, "
    "and estimated that probability by Monte Carlo. No listing "
    "survives. This report runs the procedure as printed, on an emulated machine, beside the exact "
    "answers.</p>\n";

constexpr const char* kGrades =
    "<h2 id=\"grades\">Documented, assumed and measured</h2>\n<p><b>Documented:</b> the paper's "
    "procedure and figures; and, second-hand, the machine's word format, "
    "its memory cycle and the time of a floating add. <b>Assumed:</b> its rounding rule, the other "
    "instruction times, its library, the random generator, "
    "and all that the paper leaves open, such as the start point. ALGOL's factor of 3 is the "
    "paper's own. <b>Measured:</b> every other figure here. "
    "Nothing was tuned to resemble the paper. The paper prints 2x₁ in the first random row; we "
    "read 3x₁, as in its own deterministic version.</p>\n"
    "<p>The paper is I. Deák, <i lang=\"hu\">Egy sztohasztikus programozási modell számítógépes "
    "kiértékelése</i> (Computer evaluation of a stochastic "
    "programming model), received 15 March 1972. The project's docs/study.md tells the story, and "
    "docs/machine.md gives the sources.</p>\n";

std::string claim_html(const Judgement& judgement) {
  std::string readings;
  for (const Reading& reading : judgement.readings)
    readings += fmt::format("<li>{} {} <b>{}</b></li>", escape_html(reading.reading),
                            escape_html(reading.measured), name_of(reading.verdict));
  return fmt::format(
      "<div class=\"claim {0}\" id=\"{1}\"><h3>{1}: {2}</h3><p><i>{3}</i></p><ul>{4}</ul><p "
      "class=\"rule\">{5} {6} It rests on {7}.</p></div>\n",
      name_of(judgement.verdict), judgement.claim->id, verdict_of(judgement),
      escape_html(judgement.claim->paper), readings, escape_html(judgement.claim->rule.text),
      escape_html(judgement.claim->caveat), escape_html(dependences_of(judgement)));
}

std::string section_html(const Section& section, const std::vector<Judgement>& judgements) {
  std::string html = fmt::format(
      "<h2 id=\"{}\">{}</h2>\n<p>{}</p>\n<p class=\"rule\">{}</p>\n<div class=\"charts\">\n",
      section.id, section.title, escape_html(section.finding), escape_html(section.method));
  for (const Chart& chart : section.charts) {
    html += fmt::format("<figure id=\"figure-{}\">{}<figcaption>{}</figcaption></figure>\n",
                        chart.id, to_svg(chart), escape_html(chart.caption));
  }
  html += "</div>\n";
  // Five columns of prose would not fit a phone.
  if (section.id == "claims") {
    for (const Judgement& judgement : judgements) html += claim_html(judgement);
    return html;
  }
  for (const Table& table : section.tables) html += to_html(table);
  return html;
}

}  // namespace

std::string report_html(const Settings& settings, const std::vector<Section>& sections,
                        const std::vector<Judgement>& judgements) {
  std::string findings;
  std::string body;
  for (const Section& section : sections) {
    findings += fmt::format("<li><a href=\"#{}\"><b>{}.</b></a> {}</li>\n", section.id,
                            section.title, escape_html(section.finding));
    body += section_html(section, judgements);
  }
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta "
      "name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<link rel=\"icon\" href=\"data:,\">\n<title>Deák 1972, run "
      "again</title>\n<style>{}</style>\n</head>\n<body>\n<h1>Deák 1972, run again</h1>\n{}"
      "<h2 id=\"findings\">Findings</h2>\n<ol>\n{}</ol>\n{}{}<p class=\"rule\">Made by "
      "<code>deak72 reproduce --runs {} --seed {}{}</code>.</p>\n</body>\n</html>\n",
      kStyle, kIntroduction, findings, body, kGrades, settings.runs, settings.seed,
      settings.only.empty() ? "" : " --only " + settings.only);
}

std::map<std::string, std::string> markdown_blocks(const std::vector<Section>& sections) {
  std::map<std::string, std::string> blocks{{"costs", to_markdown(cost_table())}};
  for (const Section& section : sections) {
    blocks["finding-" + section.id] = wrap(section.finding);
    blocks["findings"] +=
        "- " + wrap(fmt::format("**{}.** {}", section.title, section.finding), 2).substr(2);
    for (const Table& table : section.tables) blocks[table.id] = to_markdown(table);
    for (const Chart& chart : section.charts) {
      blocks["figure-" + chart.id] =
          fmt::format("![{}](figures/{}.svg)\n\n{}", chart.id, chart.id, wrap(chart.caption));
    }
  }
  return blocks;
}

}  // namespace deak72::benchmarks
