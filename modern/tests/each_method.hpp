// For tests that call one method directly, past the choice among them.
#pragma once

#include <doctest/doctest.h>
#include <hwy/targets.h>

#include "known_boxes.hpp"
#include "normal/box.hpp"

namespace deak72::modern::test {

inline Box box_of(const KnownBox& known) {
  const auto n = static_cast<int>(known.upper.size());
  Box box{{}, Eigen::MatrixXd(n, n)};
  for (int i = 0; i < n; ++i) {
    box.limits.emplace_back(known.lower[i], known.upper[i]);
    for (int j = 0; j < n; ++j) box.correlation(i, j) = known.correlation[i][j];
  }
  return box;
}

/// Every vector target that was compiled and that this processor has.
template <class Test>
void on_each_target(const Test& test) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    INFO(std::string(hwy::TargetName(target)));
    hwy::SetSupportedTargetsForTest(target);
    test();
    hwy::SetSupportedTargetsForTest(0);
  }
}

}  // namespace deak72::modern::test
