// Minimise x^2 + y^2 so that P(log x >= a, log y >= b) >= 0.81, with a and b independent standard
// normals. By symmetry each row holds with probability 0.9, so x = y = exp(Phi^-1(0.9)).
#include <deak72/modern/convex.hpp>

#include <cmath>
#include <cstdio>

int main() {
  using namespace deak72::modern;
  ConvexModel model;
  model.variables = {{"x", 0, 0.01}, {"y", 0, 0.01}};
  model.objective = [](const Vector& x, Vector& gradient) {
    gradient = {2 * x[0], 2 * x[1]};
    return x[0] * x[0] + x[1] * x[1];
  };
  for (const int i : {0, 1}) {
    model.chance_rows.emplace_back([i](const Vector& x, Vector& gradient) {
      gradient[i] = 1 / x[i];
      return std::log(x[i]);
    });
  }
  model.covariance = {{1, 0}, {0, 1}};
  model.probability = 0.81;

  const Summary summary = solve_convex(model);
  if (!summary.plan) return 1;
  const double known = 2 * std::exp(2 * normal_quantile(0.9));
  std::printf("objective %.4f; the known optimum is %.4f\n", summary.plan->objective, known);
  return std::abs(summary.plan->objective / known - 1) < 1e-4 ? 0 : 1;
}
