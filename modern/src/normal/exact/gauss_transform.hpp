#pragma once

#include "deak72/modern/types.hpp"

namespace deak72::modern {

/// gauss_transform reads this many sources and weights past their end, which must have no weight.
inline constexpr std::size_t kGaussPadding = 8;

/// For each target t, the sum of weight exp(-(t - s)^2 / 2) over the sources s, leaving out some
/// that are farther than `reach`. Targets and sources are ascending.
void gauss_transform(const Vector& sources, const Vector& weights, const Vector& targets,
                     double reach, Vector& sums);

}  // namespace deak72::modern
