#include "lab/optima.hpp"

#include <fmt/format.h>

namespace deak72::benchmarks {
namespace {

Table published_table(const std::vector<OptimumRow>& rows) {
  Table table{"optima",
              "",
              {"p", "r", "paper x1", "paper x2", "paper cost", "G", "true x1", "true x2",
               "true cost", "paper - true"}};
  for (const OptimumRow& row : rows) {
    table.rows.push_back(
        {fmt::format("{}", row.paper.p), fmt::format("{:+}", row.paper.r),
         fmt::format("{:.3f}", row.paper.x[0]), fmt::format("{:.3f}", row.paper.x[1]),
         fmt::format("{:.4f}", row.paper.objective),
         fmt::format("{:.4f}", row.probability_at_paper_point),
         fmt::format("{:.4f}", row.modern.x[0]), fmt::format("{:.4f}", row.modern.x[1]),
         fmt::format("{:.4f}", row.modern.objective),
         fmt::format("{:+.4f}", row.paper.objective - row.modern.objective)});
  }
  return table;
}

std::string spread(const std::vector<double>& values, int digits) {
  return fmt::format("{1:.{0}f} ({2:.{0}f} to {3:.{0}f})", digits, median(values),
                     quantile(values, 0.05), quantile(values, 0.95));
}

Table program_table(const std::vector<OptimumRow>& rows, Ensemble OptimumRow::*program,
                    const char* id) {
  Table table{
      id, "", {"p", "r", "paper cost", "emulated cost", "true cost", "infeasible", "1972 minutes"}};
  for (const OptimumRow& row : rows) {
    const Ensemble& ensemble = row.*program;
    table.rows.push_back({fmt::format("{}", row.paper.p), fmt::format("{:+}", row.paper.r),
                          fmt::format("{:.3f}", row.paper.objective),
                          spread(ensemble.objectives(), 3),
                          fmt::format("{:.3f}", row.modern.objective),
                          fmt::format("{:.0f} %", 100 * ensemble.infeasible_share().value),
                          spread(ensemble.cdc_minutes(), 1)});
  }
  return table;
}

std::string nine_in_ten(const std::vector<double>& values, int digits) {
  return fmt::format("{1:.{0}f}–{2:.{0}f}", digits, quantile(values, 0.05), quantile(values, 0.95));
}

/// With a line for each row, and as yet only the columns that name it.
Table table_of_rows(const char* id, const std::vector<OptimumRow>& rows) {
  Table table{id, "", {"p", "r"}, {}, {{"", 2}}};
  for (const OptimumRow& row : rows)
    table.rows.push_back({fmt::format("{}", row.paper.p), fmt::format("{:+}", row.paper.r)});
  return table;
}

void add_spread(Table& table, const char* heading, const std::vector<OptimumRow>& rows,
                Ensemble OptimumRow::*program, const std::function<double(const Run&)>& figure,
                int digits = 3) {
  table.groups.push_back({heading, 2});
  table.columns.insert(table.columns.end(), {"median", "spread"});
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::vector<double> values = (rows[i].*program).each(figure);
    table.rows[i].push_back(fmt::format("{:.{}f}", median(values), digits));
    table.rows[i].push_back(nine_in_ten(values, digits));
  }
}

Table spread_of_plans(const char* id, const std::vector<OptimumRow>& rows,
                      Ensemble OptimumRow::*program) {
  Table table = table_of_rows(id, rows);
  add_spread(table, "amount x₁", rows, program, [](const Run& run) { return run.summary.x[0]; });
  add_spread(table, "amount x₂", rows, program, [](const Run& run) { return run.summary.x[1]; });
  add_spread(table, "cost", rows, program, [](const Run& run) { return run.summary.objective; });
  table.groups.push_back({"cost", 2});
  table.columns.insert(table.columns.end(), {"paper", "exact"});
  for (std::size_t i = 0; i < rows.size(); ++i) {
    table.rows[i].push_back(fmt::format("{:.3f}", rows[i].paper.objective));
    table.rows[i].push_back(fmt::format("{:.3f}", rows[i].modern.objective));
  }
  return table;
}

double minutes_of_run(const Run& run) { return run.summary.cdc_seconds.central / 60; }

}  // namespace

