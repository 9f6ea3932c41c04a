// Four variables and more, by randomised quasi-Monte Carlo.
#pragma once

#include <functional>

#include "normal/box.hpp"
#include "normal/sampling/points.hpp"

namespace deak72::modern {

struct Sampled {
  Estimate value;
  Slopes slopes;
};

/// From the probability, a tolerance for the derivatives of each variable.
using SlopeTolerances = std::function<Vector(double)>;

/// Of a budget, what the value may take when a gradient is to follow.
inline constexpr double kValueShare = 0.8;

/// To set up one integral and give it its first points.
double least_sampling_work(int variables);

/// For a block of a Reduction, with no empty interval. Given tolerances, it also finds those
/// derivatives that come cheaply with the value, and marks them as converged.
Sampled sampled_probability(const Box& box, const Request& request,
                            const SlopeTolerances& tolerances = {});

}  // namespace deak72::modern
