#include "lab/first_runs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "lab/optima.hpp"

namespace deak72::benchmarks {
namespace {

/// Some assumptions keep a run from ending. This is where its operator would have given up.
constexpr double kHoursOfAShift = 8;

bool changes_a_run(const Assumed& assumed) {
  return !assumed.flags().empty() || assumed.word_length();
}

}  // namespace

Run emulated_run(const Assumed& assumed, const FirstRuns& row, legacy::Program program,
                 std::size_t number) {
  legacy::Options options = assumed.options(program);
  options.machine.arithmetic = legacy::Arithmetic::cdc;
  if (const std::optional<int> bits = assumed.word_length()) {
    options.machine.arithmetic = legacy::Arithmetic::ieee;
    options.machine.bits = *bits;
  }
  options.machine.seed = seed_of_run(row.seed, number);
  options.max_iterations = legacy::Options().max_iterations;
  if (changes_a_run(assumed)) options.cdc_hours = kHoursOfAShift;
  const modern::Model model = assumed.example(row.paper.p, row.paper.r);
  Run run =
      run_once(model, to_legacy(model, assumed.start().at(model.chance.probability)), options);
  run.summary.cdc_seconds = assumed.on_clock(seconds(run.summary.clock.total()), program);
  if (number > 0) run.summary.trace = {};
  return run;
}

std::vector<FirstRuns> first_runs(const Assumed& assumed, const Settings& settings) {
  const bool shares_a_sample = assumed.options(legacy::Program::algol).choices.shared_sample;
  std::vector<FirstRuns> rows;
  for (const Published& paper : kPublished) {
    const modern::Model model = assumed.example(paper.p, paper.r);
    rows.push_back({paper, modern::assess(model, {paper.x[0], paper.x[1]}).probability,
                    true_optimum(model), settings.seed + (shares_a_sample ? 0 : rows.size())});
  }
  settings.workers.run("the tables", 2 * rows.size(), [&](std::size_t job) {
    FirstRuns& row = rows[job / 2];
    // A copy for each thread, since an Assumed notes what is read.
    const bool is_algol = job % 2 == 0;
    (is_algol ? row.algol : row.fortran) = emulated_run(
        Assumed(assumed), row, is_algol ? legacy::Program::algol : legacy::Program::fortran);
  });
  return rows;
}

Table regenerated_table(const std::vector<FirstRuns>& rows, double p) {
  Table table{fmt::format("plans-p{:.0f}", 100 * p), "", {"r"}, {}, {{fmt::format("p={}", p), 1}}};
  for (const char* heading :
       {"the paper", "ALGOL, emulated", "FORTRAN, emulated", "today, exact"}) {
    table.groups.push_back({heading, 3});
    table.columns.insert(table.columns.end(), {"x₁", "x₂", "cost"});
  }
  for (const FirstRuns& row : rows) {
    if (row.paper.p != p) continue;
    auto& cells = table.rows.emplace_back(1, fmt::format("{:+}", row.paper.r));
    const auto add = [&](const auto& x, const std::string& cost) {
      cells.insert(cells.end(), {fmt::format("{:.3f}", x[0]), fmt::format("{:.3f}", x[1]), cost});
    };
    // The paper gives the second table's costs a digit more.
    add(row.paper.x, fmt::format("{:.{}f}", row.paper.objective, p == 0.8 ? 3 : 4));
    for (const legacy::Summary* run : {&row.algol.summary, &row.fortran.summary}) {
      add(run->x, fmt::format("{}{:.3f}", run->status == legacy::Status::stopped ? "" : "†",
                              run->objective));
    }
    add(row.modern.x, fmt::format("{:.3f}", row.modern.objective));
  }
  return table;
}

Numbers rises_of(const std::vector<FirstRuns>& rows) {
  const FirstRuns& first = rows.front();
  const FirstRuns& last = rows[kRowsOfFirstTable - 1];
  return {{"published-rise", last.paper.objective - first.paper.objective},
          {"algol-rise", last.algol.summary.objective - first.algol.summary.objective},
          {"fortran-rise", last.fortran.summary.objective - first.fortran.summary.objective},
          {"true-rise", last.modern.objective - first.modern.objective}};
}

std::string repeating_command(const Assumed& assumed, const std::vector<FirstRuns>& rows) {
  if (assumed.word_length().value_or(legacy::Machine().bits) != legacy::Machine().bits) return "";
  return fmt::format("solve examples/paper.toml --engine algol --start {} --seed {}{}{}",
                     fmt::join(assumed.start().first_table, ","), rows[kRowOfTheExample].seed,
                     assumed.flags(),
                     changes_a_run(assumed) ? fmt::format(" --cdc-hours {}", kHoursOfAShift) : "");
}

}  // namespace deak72::benchmarks
