// The rules that turn figures into verdicts. We wrote them with the results in view. One now
// changes only if it misreads the Hungarian.
#pragma once

#include "study/claims.hpp"

namespace deak72::benchmarks {

/// The one tolerance. The paper's figures are round, so each holds if ours is within the first
/// factor of it, and holds in part within the second.
inline constexpr double kClose = 1.25;
inline constexpr double kNear = 2;

/// The worst of our figures counts.
Rule near_to(const std::vector<StatedFigure>& stated);
/// For a figure that anything better meets too. The worst of ours counts.
Rule no_more_than(const char* what, double limit, const char* stated);
/// For each plan, the relative errors of its cost and of its probability.
Rule plans_within_tolerance();

// The rest are for claims that have no figure.

/// The first `count` figures are shares of the cases.
Rule nearly_always(const char* what, std::size_t count = 1);
/// The figures are shares of the cases that are exceptions.
Rule hardly_ever(const char* what);
Rule at_most(const char* what, double holds, double partly);
Rule at_least(const char* what, double holds, double partly);
/// A direction has no tolerance: it holds if all the figures pass, and partly if some do.
Rule all_or_some(std::string text, const std::function<bool(double)>& passes);
Rule untestable(const char* why);

Verdict graded(bool holds, bool partly);

}  // namespace deak72::benchmarks
