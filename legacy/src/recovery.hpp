// Section 2b, the second safeguard: a point x_(k+1) that proves to be outside is replaced by
// j q_min x_k + (1 - j q_min) x_(k+1), for j = 1, 2, ...
#pragma once

#include <optional>

#include "vectors.hpp"

namespace deak72::legacy {

template <class Real>
class Recovery {
 public:
  /// The last point of the path passed, so the next failure starts afresh.
  void reset() { outside_.reset(); }

  /// Replaces the last point of the path. The paper ends at "and so on". Here, if x_k itself is
  /// reached and fails, it is the point that is outside, and the rule goes on toward x_(k-1).
  void move_back(std::vector<Array<Real>>& path, Counts& counts) {
    charge<Real>(Operation::call);
    ++counts.recoveries;
    if (outside_ && j_ == parts_) {
      ++counts.exhausted_recoveries;
      path.pop_back();
      outside_.reset();
    }
    if (path.size() == 1) return;  // x_1 is feasible, so it is only estimated again
    const Array<Real>& x_k = path[path.size() - 2];
    if (!outside_) {
      outside_ = path.back();
      parts_ = length(difference(x_k, *outside_)) < 0.2 ? 5 : 20;  // q_min = 0.2 or 0.05
      j_ = 0;
    }
    const Real share = to_real<Real>(++j_) / to_real<Real>(parts_);
    path.back() = along(*outside_, share, difference(x_k, *outside_));
  }

 private:
  std::optional<Array<Real>> outside_;
  int parts_ = 0;
  int j_ = 0;
};

}  // namespace deak72::legacy
