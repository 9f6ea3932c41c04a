// The general model (1.3) of Deak (1972): minimise a convex f(x) so that
// P(g_i(x) >= xi_i for all i) >= p with concave g_i, and linear rows hold.
#pragma once

#include "deak72/modern/solve.hpp"

namespace deak72::modern {

/// Returns the value at x and writes the gradient, which comes in as zeros. At a kink any
/// subgradient will do. It must be finite wherever x is within the variables' bounds.
using Function = std::function<double(const Vector& x, Vector& gradient)>;

struct ConvexModel {
  std::vector<Variable> variables;  ///< Their costs are added to f.
  std::vector<Row> rows;
  Function objective;  ///< f. It may be left empty.
  std::vector<Function> chance_rows;
  Matrix covariance;  ///< Of the xi, whose mean is 0.
  double probability = 0;
};

/// Throws InputError for a bad model, and for a function that is seen not to be convex or concave.
Summary solve_convex(const ConvexModel& model, const Options& options = {});

}  // namespace deak72::modern
