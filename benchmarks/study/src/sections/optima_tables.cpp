#include "sections/optima_tables.hpp"

#include <fmt/format.h>

namespace deak72::benchmarks {
namespace {

using Cells = std::vector<std::string>;
using FigureOfRun = std::function<double(const PricedRun&)>;

std::string three_places(double value) { return fmt::format("{:.3f}", value); }

/// The paper gives the second table's costs a digit more.
std::string published_cost(const Published& row) {
  return fmt::format("{:.{}f}", row.objective, row.p == 0.8 ? 3 : 4);
}

/// With a line for each row, and as yet only the columns that name it.
Table table_of_rows(const std::string& id, const OptimumRows& rows) {
  Table table{id, "", {"p", "r"}, {}, {{"", 2}}};
  for (const OptimumRow& row : rows)
    table.rows.push_back({fmt::format("{}", row.paper.p), fmt::format("{:+}", row.paper.r)});
  return table;
}

void add_group(Table& table, const std::string& heading, const Cells& columns,
               const OptimumRows& rows, const std::function<Cells(const OptimumRow&)>& cells_of) {
  table.groups.push_back({heading, columns.size()});
  table.columns.insert(table.columns.end(), columns.begin(), columns.end());
  for (std::size_t i = 0; i < rows.size(); ++i)
    std::ranges::move(cells_of(rows[i]), std::back_inserter(table.rows[i]));
}

const Cells kPlanColumns{"x₁", "x₂", "cost"};

void add_first_runs(Table& table, const std::string& heading, const OptimumRows& rows,
                    ProgramRuns program) {
  add_group(table, heading, kPlanColumns, rows, [&](const OptimumRow& row) -> Cells {
    const PricedRun& run = (row.*program).front();
    return {three_places(run.x[0]), three_places(run.x[1]),
            (run.stopped ? "" : "†") + three_places(run.objective)};
  });
}

void add_spread(Table& table, const std::string& heading, const OptimumRows& rows,
                ProgramRuns program, const FigureOfRun& figure, int places = 3) {
  add_group(table, heading, {"median", "spread"}, rows, [&](const OptimumRow& row) -> Cells {
    const std::vector<double> values = each(row.*program, figure);
    return {
        fmt::format("{:.{}f}", median(values), places),
        fmt::format("{1:.{0}f}–{2:.{0}f}", places, quantile(values, 0.05), quantile(values, 0.95))};
  });
}

}  // namespace

Table seven_costs(const OptimumRows& rows) {
  Table table = table_of_rows("seven-costs", rows);
  add_group(table, "cost", {"Deák", "described", "fitted", "exact"}, rows,
            [](const OptimumRow& row) -> Cells {
              return {published_cost(row.paper),
                      three_places(median_of(row.algol, &PricedRun::objective)),
                      three_places(median_of(row.fitted, &PricedRun::objective)),
                      three_places(row.modern.objective)};
            });
  add_group(table, "true reliability", {"Deák", "described", "fitted"}, rows,
            [](const OptimumRow& row) -> Cells {
              return {fmt::format("{:.2f}", row.probability_at_paper_point),
                      fmt::format("{:.2f}", median_of(row.algol, &PricedRun::true_probability)),
                      fmt::format("{:.2f}", median_of(row.fitted, &PricedRun::true_probability))};
            });
  return table;
}

Table plans_table(const OptimumRows& all, const Reconstructions& both, double p) {
  OptimumRows rows = all;
  std::erase_if(rows, [p](const OptimumRow& row) { return row.paper.p != p; });
  Table table{fmt::format("plans-p{:.0f}", 100 * p), "", {"r"}, {}, {{fmt::format("p={}", p), 1}}};
  for (const OptimumRow& row : rows) table.rows.push_back({fmt::format("{:+}", row.paper.r)});
  add_group(table, "Deák", kPlanColumns, rows, [](const OptimumRow& row) -> Cells {
    return {three_places(row.paper.x[0]), three_places(row.paper.x[1]), published_cost(row.paper)};
  });
  add_first_runs(table, both[0].label, rows, &OptimumRow::algol);
  if (!are_alike(both)) add_first_runs(table, both[1].label, rows, &OptimumRow::fitted);
  add_group(table, "exact", kPlanColumns, rows, [](const OptimumRow& row) -> Cells {
    const modern::Plan& plan = row.modern;
    return {three_places(plan.x[0]), three_places(plan.x[1]), three_places(plan.objective)};
  });
  return table;
}

Table fortran_plans(const OptimumRows& rows) {
  Table table = table_of_rows("plans-fortran", rows);
  add_first_runs(table, "FORTRAN", rows, &OptimumRow::fortran);
  return table;
}

Table published_plans(const OptimumRows& rows) {
  Table table = table_of_rows("optima", rows);
  add_group(table, "the true reliability of his plan", {"with r", "with −r"}, rows,
            [](const OptimumRow& row) -> Cells {
              const Published& paper = row.paper;
              const modern::Model reversed = paper_model(paper.p, -paper.r);
              return {three_places(row.probability_at_paper_point),
                      three_places(modern::assess(reversed, {paper.x[0], paper.x[1]}).probability)};
            });
  return table;
}

std::vector<Table> spread_tables(const OptimumRows& rows, const Reconstructions& both) {
  std::vector<Table> tables;
  Table minutes = table_of_rows("spread-minutes", rows);
  for (const auto& [name, program] : kPrograms) {
    const bool is_fitted = program == &OptimumRow::fitted;
    if (is_fitted && are_alike(both)) continue;
    Table& table = tables.emplace_back(table_of_rows(std::string("spread-") + name, rows));
    add_spread(table, "amount x₁", rows, program, [](const PricedRun& run) { return run.x[0]; });
    add_spread(table, "amount x₂", rows, program, [](const PricedRun& run) { return run.x[1]; });
    add_spread(table, "cost", rows, program, &PricedRun::objective);
    add_spread(table, "true reliability", rows, program, &PricedRun::true_probability);
    const char* const language = program == &OptimumRow::fortran ? "FORTRAN" : "ALGOL";
    add_spread(minutes, fmt::format("{}, {}", language, both[is_fitted ? 1 : 0].label), rows,
               program, minutes_of, 1);
  }
  tables.push_back(minutes);
  return tables;
}

Table runs_data(const OptimumRows& rows) {
  Table table{"runs",
              "",
              {"program", "p", "r", "seed", "x1", "x2", "objective", "true_probability",
               "iterations", "cdc_minutes", "stopped"}};
  const auto plain = [](auto number) { return fmt::format("{}", number); };
  for (const auto& [name, program] : kPrograms) {
    for (const OptimumRow& row : rows) {
      for (const PricedRun& run : row.*program) {
        table.rows.push_back({name, plain(row.paper.p), plain(row.paper.r), plain(run.seed),
                              plain(run.x[0]), plain(run.x[1]), plain(run.objective),
                              plain(run.true_probability), plain(run.iterations),
                              plain(minutes_of(run)), run.stopped ? "1" : "0"});
      }
    }
  }
  return table;
}

Table optima_data(const OptimumRows& rows, double p) {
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
    for (const auto& [id, program] : kPrograms) {
      const std::string name = id;
      const PricedRuns& runs = row.*program;
      put(name + "_runs", static_cast<double>(runs.size()));
      put(name + "_infeasible_share", infeasible_share(runs, p));
      put_spread(name + "_objective", each(runs, &PricedRun::objective));
      put_spread(name + "_cdc_minutes", each(runs, minutes_of));
    }
  }
  return table;
}

}  // namespace deak72::benchmarks
