// Each assumption changed alone, on the two rows that the trend rests on.
#include <fmt/format.h>

#include "sections/section.hpp"

namespace deak72::benchmarks {
namespace {

struct Setting {
  std::string name;
  legacy::Options options;
  Start start{};
};

std::vector<Setting> settings_to_try() {
  const legacy::Options usual = Assumed().options(legacy::Program::algol);
  std::vector<Setting> all{{"described", usual}};
  const auto add_machine = [&](const std::string& name, const legacy::Machine& machine) {
    all.push_back({name, usual});
    all.back().options.machine = machine;
  };
  add_machine("rounding to nearest", {.rounding = emulation::Rounding::nearest});
  add_machine("rounding by truncation", {.rounding = emulation::Rounding::truncate});
  for (const int bits : {12, 24, 53})
    add_machine(fmt::format("word-length={}", bits),
                {.arithmetic = legacy::Arithmetic::ieee, .bits = bits});
  for (const Assumption& assumption : assumptions()) {
    // The skip is no part of the ALGOL program.
    if (assumption.scope < Scope::generator || assumption.id == "skip-i1") continue;
    for (const Alternative& alternative : assumption.alternatives) {
      const std::string change = assumption.id + "=" + alternative.id;
      const Assumed assumed = Assumed().with(change);
      all.push_back({change, assumed.options(legacy::Program::algol), assumed.start()});
    }
  }
  return all;
}

void add_row(const Setting& setting, Lab& lab, Section& section) {
  const bool is_slow = setting.options.machine.arithmetic != legacy::Arithmetic::host ||
                       setting.options.choices.sample_until_bound;
  const Batch batch{.name = setting.name,
                    .options = setting.options,
                    .start = setting.start,
                    .runs = lab.runs(is_slow ? 0.25 : 1),
                    .loosest = Way::every_point,
                    .rows = {0, kRowsOfFirstTable - 1}};
  const RunsByRow by_row = run_batch(batch, lab.settings);
  PricedRuns runs;
  std::vector<double> distances;
  for (std::size_t k = 0; k < by_row.size(); ++k) {
    runs.insert(runs.end(), by_row[k].begin(), by_row[k].end());
    for (const PricedRun& run : by_row[k])
      distances.push_back(std::abs(run.objective - lab.optima()[batch.rows[k]].modern.objective));
  }
  const double first = median_of(by_row[0], &PricedRun::objective);
  const double last = median_of(by_row[1], &PricedRun::objective);
  const double infeasible = infeasible_share(runs, 0.8);
  section.tables[0].rows.push_back(
      {setting.name, std::to_string(runs.size()), fmt::format("{:.3f}", first),
       fmt::format("{:.3f}", last), fmt::format("{:.3f}", median(distances)),
       whole_percent(infeasible), whole_percent(share_of(runs, &PricedRun::stopped).value)});
  section.numbers["settings"] += 1;
  section.numbers["not-falling"] += last < first ? 0 : 1;
  section.numbers.insert({{"rise." + setting.name, last - first},
                          {"distance." + setting.name, median(distances)},
                          {"infeasible." + setting.name, infeasible}});
}

}  // namespace

Section sensitivity_section(Lab& lab) {
  Section section{.id = "sensitivity",
                  .tables = {{"sensitivity",
                              "",
                              {"setting", "runs", "cost, r = −0.9", "cost, r = 0.9", "distance",
                               "unsafe", "ended"}}}};
  for (const Setting& setting : settings_to_try()) add_row(setting, lab, section);
  return section;
}

}  // namespace deak72::benchmarks
