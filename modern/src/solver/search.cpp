#include "solver/search.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace deak72::modern {

Vector blend(const Vector& a, const Vector& b, double share_of_b) {
  Vector mixed = a;
  for (std::size_t j = 0; j < a.size(); ++j) mixed[j] += share_of_b * (b[j] - a[j]);
  return mixed;
}

void Search::try_point(Vector x, double z_error, double z_guess, const Vector* inside) {
  // A tangent this far below the z that is looked for says little about it.
  constexpr double kFarBelow = 8;
  constexpr int kMostHalvings = 40;
  // Nor does one whose error, which grows in a tail, would leave its own point uncut.
  const auto is_of_no_use = [&](const Trial& trial) {
    const double below = z_guess - trial.z;
    return below > kFarBelow || (below > 1 && trial.cut_error(trial.t, z_guess) > below / 2);
  };
  Trial trial = random_rows.evaluate(x, z_error, z_guess);
  if (trial.may_be_zero()) master.add_cut(random_rows.plane_above(trial.t));
  for (int halving = 0; halving < kMostHalvings && !deadline.has_passed() && inside != nullptr &&
                        is_of_no_use(trial);
       ++halving) {
    x = blend(x, *inside, 0.5);
    trial = random_rows.evaluate(x, z_error, z_guess);
  }
  master.add_cut(trial);
  bundle.push_back(std::move(trial));
}

bool Search::sharpen(const Vector& x) {
  std::optional<Trial> trial = random_rows.sharpen(x, z_p());
  if (!trial) return false;
  master.add_cut(*trial);
  bundle.push_back(std::move(*trial));
  return true;
}

bool Search::go_on(double cost, double bound) {
  ++iterations;
  if (options.on_iteration) {
    options.on_iteration({iterations, sign_of(model) * cost, sign_of(model) * bound,
                          bundle.back().probability, bundle.back().x});
  }
  return iterations < options.max_iterations && !deadline.has_passed();
}

Solution Search::step_from(const Trial& centre, const Goal& goal, double multiplier, double level) {
  // The pieces of the proximal term double in length, so a step like the last ends on the sixth.
  constexpr double kPiecesToAStep = 64;

  constexpr double kLongestFirstPiece = 6e-3;
  // The weight is halved this often and then divided by 8 as often. Then it is as good as 0.
  constexpr int kHalvings = 5;
  constexpr double kLeastLevelWeight = 1e-3;
  // One very short step may shorten the pieces by no more than this, or they would end too soon.
  constexpr double kMostShortening = 16;

  // The term is in units of log G, whose derivative by z is phi(z) / G.
  const double z = goal.is_cost ? goal.z : std::clamp(centre.z, kLowestZ, kHighestZ);
  ProximalTerm proximal{centre.t, proximal_weight * multiplier * normal_cdf(z) / density(z),
                        std::clamp(last_step / kPiecesToAStep, kLpTolerance, kLongestFirstPiece)};
  const double full_weight = proximal.weight;
  // A level step mostly needs about the weight that the last one ended with.
  if (level < kInfinity) proximal.weight *= std::min(1.0, 2 * last_level_weight);
  Solution step = master.step(goal, proximal);
  for (int round = 0; step.status == LpStatus::optimal && step.value > level; ++round) {
    if (round == 2 * kHalvings) return master.bound(goal);
    proximal.weight /= round < kHalvings ? 2 : 8;
    step = master.step(goal, proximal);
  }
  if (step.status != LpStatus::optimal) return step;
  if (level < kInfinity && full_weight > 0)
    last_level_weight = std::max(proximal.weight / full_weight, kLeastLevelWeight);
  const Vector t = random_rows.position_of(step.x);
  last_step /= kMostShortening;
  for (std::size_t i = 0; i < t.size(); ++i) {
    last_step = std::max(last_step, std::abs(t[i] - centre.t[i]));
  }
  return step;
}

}  // namespace deak72::modern
