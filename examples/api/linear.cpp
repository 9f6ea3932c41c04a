// The paper's example, built in code.
#include <deak72/modern/solve.hpp>

#include <cstdio>

int main() {
  using namespace deak72::modern;
  Model model;
  model.variables = {{"x1", 1}, {"x2", 1}};
  model.rows = {{"a", {{0, 1}, {1, 4}}, 4}, {"b", {{0, 3}, {1, 1}}, 3}};
  model.chance.rows = {{"c", {{0, 3}, {1, 1}}, 6}, {"d", {{0, 1}, {1, 8}}, 8}};
  model.chance.covariance = {{1, 0.5}, {0.5, 1}};
  model.chance.probability = 0.8;

  const Summary summary = solve(model);
  if (!summary.plan) return 1;
  std::printf("objective %.3f at (%.3f, %.3f)\n", summary.plan->objective, summary.plan->x[0],
              summary.plan->x[1]);
}
