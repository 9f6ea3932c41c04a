#pragma once

#include "deak72/modern/normal.hpp"

namespace deak72::modern {

/// For checked arguments.
QuantileResult find_quantile(const MultivariateNormal& normal, const Vector& mean, const Vector& sd,
                             double p, Tails tails, const QuantileOptions& options);

}  // namespace deak72::modern
