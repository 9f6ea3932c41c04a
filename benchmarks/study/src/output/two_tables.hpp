// The paper's two tables made again, for a terminal. `reproduce --tables` stops after them.
#pragma once

#include "lab/optima.hpp"

namespace deak72::benchmarks {

/// What the user has changed. Empty if that is nothing.
std::string assumed_text(const Assumed& assumed, const Settings& settings);

/// The two regenerated tables, the spread of any `repeated` runs, and how to repeat a run.
std::string tables_text(const Assumed& assumed, const std::vector<FirstRuns>& rows,
                        const Settings& settings, const std::vector<OptimumRow>& repeated = {});

}  // namespace deak72::benchmarks
