// The bounds on a probability that take no integral, and the check that every estimate must pass.
#pragma once

#include <vector>

#include "normal/box.hpp"

namespace deak72::modern {

class Bounds {
 public:
  /// Frechet's: at most the least probability of one variable, and at least what Bonferroni's
  /// inequality leaves.
  static Bounds on_probability(const std::vector<Interval>& limits);
  /// For 1 - P: at least the likeliest failure of one variable, and at most the sum of them all.
  static Bounds on_complement(const std::vector<Interval>& limits);

  /// Whether it is finite, and its error reaches between the bounds.
  bool admit(const Estimate& estimate) const;

  /// All that is known when no method has an answer that passes.
  Estimate midpoint() const;

  double least = 0;
  double most = 1;
};

/// Those of every block, for the bounds on the whole.
std::vector<Interval> limits_of(const Reduction& reduction);

}  // namespace deak72::modern
