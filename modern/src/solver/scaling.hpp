// Units in which a model's numbers are near 1, whatever units it was written in.
#pragma once

#include "deak72/modern/model.hpp"

namespace deak72::modern {

/// All are powers of two, so scaling adds no rounding error.
struct Scaling {
  Vector unit;           ///< x_j = unit_j * (the LP's variable).
  double cost_unit = 1;  ///< The same for the objective.

  /// What to multiply a row by.
  double factor_for(const Row& row) const;
  Row scaled(const Row& row, double factor) const;
  /// With their bounds, and no costs.
  std::vector<Variable> columns_of(const Model& model) const;
};

/// From the model's numbers, but blind to those that cannot matter: residues, slack limits and
/// penalties.
Scaling balanced_scaling(const Model& model);

/// From the sizes that rows and costs have at a point, which was found in the units `before`.
Scaling scaling_at(const Model& model, const Vector& x, const Scaling& before);

}  // namespace deak72::modern
