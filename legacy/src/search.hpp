// Section 2b: the point P_h where the half-line (2.11) leaves the region (2.12).
#pragma once

#include "lambda_min.hpp"
#include "stepping.hpp"

namespace deak72::legacy {

template <class Real>
struct Step {
  Real lambda;
  Move move;
};

template <class Real, class Generator>
Step<Real> search(const ChanceFunction<Real, Generator>& g, const Array<Real>& x,
                  const Array<Real>& s, int phase, bool& fine_only) {
  const Subroutine<Real> subroutine(Routine::search);
  const std::optional<Real> limit = lambda_min(g.data, x, s);
  if (limit) g.common.progress = {Stage::far_end, to_double(*limit)};
  // (2.13), "with more than the usual accuracy".
  if (limit && g(along(x, *limit, s), 3) >= g.data.p + g.common.choices.margin) {
    return {*limit, Move::hyperplane};
  }
  if (!fine_only) {
    g.common.progress = {Stage::long_strides};
    const Real lambda_6 = stepping<Real>(g, x, s, limit, 8.0, phase);
    if (lambda_6 >= 0.5) return {lambda_6, Move::surface};
    fine_only = g.common.choices.keep_fine_steps;
  }
  g.common.progress = {Stage::short_strides};
  return {stepping<Real>(g, x, s, limit, 0.2, phase), Move::fine};
}

}  // namespace deak72::legacy
