// Not from the paper. The linear problem (1.4) has only a tangent of G, so its failure need not be
// the model's. These say which it is, in the host's arithmetic and off the clock.
#pragma once

#include "deak72/legacy/solve.hpp"

namespace deak72::legacy {

/// Keeps `unbounded` only if the ray of (1.4) is one of the model too, and `infeasible` only if the
/// start does not disprove it. Otherwise the status becomes `limit`, with what happened.
void check_verdict(const Problem& problem, const Vector& ray, Summary& summary);

}  // namespace deak72::legacy