Ensembles run_on_published_rows(const legacy::Options& options, Way loosest, int runs,
                                const Settings& settings, const std::string& name,
                                const modern::Vector& start, const std::vector<std::size_t>& rows) {
  Ensembles ensembles;
  for (const std::size_t row : rows)
    ensembles.push_back({kPublished[row].p, std::vector<Run>(runs)});
  settings.workers.run(name, rows.size() * runs, [&](std::size_t job) {
    const std::size_t row = rows[job / runs];
    const modern::Model model = paper_model(kPublished[row].p, kPublished[row].r);
    const legacy::Problem problem = to_legacy(model, start);
    legacy::Options seeded = options;
    seeded.machine.seed = seed_of_run(settings.seed + row, job % runs);
    Run& run = ensembles[job / runs].runs[job % runs];
    run.summary = options.machine.arithmetic == legacy::Arithmetic::host
                      ? quick_solve(problem, seeded, loosest)
                      : legacy::solve(problem, seeded);
    run.summary.objective = model.objective_at(run.summary.x);
    run.iterations = static_cast<int>(run.summary.trace.size());
    run.true_probability = modern::assess(model, run.summary.x, {.threads = 1}).probability;
    if (job % runs > 0) run.summary.trace = {};
  });
  return ensembles;
}

modern::Plan true_optimum(const modern::Model& model) {
  // The optimum is flat, so seven digits of x take thirteen of the objective.
  return modern::solve(model, {.gap = 1e-13, .shortcuts = false, .threads = 1}).plan.value();
}

std::vector<Point> boundary(const modern::Model& model, double from, double to) {
  constexpr int kPoints = 120;
  std::vector<Point> curve;
  for (int i = 0; i <= kPoints; ++i) {
    const double x1 = from + (to - from) * i / kPoints;
    double low = -1;
    double high = 20;
    for (int halving = 0; halving < 30; ++halving) {
      const double middle = (low + high) / 2;
      (modern::assess(model, {x1, middle}).probability < model.chance.probability ? low : high) =
          middle;
    }
    curve.push_back({x1, high});
  }
  return curve;
}

std::vector<OptimumRow> repeated_runs(const Assumed& assumed, const std::vector<FirstRuns>& first,
                                      const Settings& settings) {
  std::vector<OptimumRow> rows;
  rows.reserve(first.size());
  for (const FirstRuns& row : first) {
    rows.push_back({row.paper,
                    row.probability_at_paper_point,
                    row.modern,
                    {row.paper.p, {row.algol}},
                    {row.paper.p, {row.fortran}}});
    rows.back().algol.runs.resize(settings.runs);
    rows.back().fortran.runs.resize(settings.runs);
  }
  const std::size_t in_a_round = 2 * rows.size();
  settings.workers.run("more runs", in_a_round * (settings.runs - 1), [&](std::size_t job) {
    const std::size_t number = 1 + job / in_a_round;
    const std::size_t row = job % in_a_round / 2;
    const bool is_algol = job % 2 == 0;
    // A copy for each thread, since an Assumed notes what is read.
    (is_algol ? rows[row].algol : rows[row].fortran).runs[number] =
        emulated_run(Assumed(assumed), first[row],
                     is_algol ? legacy::Program::algol : legacy::Program::fortran, number);
  });
  return rows;
}

std::vector<Table> spread_tables(const std::vector<OptimumRow>& rows) {
  Table both = table_of_rows("spread-both", rows);
  add_spread(both, "ALGOL: probability", rows, &OptimumRow::algol, &Run::true_probability);
  add_spread(both, "FORTRAN: probability", rows, &OptimumRow::fortran, &Run::true_probability);
  add_spread(both, "ALGOL: minutes", rows, &OptimumRow::algol, minutes_of_run, 1);
  add_spread(both, "FORTRAN: minutes", rows, &OptimumRow::fortran, minutes_of_run, 1);
  return {spread_of_plans("spread-algol", rows, &OptimumRow::algol),
          spread_of_plans("spread-fortran", rows, &OptimumRow::fortran), both};
}

