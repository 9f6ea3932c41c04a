#include <doctest/doctest.h>

#include <cmath>

#include "deak72/modern/solve.hpp"

using namespace deak72::modern;

namespace {

Model example(double p, double r) {
  return {{{"x1", 1}, {"x2", 1}},
          {{"", {{0, 1}, {1, 4}}, 4}, {"", {{0, 3}, {1, 1}}, 3}},
          {p, {{"", {{0, 3}, {1, 1}}, 6}, {"", {{0, 1}, {1, 8}}, 8}}, common_correlation(2, r)}};
}

}  // namespace

TEST_CASE("the optima of the paper's example, against 30-digit quadrature") {
  const Matrix optima{
      {0.8, -0.9, 1.9932241162425, 0.9823867947986}, {0.8, -0.2, 1.9951978567944, 0.9773098325829},
      {0.8, 0.2, 1.9975768453329, 0.9642519499605},  {0.8, 0.5, 1.998657659503, 0.9472951141119},
      {0.8, 0.9, 1.9976918381105, 0.9015307348366},  {0.95, 0.2, 2.2436223401422, 1.0093811102758},
      {0.95, 0.9, 2.242284814665, 0.967856338606}};
  for (const Vector& row : optima) {
    const Summary summary = solve(example(row[0], row[1]), {.gap = 1e-13});
    CAPTURE(row[1]);
    CHECK(summary.status == Status::optimal);
    CHECK(std::abs(summary.plan->objective - row[2] - row[3]) < 1e-11);
    CHECK(std::abs(summary.plan->x[0] - row[2]) < 3e-7);
    CHECK(std::abs(summary.plan->x[1] - row[3]) < 3e-7);
  }
}

TEST_CASE("the marginal cost is the derivative of the optimum by p") {
  const auto optimum = [](double p) { return solve(example(p, 0.5), {.gap = 1e-10}); };
  const double slope = (optimum(0.801).plan->objective - optimum(0.799).plan->objective) / 0.002;
  CHECK(optimum(0.8).marginal_cost == doctest::Approx(slope).epsilon(1e-3));
  CHECK(solve(example(0.8, 0.5)).marginal_cost == doctest::Approx(slope).epsilon(0.02));
}
