// A probability to be found, in standard units.
#pragma once

#include <Eigen/Core>

#include <algorithm>

#include "normal/deadline.hpp"
#include "normal/univariate.hpp"

namespace deak72::modern {

struct Box {
  int size() const { return static_cast<int>(limits.size()); }

  std::vector<Interval> limits;
  Eigen::MatrixXd correlation;
};

struct Estimate {
  double value = 0;
  double error = 0;
  bool converged = true;
  std::uint64_t points = 0;
  double work = 0;  ///< What it took from the budget.
};

inline double work_of(const std::vector<Estimate>& estimates) {
  double work = 0;
  for (const Estimate& estimate : estimates) work += estimate.work;
  return work;
}

/// Derivatives by the limits of a box, each at limit_index(). Empty if they were not found.
using Slopes = std::vector<Estimate>;
inline std::size_t limit_index(int variable, bool upper) { return 2 * variable + (upper ? 1 : 0); }

/// What may be spent. An integral's first points are taken whatever is left.
struct CdfBudget {
  bool affords(double more_work) const { return more_work <= work && !deadline.has_passed(); }
  CdfBudget less(double spent) const { return {std::max(0.0, work - spent), deadline}; }
  CdfBudget share(double part) const { return {part * work, deadline.share(part)}; }

  double work = 0;
  CdfDeadline deadline;
};

/// How well to find it.
struct Request {
  double allowed(double value) const { return std::max(abs_error, rel_error * value); }

  double abs_error = 0;
  double rel_error = 0;
  std::uint64_t seed = 0;
  int threads = 1;
  CdfBudget budget;
  bool samples_three =
      false;  ///< Three variables are sampled too: at a loose tolerance it is faster.
};

/// sqrt(1 - r^2), without cancellation near +-1.
inline double residual_sd(double r) { return std::sqrt(std::max(0.0, (1 - r) * (1 + r))); }

/// The other variables' box, given that variable i has the value x. No other variable may be
/// perfectly correlated with it.
Box given(const Box& box, int i, double x);

/// The probability of that box with no integral: it lies between Bonferroni's bound and the least
/// of its variables' own probabilities.
Estimate bounds_given(const Box& box, int i, double x);

/// A box taken apart: variables without limits are gone, those that are one another's copies or
/// mirror images are merged, and independent groups are separate.
struct Reduction {
  /// The limit in the original box that a merged variable's limit comes from.
  struct Source {
    int variable;
    bool mirrored;
  };
  struct Block {
    Box box;
    std::vector<Source> lower_source;
    std::vector<Source> upper_source;
  };

  std::vector<Block> blocks;
};

Reduction reduce(const Box& box);

}  // namespace deak72::modern
