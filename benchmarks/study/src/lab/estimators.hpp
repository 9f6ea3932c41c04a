// The paper's estimators on one integral: their error, and their price in 1972.
#pragma once

#include "deak72/benchmarks/reproduce.hpp"
#include "lab/assumptions.hpp"

namespace deak72::benchmarks {

/// n variables with the common correlation r, and the equal limits at which Phi has a given value.
class Integral {
 public:
  Integral(int n, double r, double wanted, const legacy::Options& options = kOnDouble);

  /// Independent estimates.
  std::vector<double> repeat(const legacy::Sampling& sampling, int times,
                             const Settings& settings) const;

  /// The standard deviation of one point's estimate, over the value, in closed form. At large n no
  /// feasible sample would show it.
  double relative_deviation(legacy::Estimator estimator) const;

  /// How many points bring one standard deviation down to this relative error.
  double points_for(legacy::Estimator estimator, double error) const;

  /// One estimate of this many points on the emulated machine, in FORTRAN.
  legacy::Estimate on_the_machine(legacy::Estimator estimator, int points) const;

  /// The same, by the time of a call and of a point, so that the points may be very many.
  emulation::Time seconds_for(legacy::Estimator estimator, double points) const;

  modern::Matrix correlation;
  modern::Vector limits;
  double value = 0;
  legacy::Options routine;

 private:
  /// Worked out when first asked for, by estimator.
  mutable std::map<legacy::Estimator, double> deviations_;
  mutable std::map<legacy::Estimator, std::pair<emulation::Time, emulation::Time>> call_and_point_;
};

}  // namespace deak72::benchmarks
