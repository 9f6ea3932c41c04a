#include "output/two_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "output/essay.hpp"
#include "output/results_json.hpp"
#include "reach.hpp"

namespace deak72::benchmarks {
namespace {

std::string spread_text(const std::vector<OptimumRow>& rows, Material material) {
  std::string text = "\n" + wrap(sentence("screen-spread", material));
  for (const Table& table : spread_tables(rows)) {
    material.add(table);
    text += "\n" + to_text(material.tables.at(table.id));
  }
  const auto is_unfinished = [](const Run& run) {
    return run.summary.status != legacy::Status::stopped;
  };
  std::ptrdiff_t unfinished = 0;
  for (const OptimumRow& row : rows) {
    unfinished += std::ranges::count_if(row.algol.runs, is_unfinished) +
                  std::ranges::count_if(row.fortran.runs, is_unfinished);
  }
  material.texts["unfinished"] = std::to_string(unfinished);
  if (unfinished > 0) text += "\n" + wrap(sentence("screen-spread-unfinished", material));
  return text;
}

std::string repeating_text(const Assumed& assumed, const std::vector<FirstRuns>& rows,
                           Material material) {
  material.texts["last-seed"] = std::to_string(rows.back().seed);
  const FirstRuns& example = rows[kRowOfTheExample];
  material.numbers["algol-minutes"] = example.algol.summary.cdc_seconds.central / 60;
  material.numbers["fortran-minutes"] = example.fortran.summary.cdc_seconds.central / 60;
  const auto say = [&](const char* passage) { return sentence(passage, material) + " "; };
  std::string words =
      say(rows.back().seed == rows.front().seed ? "screen-seeds-shared" : "screen-seeds");
  const bool has_other_clock =
      assumed.has_changed(Scope::clock) || assumed.has_changed(Scope::algol_factor);
  if (has_other_clock) words += say("screen-clock");
  const std::string command = repeating_command(assumed, rows);
  if (command.empty()) return wrap(words + say("screen-no-repeat"));
  words += say("screen-repeat");
  if (has_other_clock) words += say("screen-repeat-clock");
  if (assumed.has_changed(Scope::example)) words += say("screen-misprint");
  return wrap(words + say("screen-other-row")) + "  ./run " + command + "\n";
}

}  // namespace

std::string assumed_text(const Assumed& assumed, const Settings& settings) {
  if (settings.assume.empty()) return "";
  Material material = material_of(settings, {});
  material.texts["assumed"] = fmt::format("{}", fmt::join(settings.assume, ", "));
  std::string words = sentence("screen-assumed", material);
  const Start start = assumed.start();
  if (start.first_table != start.second_table) {
    material.texts["first-start"] = fmt::format("{}", fmt::join(start.first_table, ", "));
    material.texts["second-start"] = fmt::format("{}", fmt::join(start.second_table, ", "));
    words += " " + sentence("screen-two-starts", material);
  }
  if (const std::optional<int> bits = assumed.word_length()) {
    material.texts["bits"] = std::to_string(*bits);
    words += " " + sentence("screen-word-length", material);
  }
  return wrap(words);
}

std::string tables_text(const Assumed& assumed, const std::vector<FirstRuns>& rows,
                        const Settings& settings, const std::vector<OptimumRow>& repeated) {
  Material material = material_of(settings, {});
  material.numbers = rises_of(rows);
  const auto say = [&](const char* passage) { return wrap(sentence(passage, material)); };
  std::string text = say("screen-tables") + "\n" + say("screen-columns");
  if (!settings.assume.empty()) text += "\n" + assumed_text(assumed, settings);
  for (const double p : {0.8, 0.95}) text += "\n" + to_text(regenerated_table(rows, p));
  text += "\n";
  if (text.find("†") != std::string::npos) text += say("screen-unfinished");
  text += say("rises");
  if (!repeated.empty()) text += spread_text(repeated, material);
  return text + "\n" + repeating_text(assumed, rows, material);
}

RegeneratedTables reproduce_tables(const Settings& settings) {
  if (settings.with_spread && settings.runs < 1)
    throw std::invalid_argument(fmt::format("runs is {}, but must be positive", settings.runs));
  const Assumed assumed = Assumed().with_each(settings.assume);
  require_reach_of_tables(settings.assume);
  const std::vector<FirstRuns> rows = first_runs(assumed, settings);
  const std::vector<OptimumRow> repeated =
      settings.with_spread ? repeated_runs(assumed, rows, settings) : std::vector<OptimumRow>();
  return {tables_text(assumed, rows, settings, repeated), tables_json(rows, repeated, settings)};
}

}  // namespace deak72::benchmarks
