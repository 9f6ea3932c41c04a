// The seven published optima, each beside the true one and the two 1972 programs.
#pragma once

#include "deak72/benchmarks/chart.hpp"
#include "deak72/benchmarks/paper.hpp"
#include "deak72/benchmarks/reproduce.hpp"
#include "deak72/benchmarks/table.hpp"
#include "lab/first_runs.hpp"
#include "quick/quick_solve.hpp"

namespace deak72::benchmarks {

/// One ensemble for each published row.
using Ensembles = std::vector<Ensemble>;

/// Rows have seeds of their own, and every experiment uses the same ones for a row. Runs on double
/// may take any way up to `loosest`.
Ensembles run_on_published_rows(const legacy::Options& options, Way loosest, int runs,
                                const Settings& settings, const std::string& name,
                                const modern::Vector& start = kPaperStart,
                                const std::vector<std::size_t>& rows = {0, 1, 2, 3, 4, 5, 6});

modern::Plan true_optimum(const modern::Model& model);

/// Where G = p in the paper's example, for x1 in a range.
std::vector<Point> boundary(const modern::Model& model, double from, double to);

struct OptimumRow {
  Published paper;
  double probability_at_paper_point;
  modern::Plan modern;
  Ensemble algol;
  Ensemble fortran;
};

/// `settings.runs` emulated runs of each program for each row, the first runs among them.
std::vector<OptimumRow> repeated_runs(const Assumed& assumed, const std::vector<FirstRuns>& first,
                                      const Settings& settings);

/// Medians and their spread: each program's plans, and then the reliability and time of both.
std::vector<Table> spread_tables(const std::vector<OptimumRow>& rows);

/// A line for each run, in plain numbers. `seed` is that of the first row's first run.
Table runs_data(const std::vector<OptimumRow>& rows, std::uint64_t seed);

/// Published against true, then each program's runs.
std::vector<Table> optima_tables(const std::vector<OptimumRow>& rows);

/// How far the runs scatter, how reliable the first runs' plans are, and the minutes of 1972.
Table comparison_table(const std::vector<OptimumRow>& rows);

/// Every figure of the rows with this p, in full and one to a cell.
Table optima_data(const std::vector<OptimumRow>& rows, double p);

}  // namespace deak72::benchmarks
