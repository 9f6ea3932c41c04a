// A Markov chain, in any order of the variables: a random walk, AR(1), or looks at a growing trial.
// The density is carried from each variable to the next on a grid, and one pass back gives the
// gradient.
#pragma once

#include <optional>

#include "normal/box.hpp"

namespace deak72::modern {

/// Empty unless the matrix has that structure, nearly enough for the request, and the grids take
/// no more than `most_work`.
std::optional<Found> by_chain(const Box& box, const Request& request,
                              const SlopeTolerances& tolerances, double most_work);

}  // namespace deak72::modern
