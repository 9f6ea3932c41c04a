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
    seeded.machine.seed = settings.seed + row + job % runs * kPublished.size();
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
  const auto scatter = [](const Ensemble& runs) {
    return fmt::format("{:.3f}–{:.3f}", quantile(runs.objectives(), 0.05),
                       quantile(runs.objectives(), 0.95));
  };
  for (const OptimumRow& row : rows) {
    table.rows.push_back({fmt::format("{}", row.paper.p), fmt::format("{:+}", row.paper.r),
                          scatter(row.algol), scatter(row.fortran),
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
