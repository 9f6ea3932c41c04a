#include "output/screen.hpp"

#include <fmt/format.h>

#include <sstream>

#include "modern/deadline.hpp"
#include "output/essay.hpp"
#include "output/verdicts.hpp"

namespace deak72::benchmarks {
namespace {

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
  table.columns.emplace_back("milliseconds");
  for (std::size_t i = 0; i < rows.size(); ++i)
    table.rows[i].push_back(fmt::format("{:.2f}", 1000 * seconds_today(rows[i].paper)));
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
  for (const char* id : {"optima", "algol", "fortran", "ranking"})
    text += to_text(material.tables.at(id)) + "\n";
  for (const Judgement& judgement : judgements) text += claim_text(judgement) + "\n";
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
