// Models whose p is very near the best that can be had, or very near 1.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdlib>
#include <string>

#include "deak72/modern/solve.hpp"
#include "known_boxes.hpp"

namespace deak72::modern::test {
namespace {

/// Each row has a variable of its own, and its G is known by quadrature over one common factor. The
/// best plan is known too. It centres each band, by Anderson's inequality, and sends each open row
/// to infinity. A capped row is independent of the rest, and stands at its cap.
class EdgeModel {
 public:
  explicit EdgeModel(Dice& dice) {
    for (int i = 0, n = dice.whole(1, 6); i < n; ++i) {
      Variable& variable = model_.variables.emplace_back(Variable{"", 1, -kInfinity});
      Row& row = model_.chance.rows.emplace_back(Row{"", {{i, 1}}, 0});
      loadings_.push_back(dice.between(-0.85, 0.85));
      pace_.push_back(dice.between(0.3, 1));
      if (dice.chance(0.2)) {
        variable.upper = dice.between(0, 3);
        loadings_.back() = 0;
      } else if (i == 0 || dice.chance(0.5)) {
        row.upper = dice.between(0.6, 3.3);
        row.lower = -row.upper;
      }
    }
    model_.chance.covariance = box_at(plan_at(1)).correlation;
  }

  double best() const { return box_at(plan_at(0)).probability; }

  Model at(double p) const {
    Model model = model_;
    model.chance.probability = p;
    return model;
  }

  struct Solved {
    Model model;
    double optimum = 0;
    double marginal_cost = 0;
  };

  /// Picks a plan with this probability, and makes it optimal by costs along G's gradient.
  Solved solved_at(double p) const {
    double near = 0;
    double far = 0.5;
    for (int halving = 0; halving < 50; ++halving) {
      const double middle = (near + far) / 2;
      (box_at(plan_at(middle)).probability > p ? near : far) = middle;
    }
    const Vector x = plan_at(near);
    Vector slopes;
    double length = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
      constexpr double kStep = 1e-3;
      Vector above = x;
      Vector below = x;
      above[i] += kStep;
      below[i] -= kStep;
      slopes.push_back((box_at(above).probability - box_at(below).probability) / (2 * kStep));
      // A variable that is cheap stays at its cap.
      if (x[i] == model_.variables[i].upper) slopes[i] = std::min(slopes[0], slopes[i]) / 2;
      length = std::hypot(length, slopes[i]);
    }
    Solved solved{at(p), 0, 1 / length};
    for (std::size_t i = 0; i < x.size(); ++i) {
      solved.model.variables[i].cost = slopes[i] / length;
      solved.optimum += slopes[i] / length * x[i];
    }
    return solved;
  }

 private:
  /// The best plan at 0. From there, each row that moves loses about the square of the distance.
  Vector plan_at(double distance) const {
    Vector x;
    for (std::size_t i = 0; i < pace_.size(); ++i) {
      const double move = pace_[i] * distance;
      const double cap = model_.variables[i].upper;
      if (std::isfinite(cap)) {
        x.push_back(i == 0 ? cap - move * move : cap);
      } else if (std::isfinite(model_.chance.rows[i].upper)) {
        x.push_back(-move);
      } else {
        x.push_back(move > 0 ? -normal_quantile(move * move / 10) : 40);
      }
    }
    return x;
  }

  KnownBox box_at(const Vector& x) const {
    Vector lower;
    Vector upper;
    for (std::size_t i = 0; i < x.size(); ++i) {
      lower.push_back(x[i] - model_.chance.rows[i].upper);
      upper.push_back(x[i] - model_.chance.rows[i].lower);
    }
    return one_factor(loadings_, lower, upper);
  }

  Model model_;
  Vector loadings_;
  Vector pace_;
};

void check_within_reach(const EdgeModel::Solved& solved, double gap, int& noted, int& rough) {
  const Summary summary = solve(solved.model, {.gap = gap});
  CAPTURE(summary.message);
  CHECK(summary.status == Status::optimal);
  if (summary.status != Status::optimal) return;
  // The gap of an optimum near 0 is taken of 1e-4 of the cost of one unit of z, which is capped.
  double allowed = 1.02 * gap * std::max(std::abs(solved.optimum), 0.01);
  if (!summary.message.empty()) {
    ++noted;
    allowed += std::stod(summary.message.substr(summary.message.rfind(' ')));
  }
  CHECK(std::abs(summary.plan.value().objective - solved.optimum) <= allowed);
  if (summary.marginal_cost_is_rough) {
    ++rough;
  } else {
    CHECK(summary.marginal_cost == doctest::Approx(solved.marginal_cost).epsilon(0.1));
  }
}

}  // namespace

