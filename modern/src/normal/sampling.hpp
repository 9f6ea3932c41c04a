// Four variables and more, by randomised quasi-Monte Carlo.
#pragma once

#include "normal/box.hpp"
#include "normal/points.hpp"

namespace deak72::modern {

/// For a block of a Reduction, with no empty interval.
Estimate sampled_probability(const Box& box, const Request& request);

}  // namespace deak72::modern
