#pragma once

#include "check/check.hpp"
#include "deak72/modern/solve.hpp"
#include "solver/scaling.hpp"

namespace deak72::modern {

/// A sentence that names what keeps a plan from being more reliable than `best`, or nothing.
/// `proof` is of the bound on z, so its multipliers say what z gains as each limit gives way.
std::string blocking_limits(const Model& model, const Scaling& scaling, const Proof& proof,
                            double best);

}  // namespace deak72::modern
