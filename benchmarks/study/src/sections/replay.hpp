// Recorded runs of the seven published rows, for the page to step through.
#pragma once

#include "deak72/benchmarks/reproduce.hpp"

namespace deak72::benchmarks {

/// For each row: its boundary, the published and the true optimum, the modern solver's points, and
/// a run of each program and of the explanation. pages/replay.js reads it.
std::string replay_json(const Settings& settings);

}  // namespace deak72::benchmarks