Table runs_data(const std::vector<OptimumRow>& rows, std::uint64_t seed) {
  Table table{"runs",
              "",
              {"program", "p", "r", "seed", "x1", "x2", "objective", "true_probability",
               "iterations", "cdc_minutes", "stopped"}};
  const auto plain = [](auto number) { return fmt::format("{}", number); };
  for (const auto program : {&OptimumRow::algol, &OptimumRow::fortran}) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t number = 0; const Run& run : (rows[i].*program).runs) {
        table.rows.push_back(
            {program == &OptimumRow::algol ? "algol" : "fortran", plain(rows[i].paper.p),
             plain(rows[i].paper.r), plain(seed_of_run(seed + i, number++)),
             plain(run.summary.x[0]), plain(run.summary.x[1]), plain(run.summary.objective),
             plain(run.true_probability), plain(run.iterations), plain(minutes_of_run(run)),
             run.summary.status == legacy::Status::stopped ? "1" : "0"});
      }
    }
  }
  return table;
}

std::vector<Table> optima_tables(const std::vector<OptimumRow>& rows) {
  return {published_table(rows), program_table(rows, &OptimumRow::algol, "algol"),
          program_table(rows, &OptimumRow::fortran, "fortran")};
}

Table comparison_table(const std::vector<OptimumRow>& rows) {
  Table table{
      "comparison",
      "",
      {"p", "r", "ALGOL", "FORTRAN", "paper", "ALGOL", "FORTRAN", "ALGOL", "FORTRAN"},
      {},
      {{"", 2}, {"cost, in 9 runs of 10", 2}, {"true reliability", 3}, {"minutes in 1972", 2}}};
  for (const OptimumRow& row : rows) {
    table.rows.push_back({fmt::format("{}", row.paper.p), fmt::format("{:+}", row.paper.r),
                          nine_in_ten(row.algol.objectives(), 3),
                          nine_in_ten(row.fortran.objectives(), 3),
                          fmt::format("{:.3f}", row.probability_at_paper_point),
                          fmt::format("{:.3f}", row.algol.runs[0].true_probability),
                          fmt::format("{:.3f}", row.fortran.runs[0].true_probability),
                          fmt::format("{:.1f}", median(row.algol.cdc_minutes())),
                          fmt::format("{:.1f}", median(row.fortran.cdc_minutes()))});
  }
  return table;
}

Table optima_data(const std::vector<OptimumRow>& rows, double p) {
  Table table{fmt::format("table-p{:.0f}", 100 * p)};
  for (const OptimumRow& row : rows) {
    if (row.paper.p != p) continue;
    table.columns.clear();
    auto& cells = table.rows.emplace_back();
    const auto put = [&](const std::string& column, double value) {
      table.columns.push_back(column);
      cells.push_back(fmt::format("{:.12g}", value));
    };
    put("p", p);
    put("r", row.paper.r);
    put("paper_x1", row.paper.x[0]);
    put("paper_x2", row.paper.x[1]);
    put("paper_objective", row.paper.objective);
    put("paper_true_probability", row.probability_at_paper_point);
    put("modern_x1", row.modern.x[0]);
    put("modern_x2", row.modern.x[1]);
    put("modern_objective", row.modern.objective);
    const auto put_spread = [&](const std::string& name, const std::vector<double>& values) {
      put(name + "_q05", quantile(values, 0.05));
      put(name + "_median", median(values));
      put(name + "_q95", quantile(values, 0.95));
    };
    for (const Ensemble* ensemble : {&row.algol, &row.fortran}) {
      const std::string name = ensemble == &row.algol ? "algol" : "fortran";
      put(name + "_runs", static_cast<double>(ensemble->runs.size()));
      put(name + "_infeasible_share", ensemble->infeasible_share().value);
      put_spread(name + "_objective", ensemble->objectives());
      put_spread(name + "_cdc_minutes", ensemble->cdc_minutes());
    }
  }
  return table;
}

}  // namespace deak72::benchmarks
