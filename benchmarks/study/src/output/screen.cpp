#include "output/screen.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

#include "modern/deadline.hpp"
#include "output/essay.hpp"

namespace deak72::benchmarks {
namespace {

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

/// The least of a few tries, as the first also pays for cold caches.
double seconds_today(const Published& row) {
  constexpr int kTries = 5;
  const modern::Model model = paper_model(row.p, row.r);
  double least = modern::kInfinity;
  for (int i = 0; i < kTries; ++i) {
    const modern::Stopwatch stopwatch;
    modern::solve(model, {.shortcuts = false, .threads = 1});
    least = std::min(least, stopwatch.seconds());
  }
  return least;
}

}  // namespace

std::string comparison_text(const std::vector<OptimumRow>& rows, const Settings& settings) {
  Table table = comparison_table(rows);
  table.groups.push_back({"today", 1});
  table.columns.emplace_back("ms");
  for (std::size_t i = 0; i < rows.size(); ++i)
    table.rows[i].push_back(fmt::format("{:.2f}", 1000 * seconds_today(rows[i].paper)));
  return captioned_text(table, settings);
}

std::string captioned_text(const Table& table, const Settings& settings) {
  Material material = material_of(settings, {});
  material.add(table);
  return "\n" + to_text(material.tables.at(table.id));
}

std::string findings_text(const Material& material) {
  return "\n" + as_list(fill("{{passage findings}}", material, Medium::text)) + "\n";
}

std::string full_text(const Material& material, const std::vector<Section>& sections,
                      const std::vector<Judgement>& judgements) {
  std::string text;
  for (const char* id : {"plans-p80", "plans-p95", "optima", "algol", "fortran", "ranking"}) {
    // The whole study's summary has the regenerated tables already.
    if (judgements.size() > 1 && std::string_view(id).starts_with("plans")) continue;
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

std::string as_list(const std::string& items) {
  std::string text;
  std::istringstream lines(items);
  for (std::string line; std::getline(lines, line);)
    text += "- " + wrap(line.substr(2), 2).substr(2);
  return text;
}

}  // namespace deak72::benchmarks
