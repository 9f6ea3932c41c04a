// Up to three variables, by deterministic quadrature.
#pragma once

#include "normal/box.hpp"

namespace deak72::modern {

inline constexpr int kLargestExactSize = 3;

/// For a block of a Reduction, with no empty interval.
Estimate exact_probability(const Box& box);

}  // namespace deak72::modern
