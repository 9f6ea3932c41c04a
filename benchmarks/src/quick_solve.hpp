// Runs of the ALGOL program by the thousand. The search is the port's own; only the estimates of
// (2.6) are come by more cheaply.
#pragma once

#include "deak72/legacy/solve.hpp"

namespace deak72::benchmarks {

/// Whether quick_solve has a short cut for these options. It needs two random rows besides.
bool has_short_cut(const legacy::Options& options);

/// As legacy::solve on double. With fresh points, each estimate is drawn from its error law: the
/// mean, variance and skewness that those points would give. With one shared sample, the points
/// are the program's own, summed in single precision. The counts are those of a full run.
legacy::Summary quick_solve(const legacy::Problem& problem, legacy::Options options);

}  // namespace deak72::benchmarks
