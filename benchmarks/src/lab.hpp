// The experiments that several parts of the study share. Each is run once, when first asked for.
#pragma once

#include <optional>

#include "estimators.hpp"
#include "optima.hpp"

namespace deak72::benchmarks {

/// A generated model of the largest size that the paper could run.
struct PracticalRuns {
  modern::Model model;
  modern::Vector start;
  double optimum;
  Ensemble fortran;
};

/// Sparse, with a dense block of chance rows whose correlations are all 0.5.
modern::Model production_model(int n, int rows, int variables);

class Lab {
 public:
  explicit Lab(const Settings& given) : settings(given) {}

  const std::vector<OptimumRow>& optima();
  bool has_optima() const { return optima_.has_value(); }

  /// The ALGOL program on the published rows, on double, with twice the runs.
  const Ensembles& on_double();

  const PracticalRuns& practical();

  /// Relative errors of 1000 points at n = 2 and a value of 0.8, for each r of the first table.
  const std::vector<Uncertain>& errors_by_r(legacy::Estimator estimator);

  /// The runs asked for times this, but enough for a spread.
  int runs(double factor) const;

  const Settings settings;

 private:
  std::optional<std::vector<OptimumRow>> optima_;
  std::optional<Ensembles> on_double_;
  std::optional<PracticalRuns> practical_;
  std::map<legacy::Estimator, std::vector<Uncertain>> errors_;
};

}  // namespace deak72::benchmarks
