// The paper's two tables made again, as he made them: one run of a program for each row.
#pragma once

#include "deak72/benchmarks/reproduce.hpp"
#include "lab/assumptions.hpp"
#include "present/fill.hpp"

namespace deak72::benchmarks {

struct FirstRuns {
  Published paper;
  double probability_at_paper_point;
  modern::Plan modern;
  std::uint64_t seed;  ///< That of the first run of the row's ensembles.
  Run algol;
  Run fortran;
};

/// The rows' seeds are consecutive, so a row's later runs step over them all.
inline std::uint64_t seed_of_run(std::uint64_t first_seed, std::size_t run) {
  return first_seed + run * kPublished.size();
}

/// The run of this number in a row, on the emulated machine. The tables show number 0.
Run emulated_run(const Assumed& assumed, const FirstRuns& row, legacy::Program program,
                 std::size_t number = 0);

/// One for each published row.
std::vector<FirstRuns> first_runs(const Assumed& assumed, const Settings& settings);

/// The plans for one p, side by side. A run that did not end is marked.
Table regenerated_table(const std::vector<FirstRuns>& rows, double p);

/// How far each column's cost moves over the first table.
Numbers rises_of(const std::vector<FirstRuns>& rows);

/// examples/paper.toml is this row, with p = 0.8 and r = 0.5.
inline constexpr std::size_t kRowOfTheExample = 3;

/// The command that repeats its ALGOL run. Empty for a word length that `solve` does not have.
std::string repeating_command(const Assumed& assumed, const std::vector<FirstRuns>& rows);

}  // namespace deak72::benchmarks
