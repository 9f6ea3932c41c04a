#include "output/two_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "output/essay.hpp"
#include "output/results_json.hpp"

namespace deak72::benchmarks {

std::string tables_text(const Assumed& assumed, const std::vector<FirstRuns>& rows,
                        const Settings& settings) {
  Material material = material_of(settings, {});
  material.numbers = rises_of(rows);
  material.texts["last-seed"] = std::to_string(rows.back().seed);
  material.texts["assumed"] = fmt::format("{}", fmt::join(settings.assume, ", "));
  const auto say = [&](const char* passage) { return wrap(sentence(passage, material)); };
  std::string text = say("screen-tables");
  if (!settings.assume.empty()) text += say("screen-assumed");
  for (const double p : {0.8, 0.95}) text += "\n" + to_text(regenerated_table(rows, p));
  text += "\n";
  if (text.find("†") != std::string::npos) text += say("screen-unfinished");
  text += say("rises");
  text += say(rows.back().seed == settings.seed ? "screen-repeat-shared" : "screen-repeat");
  if (!assumed.key({Scope::example}).empty()) text += say("screen-misprint");
  return text + "  ./run " + repeating_command(assumed, rows) + "\n";
}

RegeneratedTables reproduce_tables(const Settings& settings) {
  const Assumed assumed = Assumed().with_each(settings.assume);
  const std::vector<FirstRuns> rows = first_runs(assumed, settings);
  return {tables_text(assumed, rows, settings), tables_json(rows, settings)};
}

}  // namespace deak72::benchmarks
