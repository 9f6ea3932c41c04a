// Runs of the 1972 programs by the thousand. The search is the port's own; only the estimates of
// the distribution function are come by more cheaply.
#pragma once

#include "deak72/legacy/solve.hpp"

namespace deak72::benchmarks {

/// From the most faithful to the quickest.
enum class Way {
  port,         ///< legacy::solve on double.
  every_point,  ///< The same points from the same generator, summed in single precision.
  error_law,  ///< Each estimate is drawn with the mean, variance and skewness that its points would
              ///< give.
};

Way quickest_way(const legacy::Problem& problem, const legacy::Options& options);

/// By the quickest way that these options allow, up to `loosest`. Points are counted as the port
/// counts them.
legacy::Summary quick_solve(const legacy::Problem& problem, legacy::Options options,
                            Way loosest = Way::error_law);

}  // namespace deak72::benchmarks
