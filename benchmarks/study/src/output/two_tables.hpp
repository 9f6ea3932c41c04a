// The paper's two tables made again, for a terminal. `reproduce --tables` stops after them.
#pragma once

#include "lab/first_runs.hpp"

namespace deak72::benchmarks {

/// The two regenerated tables, and how to repeat a run of them.
std::string tables_text(const Assumed& assumed, const std::vector<FirstRuns>& rows,
                        const Settings& settings);

}  // namespace deak72::benchmarks
