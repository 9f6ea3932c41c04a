// The clues to what made the published tables: both reconstructions, and one shared sample.
#include <fmt/format.h>

#include <algorithm>

#include "claims/evidence.hpp"
#include "sections/section.hpp"

namespace deak72::benchmarks {
namespace {

/// A run for each published row.
using WholeTable = std::array<const PricedRun*, kPublished.size()>;

constexpr std::size_t kLastOfFirst = kRowsOfFirstTable - 1;

/// Rows with random numbers of their own are independent, so their runs can be paired in many ways.
std::vector<WholeTable> tables_from(const RunsByRow& by_row, bool are_independent) {
  constexpr std::size_t kMostPairings = 40;
  const std::size_t runs = by_row.front().size();
  const std::size_t pairings = are_independent ? std::min(runs, kMostPairings) : 1;
  std::vector<WholeTable> tables(pairings * runs);
  for (std::size_t k = 0; k < tables.size(); ++k) {
    for (std::size_t row = 0; row < by_row.size(); ++row)
      tables[k][row] = &by_row[row][(k + row * (k / runs)) % runs];
  }
  return tables;
}

bool is_printable(const WholeTable& table) {
  return std::ranges::all_of(
      table, [](const PricedRun* run) { return run->stopped && run->first_change; });
}

template <class Figure>
bool rises_at_every_step(const WholeTable& table, Figure figure) {
  for (std::size_t row = 1; row < kRowsOfFirstTable; ++row) {
    if (figure(*table[row]) <= figure(*table[row - 1])) return false;
  }
  return true;
}

bool cost_rises_steadily(const WholeTable& table) {
  return rises_at_every_step(table, std::mem_fn(&PricedRun::objective));
}

bool x1_rises_steadily(const WholeTable& table) {
  return rises_at_every_step(table, [](const PricedRun& run) { return run.x[0]; });
}

bool rises_as_far(const WholeTable& table) {
  return table[kLastOfFirst]->objective - table[0]->objective >=
         kPublished[kLastOfFirst].objective - kPublished[0].objective;
}

bool drifts_as_far(const WholeTable& table) {
  return table[kLastOfFirst]->x[0] - table[0]->x[0] >=
         kPublished[kLastOfFirst].x[0] - kPublished[0].x[0];
}

/// Adds a column to the table of clues, and the same figures to the numbers.
void add_story(const std::string& name, std::vector<WholeTable> tables, Section& section) {
  const auto share = [&](bool (*holds)(const WholeTable&)) {
    return static_cast<double>(std::ranges::count_if(tables, holds)) /
           static_cast<double>(tables.size());
  };
  const double printable = share(is_printable);
  if (printable > 0) std::erase_if(tables, std::not_fn(is_printable));

  double inside = 0;
  std::vector<double> seconds;
  PricedRuns all;
  for (std::size_t row = 0; row < kPublished.size(); ++row) {
    PricedRuns runs;
    for (const WholeTable& table : tables) runs.push_back(*table[row]);
    const std::vector<double> costs = each(runs, &PricedRun::objective);
    const double his = kPublished[row].objective;
    inside += quantile(costs, 0.05) <= his && his <= quantile(costs, 0.95) ? 1 : 0;
    seconds.push_back(mean(each(runs, minutes_of)));
    all.insert(all.end(), runs.begin(), runs.end());
  }
  const double slowing = seconds[kLastOfFirst] / seconds[2];

  Table& clues = section.tables[0];
  clues.columns.push_back(name);
  const std::array cells{fmt::format("{} of 7", inside),
                         whole_percent(share(rises_as_far)),
                         whole_percent(share(cost_rises_steadily)),
                         whole_percent(share(drifts_as_far)),
                         whole_percent(share(x1_rises_steadily)),
                         whole_percent(share_of(all, has_small_first_step).value),
                         fmt::format("{:.1f}", slowing),
                         whole_percent(printable)};
  for (std::size_t i = 0; i < cells.size(); ++i) clues.rows[i].push_back(cells[i]);
  const std::string prefix = slug_of(name) + ".";
  section.numbers.insert({{prefix + "inside", inside},

                          {prefix + "rises-as-far", share(rises_as_far)},
                          {prefix + "rises-at-every-step", share(cost_rises_steadily)},
                          {prefix + "drifts-as-far", share(drifts_as_far)},
                          {prefix + "slowing", slowing},
                          {prefix + "printable", printable}});
}

}  // namespace

Section trend_section(Lab& lab) {
  Section section{.id = "trend",
                  .tables = {{"clues",
                              "",
                              {"clue", "Deák"},
                              {{"His costs that lie within the runs' spread", ""},
                               {"The cost rises as far as his", "it does"},
                               {"The cost rises at every step of r", "it does"},
                               {"The amount x₁ climbs as far as his", "it does"},
                               {"It climbs at every step of r", "it does"},
                               {"The first step changes the cost by under 1 %", "always"},
                               {"Time at r = 0.9, over that at 0.2", "longer"},
                               {"All seven runs move, and end", "they do"}}}}};
  for (const auto& [name, program] :
       {std::pair{"described", &OptimumRow::algol}, {"fitted", &OptimumRow::fitted}}) {
    RunsByRow by_row;
    for (const OptimumRow& row : lab.optima()) by_row.push_back(row.*program);
    add_story(name, tables_from(by_row, true), section);
  }
  // Like `fitted`, this start was chosen with his tables in view.
  const Assumed rival = Assumed().with_each({"sample=shared", "start=edge"});
  const RunsByRow shared = run_batch(
      {"one shared sample", rival.options(legacy::Program::algol), rival.start(), lab.runs(15)},
      lab.settings);
  add_story("one sample", tables_from(shared, false), section);
  return section;
}

}  // namespace deak72::benchmarks
