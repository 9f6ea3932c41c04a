#include "solver/multiplier.hpp"

#include <algorithm>

namespace deak72::modern {

void Multiplier::move_toward(double dual) {
  constexpr double kLargestFactor = 4;
  value = value == 0 ? dual : std::clamp(dual, value / kLargestFactor, value * kLargestFactor);
}

void Multiplier::settle(Search& search, const Trial& centre, const Vector& plan, double gap) {
  constexpr double kNearInZ = 0.003;
  constexpr double kAtRest = 0.05;  // the accuracy that docs/solver.md promises
  // In z. Far from the optimum the dual value can stand still for a step, at a wrong value.
  constexpr double kLittleToGain = 1e-3;
  constexpr int kMostSteps = 20;
  // The first piece of the proximal term holds the dual value back like friction, unless it is cut
  // for a step this short.
  constexpr double kShortStep = 1e-3;
  if (value == 0 || centre.slope.empty()) return;
  const double z_p = search.z_p();
  const auto trial_at = [&](const Vector& x, double z_error) {
    Trial trial = search.random_rows.evaluate(x, z_error, z_p);
    search.master.add_cut(trial);
    return trial;
  };
  Trial near = std::abs(centre.z - z_p) > kNearInZ ? trial_at(plan, kNearInZ) : centre;
  for (int round = 0; round < kMostSteps && !near.slope.empty(); ++round) {
    search.master.loosen_cuts(near.t, z_p);
    search.last_step = kShortStep;
    const Solution step = search.step_from(near, Goal::cost_at(z_p), value, kInfinity);
    if (step.status != LpStatus::optimal || search.deadline.has_passed()) break;
    const double before = value;
    move_toward(step.z_multiplier);
    const double predicted = search.cost_of(near.x) + value * (z_p - near.z) - step.value;
    const bool is_at_optimum = std::min(gap, std::abs(predicted)) < kLittleToGain * value;
    if (is_at_optimum && std::abs(value / before - 1) < kAtRest) return;
    // On the way to the optimum, z need only be fine enough to show what is left to gain.
    const double finest = is_at_optimum ? search.z_shortfall() / 10 : kLittleToGain / 2;
    near = trial_at(step.x, std::max(near.z_error / 2, finest));
  }
  is_rough = true;
}

void Multiplier::keep_between_secants(const Search& search, double bound, double relaxation) {
  constexpr double kShortestSecant = 1e-6;
  for (const Trial& trial : search.bundle) {
    const double above = trial.safe_z() - search.z_p();
    const double secant = (search.cost_of(trial.x) - bound) / above;
    if (std::abs(above) < kShortestSecant + relaxation || !std::isfinite(above) || !(secant > 0))
      continue;
    value = above > 0 ? std::min(value, secant) : std::max(value, secant);
  }
}

}  // namespace deak72::modern
