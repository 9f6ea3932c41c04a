// The experiments that several parts of the study share. Each is run once, when first asked for.
#pragma once

#include "lab/estimators.hpp"
#include "lab/optima.hpp"
#include "lab/reconstructions.hpp"

namespace deak72::benchmarks {

/// A generated model of the largest size that the paper could run, and the FORTRAN program on it.
struct PracticalRuns {
  modern::Model model;
  legacy::Problem problem;
  PricedRuns fortran;
};

using RowFilter = std::function<bool(const Published&)>;

class Lab {
 public:
  /// Throws std::invalid_argument for runs or assumptions that cannot be.
  explicit Lab(const Settings& given);

  /// The seven rows, with the emulated runs of all three programs under the user's assumptions.
  const OptimumRows& optima();
  bool has_optima() const { return !optima_.empty(); }
  bool has_emulated() const { return !emulated_.empty(); }

  /// The runs of a program on those published rows that are wanted, pooled. For the three programs
  /// of the tables they are the emulated ones, and otherwise their quicker stand-in.
  PricedRuns solves(const Assumed& assumed, legacy::Program program, const RowFilter& wanted);

  const PracticalRuns& practical(const Assumed& assumed);

  /// What the routine integrates when it is given a common correlation r.
  const Integral& integral(const Assumed& assumed, int n, double r, double value);

  /// The runs asked for times this, but enough for a spread.
  int runs(double factor) const;

  /// Whether these are the premises of a verdict, and not an alternative to them. The alternatives
  /// are many, and need only show a change that sampling could not make, so they get fewer runs.
  bool is_shown(const Assumed& assumed, std::initializer_list<Scope> scopes) const;

  const Settings settings;
  const Reconstructions both;

 private:
  const RunsByRow& emulated(const Assumed& assumed, legacy::Program program);
  const RunsByRow& runs_by_row(const Assumed& assumed, legacy::Program program);

  OptimumRows optima_;
  std::map<std::string, RunsByRow> emulated_;
  std::map<std::string, RunsByRow> solves_;
  std::map<std::string, PracticalRuns> practical_;
  std::map<std::string, Integral> integrals_;
};

}  // namespace deak72::benchmarks
