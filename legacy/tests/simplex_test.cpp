#include <doctest/doctest.h>

#include <random>

#include "direction.hpp"
#include "support.hpp"

using namespace deak72;
using namespace deak72::legacy;

using Number = emulation::Real<emulation::Cdc<emulation::Rounding::cdc>>;

TEST_CASE("Beale's example, on which the steepest-column rule cycles") {
  // Variable 8, the last row, is the objective.
  int pivots = 0;
  Tableau<double> tableau(4, 4, {}, [&] { REQUIRE(++pivots < 50); });
  tableau.entry = Array2<double>(
      {{-0.25, 8, 1, -9, 0}, {-0.5, 12, 0.5, -3, 0}, {0, 0, -1, 0, 1}, {-0.75, 20, -0.5, 6, 0}}, 5);
  tableau.set_free(8);
  CHECK(tableau.minimise(8));
  CHECK(tableau.value_of(8) == doctest::Approx(-1.25));
}

TEST_CASE("(1.4), cold and warm, agrees with a search of the plane") {
  std::mt19937_64 random(14);
  std::uniform_real_distribution<double> uniform(-1, 1);
  Problem problem = test::example(0.8, 0);
  problem.a.insert(problem.a.end(), {{-1, 0}, {0, -1}, {1, 0}});
  problem.b.insert(problem.b.end(), {-5, -5, -1});
  problem.free = {true, false};
  const Data<Number> data(problem);
  for (const bool warm : {false, true}) {
    Options options;
    options.choices.warm_start = warm;
    options.choices.theta = 0.5;
    Common<emulation::Generator> common(options, {emulation::GeneratorKind::cdc, 1});
    DirectionProblem<Number, emulation::Generator> simplex(data, common);
    for (int trial = 0; trial < 30; ++trial) {
      const Vector gradient{uniform(random), uniform(random)};
      const double g = 0.8 + uniform(random) / 5;
      const auto least_y = [&](double x_1, double x_2) {
        const double rise = gradient[0] * (x_1 - 3) + gradient[1] * (x_2 - 3);
        return std::max(x_1 + x_2 - 6, (0.8 - g - rise) / 0.5);
      };
      const auto feasible = [](double x_1, double x_2) {
        return std::min({x_1 + 4 * x_2 - 4, 3 * x_1 + x_2 - 3, x_2, 5 - x_1, 5 - x_2}) > -1e-8;
      };
      const auto found = simplex.solve(Array<Number>({3, 3}), g, Array<Number>(gradient));
      const Vector x = found.x_star.to_doubles();
      REQUIRE(feasible(x[0], x[1]));
      REQUIRE(to_double(found.y) == doctest::Approx(least_y(x[0], x[1])));
      double best = 1e9;
      for (int i = -50; i <= 250; ++i) {
        for (int j = 0; j <= 250; ++j) {
          if (feasible(i / 50.0, j / 50.0)) best = std::min(best, least_y(i / 50.0, j / 50.0));
        }
      }
      REQUIRE(to_double(found.y) < best + 1e-8);
    }
  }
}

TEST_CASE("infeasible and unbounded linear problems end the run") {
  Problem problem = test::example(0.8, 0);
  SUBCASE("infeasible") {
    problem.a.push_back({-1, -1});
    problem.b.push_back(-1);
    CHECK(solve(problem).status == Status::infeasible);
  }
  SUBCASE("unbounded") {
    problem.c = {-1, -1};
    problem.start = {2.2, 1.1};
    CHECK(solve(problem).status == Status::unbounded);
  }
}

TEST_CASE("a linear problem without an optimum does not make a bounded model unbounded") {
  // x + 2 y = y + (x + y), and each of those has a chance row under it.
  const Problem problem{{1, 2},      {{0, 0.02}, {0.005, 0.005}},
                        {-40, -6},   test::equicorrelated(2, 0),
                        0.8,         {},
                        {},          {true, false},
                        {-607, 2065}};
  const Summary summary = solve(problem);
  CHECK(summary.status == Status::limit);
  CHECK(summary.message.find("(1.4)") != std::string::npos);
}

TEST_CASE("fixed rows that the start keeps to rounding error are not called infeasible") {
  Problem problem = test::example(0.8, 0);
  problem.a = {{1, 1}, {-1, -1}};
  problem.b = {6 + 2e-6, -6};
  const Summary summary = solve(problem);
  CHECK(summary.status == Status::limit);
  CHECK(summary.message.find("no vertex") != std::string::npos);
}
