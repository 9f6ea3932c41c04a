#include "verdict.hpp"

#include <algorithm>
#include <cmath>

namespace deak72::legacy {
namespace {

/// Whether row'x >= limit, but for this share of its terms and this much besides.
bool holds(const Vector& row, const Vector& x, double limit, double share, double besides = 0) {
  double room = besides - limit;
  for (std::size_t j = 0; j < x.size(); ++j) {
    room += row[j] * x[j] + share * std::abs(row[j] * x[j]);
  }
  return room >= 0;
}

bool has_its_signs(const Problem& problem, const Vector& x) {
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (x[j] < 0 && !(j < problem.free.size() && problem.free[j])) return false;
  }
  return true;
}

/// Along it the cost falls and no row does, so neither does G.
bool is_ray_of_model(const Problem& problem, const Vector& ray) {
  constexpr double kRounding = 1e-14;
  const auto never_falls = [&](const Vector& row) { return holds(row, ray, 0, kRounding); };
  return has_its_signs(problem, ray) && !never_falls(problem.c) &&
         std::ranges::all_of(problem.t, never_falls) && std::ranges::all_of(problem.a, never_falls);
}

bool start_keeps_fixed_rows(const Problem& problem) {
  constexpr double kLenient = 1e-3;
  for (std::size_t i = 0; i < problem.a.size(); ++i) {
    if (!holds(problem.a[i], problem.start, problem.b[i], kLenient, kLenient)) return false;
  }
  return has_its_signs(problem, problem.start);
}

}  // namespace

void check_verdict(const Problem& problem, const Vector& ray, Summary& summary) {
  if (summary.status == Status::unbounded && !is_ray_of_model(problem, ray)) {
    summary.status = Status::limit;
    summary.message =
        "the linear problem (1.4) for the next direction has no finite optimum: it sees only a "
        "tangent of the chance constraint, which lets the cost fall without end. The 1972 method "
        "cannot go on, though the model may well have an optimum. Bounds on the variables prevent "
        "this";
  } else if (summary.status == Status::infeasible && start_keeps_fixed_rows(problem)) {
    summary.status = Status::limit;
    summary.message =
        "the simplex method found no vertex for the linear problem (1.4), though the start point "
        "keeps the fixed rows: they are too close for its arithmetic. The 1972 method cannot go on";
  }
}

}  // namespace deak72::legacy
