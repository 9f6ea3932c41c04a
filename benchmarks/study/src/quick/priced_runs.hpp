// Solves on double, with their 1972 time worked out from what they counted. All but a thousandth of
// a solve of the example goes on sample points, so this is close to the emulated clock, and
// quicker.
#pragma once

#include "deak72/benchmarks/ensemble.hpp"
#include "quick/quick_solve.hpp"

namespace deak72::benchmarks {

/// In FORTRAN, for the points of a solve with n random rows.
emulation::Time price_of(const legacy::Counts& counts, const legacy::Options& options, int n);

struct PricedRun {
  std::uint64_t seed = 0;
  legacy::Vector x;
  double objective = 0;
  double true_probability = 0;  ///< Only runs of the published rows have it.
  bool stopped = false;
  /// Of the objective, from the start to the first other point, as a share. None if there is none.
  std::optional<double> first_change;
  double iterations = 0;
  legacy::Counts counts;
  emulation::Time seconds;  ///< In FORTRAN.
};
using PricedRuns = std::vector<PricedRun>;

/// On double it goes by quick_solve. Any other arithmetic is emulated, and has a clock of its own.
PricedRun priced_run(const legacy::Problem& problem, const legacy::Options& options,
                     Way loosest = Way::error_law);

/// `wanted` is for the cheapest kind of run. Dearer kinds get fewer, and so wider ranges.
int runs_afforded(const legacy::Problem& problem, const legacy::Options& options, int wanted);

/// As many as can be afforded, with seeds from that of the options on.
PricedRuns run_priced(const legacy::Problem& problem, const legacy::Options& options, int wanted,
                      const Workers& workers);

template <class Figure>
std::vector<double> each(const PricedRuns& runs, Figure figure) {
  std::vector<double> figures;
  figures.reserve(runs.size());
  for (const PricedRun& run : runs) figures.push_back(std::invoke(figure, run));
  return figures;
}

template <class Figure>
double median_of(const PricedRuns& runs, Figure figure) {
  return median(each(runs, figure));
}

Uncertain share_of(const PricedRuns& runs, const std::function<bool(const PricedRun&)>& holds);

}  // namespace deak72::benchmarks
