#pragma once

#include "deak72/modern/solve.hpp"

namespace deak72::modern {

/// `assess` for several plans of a valid model. Making one checks the covariance.
class Assessor {
 public:
  explicit Assessor(const Model& model) : model_(model), normal_(model.chance.covariance) {}

  Plan operator()(const Vector& x, const CdfOptions& options) const;

 private:
  const Model& model_;
  MultivariateNormal normal_;
};

}  // namespace deak72::modern