TEST_CASE("near the best probability, on either side, the answer is right or says how far off") {
  const char* asked = std::getenv("DEAK72_EDGE_MODELS");
  const int count = asked != nullptr ? std::atoi(asked) : 40;
  int noted = 0;
  int rough = 0;
  for (int seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const EdgeModel edge(dice);
    const double best = edge.best();
    const double distance = (1 - best) * std::pow(10.0, dice.between(-6, -4));
    CAPTURE(best);
    CAPTURE(distance);
    if (seed % 2 == 0) {
      check_within_reach(edge.solved_at(best - distance), 1e-4, noted, rough);
      continue;
    }
    const Summary summary = solve(edge.at(best + distance));
    CAPTURE(summary.message);
    CHECK(summary.status == Status::infeasible);
    CHECK(std::abs(summary.best_probability.value_or(0) - best) < 1e-7 * best);
  }
  MESSAGE(noted, " objectives have a note, and ", rough, " marginal costs are rough");
  CHECK(noted <= count / 20);
}

TEST_CASE("a wide gap leaves the marginal cost right near the best probability") {
  int noted = 0;
  int rough = 0;
  for (int seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const EdgeModel edge(dice);
    const double best = edge.best();
    const double distance = best * (1 - best) * std::pow(10.0, dice.between(-4, -1.5));
    CAPTURE(distance);
    check_within_reach(edge.solved_at(best - distance), 0.05, noted, rough);
  }
  CHECK(noted + rough <= 1);
}

TEST_CASE("the best probability is shown in enough digits to tell it from p") {
  // A band of one deviation to each side holds with probability 0.68268949.
  Model model{{{"y", 1, -kInfinity}}, {}, {0.6827, {{"", {{0, 1}}, -1, 1}}, {{1}}}};
  CHECK(solve(model).message.c_str() ==
        doctest::Contains("there is holds with probability 0.682689. "));
  model.chance.rows[0].upper = kInfinity;
  model.variables[0].upper = 0;  // now the best is 0.84134475
  model.chance.probability = 0.841345;
  CHECK(solve(model).message.c_str() ==
        doctest::Contains("there is holds with probability 0.8413447. "));
}

TEST_CASE("where p is out of reach, the plan wastes nothing and the blocking limits are named") {
  // The rows are independent, so G is Phi(early - 1) Phi(early + late - 5), with early at most 2.
  Model model{{{"early", 4, 0, 2}, {"late", 7, 0, 1000}},
              {{"idle", {{1, 1}}, -kInfinity, 500}},
              {0.9, {{"", {{0, 1}}, 1}, {"", {{0, 1}, {1, 1}}, 5}}, {{1, 0}, {0, 1}}}};
  const auto check_blocked_by = [&](const std::string& limits) {
    Summary summary = solve(model);
    CAPTURE(summary.message);
    CHECK(summary.message.find("held back by " + limits + ". ") != std::string::npos);
    return summary;
  };
  const Summary summary = check_blocked_by("the bound early <= 2");
  const double best = normal_cdf(1);
  CHECK(summary.best_probability.value() == doctest::Approx(best).epsilon(1e-6));
  CHECK(summary.plan.value().objective ==
        doctest::Approx(8 + 7 * (3 + normal_quantile(1 - 1e-4 / best))).epsilon(2e-4));
  model.variables[0].upper = kInfinity;
  model.rows.push_back({"oven", {{0, 3}}, -kInfinity, 6});
  check_blocked_by("the fixed row 'oven'");
  model.chance.rows[1].upper = 8;
  check_blocked_by("the fixed row 'oven' and the width of chance row 2");
  model.rows.clear();
  model.chance.rows[1] = {"store", {{0, 1}}, -kInfinity, 2};
  check_blocked_by("chance row 1 and the chance row 'store'");
}

TEST_CASE("correlated rows that must hold almost for certain") {
  for (const int n : {4, 7, 12}) {
    for (const double level : {5.5, 5.9, 6.3}) {
      CAPTURE(n);
      CAPTURE(level);
      const KnownBox box = one_factor(Vector(n, 0.7), Vector(n, -kInfinity), Vector(n, level));
      Model model{{}, {}, {box.probability, {}, box.correlation}};
      for (int i = 0; i < n; ++i) {
        model.variables.push_back({"", 1});
        model.chance.rows.push_back({"", {{i, 1}}, 0});
      }
      const Summary summary = solve(model);
      CHECK(summary.status == Status::optimal);
      CHECK(summary.message == "");
      CHECK(summary.plan.value().objective == doctest::Approx(n * level).epsilon(1e-4));
    }
  }
}

}  // namespace deak72::modern::test
