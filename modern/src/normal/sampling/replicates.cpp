#include "normal/sampling/replicates.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace deak72::modern {

void Replicates::add(const Sums& more) {
  for (int r = 0; r < kReplicates; ++r) sums[r] += more[r];
}

void Replicates::settle(std::uint32_t blocks) {
  const double per_point = 1 / (static_cast<double>(blocks) * kPointsInBlock);
  mean = std::reduce(sums.begin(), sums.end()) * per_point / kReplicates;
  double squares = 0;
  for (const double sum : sums) squares += (sum * per_point - mean) * (sum * per_point - mean);
  // The work stops when the spread is low, which may be luck: so it may not fall too fast.
  constexpr double kMostGainByDoubling = 6;
  variance_of_mean =
      std::max(squares / (kReplicates * (kReplicates - 1)), variance_of_mean / kMostGainByDoubling);
}

double ErrorBound::value() const {
  // Three standard errors would do if the variance were known. It is estimated, so Student's factor
  // is larger, by a term in 1 over the degrees of freedom. By Satterthwaite's rule those are one
  // part's, times variance^2 / squares. The term is rounded up, to leave room for skewness.
  constexpr double kKnownVarianceFactor = 3;
  constexpr double kStudentExcess = 0.8;  // when one part has all the variance
  const double excess = squares_ > 0 ? kStudentExcess * squares_ / (variance_ * variance_) : 0;
  return (kKnownVarianceFactor + excess) * std::sqrt(variance_);
}

}  // namespace deak72::modern
