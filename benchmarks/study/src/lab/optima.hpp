// Runs of the 1972 programs on the seven published rows, and the true optima of those rows.
#pragma once

#include "deak72/benchmarks/reproduce.hpp"
#include "lab/assumptions.hpp"
#include "present/chart.hpp"
#include "quick/priced_runs.hpp"

namespace deak72::benchmarks {

/// Some runs for each of some rows.
struct Batch {
  std::string name;
  legacy::Options options;
  Start start{};
  int runs = 1;
  Way loosest = Way::error_law;
  std::vector<std::size_t> rows{0, 1, 2, 3, 4, 5, 6};
  std::function<modern::Model(double p, double r)> example = paper_model;
};

/// Those of each row.
using RunsByRow = std::vector<PricedRuns>;

/// Every batch gives a row's runs the same seeds. Run k of each row belongs to table k, whose rows
/// have consecutive seeds, or one seed if they share a sample.
RunsByRow run_batch(const Batch& batch, const Settings& settings);

/// On the emulated machine.
Batch emulated_batch(const Assumed& assumed, legacy::Program program, int runs);

/// Some assumptions keep a run from ending. This is where its operator would have given up.
inline constexpr double kHoursOfAShift = 8;
inline bool changes_a_run(const Assumed& assumed) {
  return !assumed.flags().empty() || assumed.word_length();
}

modern::Plan true_optimum(const modern::Model& model);

/// Where G = p in the paper's example, for x1 in a range.
std::vector<Point> boundary(const modern::Model& model, double from, double to);

/// The runs' seconds are each program's own.
struct OptimumRow {
  Published paper;
  double probability_at_paper_point;
  modern::Plan modern;
  PricedRuns algol;    ///< The ALGOL program, as described.
  PricedRuns fitted;   ///< The same in the second reconstruction.
  PricedRuns fortran;  ///< As described.
};
using OptimumRows = std::vector<OptimumRow>;
using ProgramRuns = PricedRuns OptimumRow::*;

/// By their names in the files.
inline constexpr std::array<std::pair<const char*, ProgramRuns>, 3> kPrograms{
    {{"algol", &OptimumRow::algol},
     {"fortran", &OptimumRow::fortran},
     {"fitted", &OptimumRow::fitted}}};

inline double minutes_of(const PricedRun& run) { return run.seconds.central / 60; }

/// The share of plans whose true probability is below p.
double infeasible_share(const PricedRuns& runs, double p);

}  // namespace deak72::benchmarks
