// A slow twin of the solver that shares no code with it: Kelley's cuts on log G, with G by
// quadrature over one common factor.
#pragma once

#include <ClpSimplex.hpp>

#include <numeric>

#include "deak72/modern/solve.hpp"
#include "known_boxes.hpp"

namespace deak72::modern::test {

struct FactorModel {
  /// With row `moved` higher by `step` standard deviations.
  double probability_at(const Vector& x, std::size_t moved = 0, double step = 0) const {
    Vector lower;
    Vector upper;
    Vector used;
    for (std::size_t i = 0; i < sd.size(); ++i) {
      if (sd[i] == 0) continue;
      const Row& row = model.chance.rows[i];
      const double value = row.value_at(x) + (i == moved ? step * sd[i] : 0);
      lower.push_back((value - row.upper) / sd[i]);
      upper.push_back((value - row.lower) / sd[i]);
      used.push_back(loadings[i]);
    }
    return one_factor(used, lower, upper, 7, 2).probability;
  }

  Model model;
  Vector sd;
  Vector loadings;
};

class PlainSolver {
 public:
  explicit PlainSolver(const FactorModel& problem) : problem_(problem) {
    const Model& model = problem.model;
    clp_.setLogLevel(0);
    clp_.setPrimalTolerance(1e-9);
    clp_.resize(0, static_cast<int>(model.variables.size()));
    for (int j = 0; j < clp_.numberColumns(); ++j) {
      const Variable& variable = model.variables[j];
      clp_.setColumnBounds(j, std::max(variable.lower, -kFar), std::min(variable.upper, kFar));
      clp_.setObjectiveCoefficient(j,
                                   model.sense == Sense::minimize ? variable.cost : -variable.cost);
    }
    for (const Row& row : model.rows) add(row);
    for (std::size_t i = 0; i < problem.sd.size(); ++i) {
      Row alone = model.chance.rows[i];
      alone.lower += problem.sd[i] * normal_quantile(model.chance.probability);
      alone.upper -= problem.sd[i] * normal_quantile(model.chance.probability);
      add(alone);
    }
  }

  /// The status and the optimum.
  std::pair<Status, double> solve() {
    const Model& model = problem_.model;
    const double p = model.chance.probability;
    for (int iteration = 0; iteration < 500; ++iteration) {
      clp_.dual();
      clp_.primal();  // the dual method alone can stop short when a variable is free
      if (!clp_.isProvenOptimal()) return {Status::infeasible, 0};
      const Vector x(clp_.getColSolution(), clp_.getColSolution() + clp_.numberColumns());
      const double g = problem_.probability_at(x);
      if (g > p - 1e-5 * std::min(p, 1 - p)) {
        const double objective = model.objective_at(x);
        return {std::abs(objective) > kFar / 100 ? Status::unbounded : Status::optimal, objective};
      }
      Row cut{{}, {}, std::log(p / g) / (1 - p)};
      for (std::size_t i = 0; i < problem_.sd.size(); ++i) {
        if (problem_.sd[i] == 0) continue;
        const double slope =
            std::log(problem_.probability_at(x, i, 1e-4) / problem_.probability_at(x, i, -1e-4)) /
            (2e-4 * problem_.sd[i] * (1 - p));
        for (const Term& term : model.chance.rows[i].terms)
          cut.terms.push_back({term.variable, slope * term.coefficient});
      }
      cut.lower += cut.value_at(x);
      add(cut);
    }
    return {Status::limit, 0};
  }

 private:
  static constexpr double kFar = 1e6;

  void add(const Row& row) {
    Vector dense(clp_.numberColumns());
    std::vector<int> columns(dense.size());
    std::iota(columns.begin(), columns.end(), 0);
    for (const Term& term : row.terms) dense[term.variable] += term.coefficient;
    clp_.addRow(clp_.numberColumns(), columns.data(), dense.data(), std::max(row.lower, -1e30),
                std::min(row.upper, 1e30));
  }

  const FactorModel& problem_;
  ClpSimplex clp_;
};

}  // namespace deak72::modern::test
