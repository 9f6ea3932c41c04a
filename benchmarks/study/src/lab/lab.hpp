// The experiments that several parts of the study share. Each is run once, when first asked for.
#pragma once

#include <optional>

#include "explain/explanations.hpp"
#include "lab/estimators.hpp"
#include "lab/optima.hpp"
#include "quick/priced_runs.hpp"

namespace deak72::benchmarks {

/// A generated model of the largest size that the paper could run, and the FORTRAN program on it.
struct PracticalRuns {
  modern::Model model;
  legacy::Problem problem;
  double optimum;
  PricedRuns fortran;
};

/// Sparse, with a dense block of chance rows that have one common correlation.
modern::Model production_model(int n, int rows, int variables, const Premises& premises = {});

using RowFilter = std::function<bool(const Published&)>;

/// Names the assumed changes that reach this program's solves.
std::string changes_to_solves(const Assumed& assumed, legacy::Program program);

class Lab {
 public:
  explicit Lab(const Settings& given) : settings(given) {}

  const std::vector<FirstRuns>& first_runs();
  const std::vector<OptimumRow>& optima();
  bool has_optima() const { return optima_.has_value(); }
  /// A program's runs of one published row on the emulated machine, which the optima are made of.
  const Ensemble& emulated(legacy::Program program, std::size_t row);
  bool has_emulated() const { return !emulated_.empty(); }

  const std::vector<Explanation>& explanations();

  /// The runs of a program on those published rows that are wanted, pooled. `accuracy` has it
  /// sample to the paper's errors, in that meaning.
  PricedRuns solves(const Assumed& assumed, legacy::Program program, const RowFilter& wanted,
                    const std::optional<Meaning>& accuracy = {});

  const PracticalRuns& practical(const Assumed& assumed);

  /// What the routine integrates when it is given a common correlation r.
  const Integral& integral(const Assumed& assumed, int n, double r, double value);

  /// The runs asked for times this, but enough for a spread.
  int runs(double factor) const;

  const Settings settings;

 private:
  std::vector<FirstRuns> first_runs_;
  std::optional<std::vector<OptimumRow>> optima_;
  std::map<std::pair<legacy::Program, std::size_t>, Ensemble> emulated_;
  std::vector<Explanation> explanations_;
  std::map<std::string, PricedRuns> solves_;
  std::map<std::string, PracticalRuns> practical_;
  std::map<std::string, Integral> integrals_;
};

}  // namespace deak72::benchmarks
