// Four variables and more, by randomised quasi-Monte Carlo.
#pragma once

#include "normal/box.hpp"

namespace deak72::modern {

/// For a block of a Reduction, with no empty interval.
Estimate sampled_probability(const Box& box, const Request& request);

/// An unrelated seed for each branch: the output function of SplitMix64.
inline std::uint64_t next_seed(std::uint64_t seed, std::uint64_t branch) {
  seed += (branch + 1) * 0x9e3779b97f4a7c15;
  seed = (seed ^ (seed >> 30)) * 0xbf58476d1ce4e5b9;
  seed = (seed ^ (seed >> 27)) * 0x94d049bb133111eb;
  return seed ^ (seed >> 31);
}

}  // namespace deak72::modern
