#include "output/two_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "output/essay.hpp"
#include "output/results_json.hpp"
#include "reach.hpp"
#include "sections/optima_tables.hpp"

namespace deak72::benchmarks {
namespace {

/// examples/paper.toml is this row, with p = 0.8 and r = 0.5.
constexpr std::size_t kRowOfTheExample = 3;

std::string captioned(const Table& table, Material material) {
  material.add(table);
  return to_text(material.tables.at(table.id));
}

std::string spread_text(Lab& lab, Material material) {
  std::string text = "\n" + wrap(sentence("screen-spread", material));
  for (const Table& table : spread_tables(lab.optima(), lab.both))
    text += "\n" + captioned(table, material);
  std::ptrdiff_t unfinished = 0;
  for (const OptimumRow& row : lab.optima()) {
    for (const auto& [name, program] : kPrograms) {
      if (program != &OptimumRow::fitted || !are_alike(lab.both))
        unfinished += std::ranges::count(row.*program, false, &PricedRun::stopped);
    }
  }
  material.texts["unfinished"] = std::to_string(unfinished);
  if (unfinished > 0) text += "\n" + wrap(sentence("screen-spread-unfinished", material));
  return text;
}

std::string repeating_text(Lab& lab, Material material) {
  const Assumed& assumed = lab.both[0].assumed;
  const OptimumRow& example = lab.optima()[kRowOfTheExample];
  material.texts["last-seed"] = std::to_string(lab.optima().back().algol[0].seed);
  material.numbers["algol-minutes"] = minutes_of(example.algol[0]);
  material.numbers["fortran-minutes"] = minutes_of(example.fortran[0]);
  const auto say = [&](const char* passage) { return sentence(passage, material) + " "; };
  std::string words =
      say(example.algol[0].seed == lab.settings.seed ? "screen-seeds-shared" : "screen-seeds");
  const bool has_other_clock =
      assumed.has_changed(Scope::clock) || assumed.has_changed(Scope::algol_factor);
  if (has_other_clock) words += say("screen-clock");
  // Of the other word lengths, `solve` has only the double.
  if (assumed.word_length().value_or(legacy::Machine().bits) != legacy::Machine().bits)
    return wrap(words + say("screen-no-repeat"));
  words += say("screen-repeat");
  if (has_other_clock) words += say("screen-repeat-clock");
  if (assumed.has_changed(Scope::example)) words += say("screen-misprint");
  return wrap(words + say("screen-other-row")) +
         fmt::format("  ./run solve examples/paper.toml --engine algol --start {} --seed {}{}{}\n",
                     fmt::join(assumed.start().first_table, ","), example.algol[0].seed,
                     assumed.flags(),
                     changes_a_run(assumed) ? fmt::format(" --cdc-hours {}", kHoursOfAShift) : "");
}

std::string tables_text(Lab& lab) {
  const Material material = material_of(lab, {});
  const auto say = [&](const char* passage) { return wrap(sentence(passage, material)); };
  std::string text = say("screen-problem") + "\n" + say("screen-columns") + say("two-programs") +
                     assumed_text(lab);
  for (const double p : {0.8, 0.95}) text += "\n" + to_text(plans_table(lab.optima(), lab.both, p));
  text += "\n" + captioned(fortran_plans(lab.optima()), material);
  if (text.find("†") != std::string::npos) text += "\n" + say("screen-unfinished");
  if (lab.settings.with_spread) text += spread_text(lab, material);
  return text + "\n" + repeating_text(lab, material);
}

}  // namespace

std::string assumed_text(const Lab& lab) {
  if (lab.settings.assume.empty()) return "";
  const auto changes_of = [](const Reconstruction& shown) {
    const std::vector<std::string> changes = shown.assumed.changes();
    if (changes.empty()) return std::string();
    std::string text =
        fmt::format("Here \"{}\" assumes {}.", shown.label, fmt::join(changes, ", "));
    if (shown.assumed.has_changed(Scope::start))
      text += " Its start is " + start_text(shown.assumed.start()) + ".";
    return wrap(text);
  };
  return "\n" + changes_of(lab.both[0]) + (are_alike(lab.both) ? "" : changes_of(lab.both[1]));
}

RegeneratedTables reproduce_tables(const Settings& given) {
  Settings settings = given;
  if (!settings.with_spread) settings.runs = 1;
  Lab lab(settings);
  require_reach_of_tables(settings.assume);
  return {tables_text(lab), tables_json(lab)};
}

}  // namespace deak72::benchmarks
