// The part of a page that shows the work behind a comparison: each path, and where each run ended.
#pragma once

#include "model/account.hpp"

namespace deak72::app {

/// Adds nothing if the 1972 programs did not run.
void tell_runs(Account& account, const modern::Model& model,
               const benchmarks::Comparison& comparison);

}  // namespace deak72::app
