// One integral of a sum, with what its points have shown so far.
#pragma once

#include "normal/separation/kernel.hpp"

namespace deak72::modern {

/// What one block of points costs, in points times dimensions at single precision.
double block_work(int columns);

/// The same for separating this many variables.
inline double separation_work(int variables) { return variables * variables * (variables / 12.0); }

/// The replicates' sums of one quantity.
struct Tally {
  void add(const Sums& more);
  /// To be called each time the points have doubled.
  void settle(std::uint32_t blocks);

  Sums sums{};
  double mean = 0;
  double spread = 0;  ///< The variance of the mean.
};

/// Replicates cannot show a region that all of them missed. Such a region is smaller than a few
/// points' share of the cube, and the integrand can change within it only if it is steep: if much
/// of a variable is `explained`. This is the standard error that allows for it.
double unseen_error(double explained, std::uint32_t blocks);

/// An error bound from independent parts, each estimated from the replicates.
class Bound {
 public:
  void add(double variance) {
    variance_ += variance;
    squares_ += variance * variance;
  }
  double value() const;

 private:
  double variance_ = 0;
  double squares_ = 0;
};

struct Summand {
  /// In the fastest precision in which no mass underflows or cancels.
  Summand(Integrand of, double sign, std::uint64_t its_seed);

  double variance() const;
  double rounding_error() const;
  double work(std::uint32_t of_blocks) const;

  /// The blocks that double `done`, in jobs. Their size does not depend on the threads, so nor
  /// does the sum. The first block has no deadline, since without it there is no estimate.
  std::vector<Blocks> jobs_after(std::uint32_t done, const CdfDeadline& deadline) const;

  Integrand integrand;
  double weight;
  std::uint64_t seed;
  Precision precision;
  std::uint32_t blocks = 0;
  Tally tally;
};

inline int threads_for(double work, const Request& request) {
  return work > 2e5 ? request.threads : 1;
}

}  // namespace deak72::modern
