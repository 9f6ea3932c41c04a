// Phase one, for a model whose Bonferroni plan does not exist: maximises z by the level steps of
// cost_search.cpp, with the cuts' LP as an upper bound. It ends at a point well above z_p, or with
// the bound below z_p and the best probability known.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "solver/search.hpp"

namespace deak72::modern {
namespace {

constexpr double kFirstError = 0.01;  // in z

// The share of the way from z_p to the upper bound at which a point counts as well inside. Phase
// two mixes it into points just outside, and the farther in it is, the less of it is needed.
constexpr double kWellInside = 0.3;

const Trial& most_reliable(const std::vector<Trial>& bundle) {
  // A value that is lost in its error is still better than an exact 0.
  return *std::ranges::max_element(bundle, {}, [](const Trial& trial) {
    return std::pair(std::max(trial.probability - trial.error, 0.0), trial.probability);
  });
}

/// The most that z can be at a plan, by the tangents so far.
double ceiling_at(const Search& search, const Vector& x) {
  const Vector t = search.random_rows.position_of(x);
  double ceiling = kInfinity;
  for (const Trial& trial : search.bundle) {
    if (trial.slope.empty()) continue;
    double z = trial.z + trial.cut_error(t, trial.z);
    for (std::size_t i = 0; i < t.size(); ++i) z += trial.slope[i] * (t[i] - trial.t[i]);
    ceiling = std::min(ceiling, z);
  }
  return ceiling;
}

/// In six digits, or as many as tell it from p. If the last is not sure, it is given as a range.
std::string in_sure_digits(double probability, double least, double most, double p) {
  constexpr int kUsualDigits = 6;
  constexpr int kMostDigits = 15;
  const auto text = [](double value, int digits) { return fmt::format("{:.{}g}", value, digits); };
  int digits = kUsualDigits;
  while (digits < kMostDigits && text(probability, digits) == text(p, digits)) ++digits;
  const double unit = std::pow(10.0, std::floor(std::log10(probability)) + 1 - digits);
  if (!(probability > 0) || most - least <= unit / 2) return text(probability, digits);
  return fmt::format("{} to {}", text(least, digits), text(most, digits));
}

Outcome out_of_reach(const Search& search, const Trial& best, Status status,
                     const Solution& bound) {
  // A search that was cut short may have shown p to be out of reach, and not what can be reached.
  constexpr double kAsGoodAsTheBest = 1e-3;
  const double most = std::max(normal_cdf(-bound.value), best.probability);
  const bool is_the_best =
      status == Status::infeasible && most - best.probability < kAsGoodAsTheBest;
  Summary summary;
  summary.status = status;
  summary.message = fmt::format(
      "{}: the most reliable plan {} holds with probability {}",
      status == Status::infeasible
          ? fmt::format("the probability {} cannot be reached", search.p())
          : fmt::format("no plan with probability {} was found within the limits", search.p()),
      is_the_best ? "there is" : "found",
      is_the_best ? in_sure_digits(best.probability, std::max(best.probability - best.error, 0.0),
                                   most, search.p())
                  : fmt::format("{:.6g}", best.probability));
  summary.plan = Plan{.x = best.x, .probability_error = best.error};
  summary.best_probability = best.probability;
  return {summary, bound.proof};
}

/// Kelley's cutting planes, until a point has a G above 0: under a singular matrix G can be 0 where
/// each row alone is likely to hold. Returns the last bound on z.
Solution find_positive_point(Search& search, const Goal& goal) {
  constexpr double kHopeless = -6;  // a G of 1e-9
  const std::size_t most_rounds = 20 + 10 * search.random_rows.rows().size();
  Solution widest = search.master.bound(goal);
  for (std::size_t round = 0; widest.status == LpStatus::optimal; ++round) {
    search.try_point(widest.x, kFirstError, std::clamp(-widest.value, kLowestZ, search.z_p()));
    const Trial& trial = search.bundle.back();
    if (!trial.may_be_zero() || round == most_rounds || search.deadline.has_passed()) break;
    search.master.loosen_cuts(trial.t, search.z_p());
    Solution next = search.master.bound(goal);
    if (next.status != LpStatus::optimal) break;
    const bool has_moved = next.x != widest.x;
    widest = std::move(next);
    if (!has_moved || -widest.value < std::min(kHopeless, search.z_p())) break;
  }
  return widest;
}

/// Where Bonferroni's inequality promises more than p, or where a two-sided row is at its best.
double highest_z_needed(const Search& search) {
  constexpr double kToSpare = 0.5;
  const auto n = static_cast<double>(search.random_rows.rows().size());
  double highest = kToSpare - normal_quantile((1 - search.p()) / (2 * n + 1));
  for (const RandomRow& row : search.random_rows.rows()) {
    const double half = (row.upper - row.lower) / 2;
    highest = std::min(highest, std::max(kLowestZ, -normal_quantile(mass_outside({-half, half}))));
  }
  return highest;
}

/// In z. It must tell the upper bound from z_p, and give the best probability to four digits, or to
/// a millionth where that is tiny. An exact G gives it to seven.
double accuracy_wanted(const Search& search, const Trial& best, double ceiling) {
  if (search.random_rows.is_sharp()) {
    constexpr double kForSevenDigits = 3e-8;
    const double resolved = 2 * kLpTolerance + 3 * best.z_error;
    return std::max(std::min(std::abs(search.z_p() - ceiling) / 4, kForSevenDigits), resolved);
  }
  const double finest = search.z_shortfall() / 4;
  const double coarsest = std::clamp(1e-6 / density(std::min(ceiling, 0.0)), 2e-4, 0.02);
  return std::clamp((search.z_p() - ceiling) / 4, finest, std::max(finest, coarsest));
}

}  // namespace

std::optional<Outcome> find_reliable_plan(Search& search) {
  const double z_p = search.z_p();
  const auto n = static_cast<double>(search.random_rows.rows().size());
  const Goal goal = Goal::reliability_up_to(highest_z_needed(search));
  Solution bound = find_positive_point(search, goal);
  if (search.bundle.empty()) return Outcome{{Status::limit, "the LP solver failed"}};

  // In steps without progress. Each row may need a few cuts before there is any.
  const double patience_with_the_lp = 5 + n;
  const double patience = 30 + 3 * n;
  for (int stalled = 0;;) {
    const Trial best = most_reliable(search.bundle);
    const double z = best.safe_z();
    if (best.slope.empty() && z > z_p) return std::nullopt;
    // If the search can go no further, the last bound still says whether p is out of reach.
    const auto by_last_bound = [&] {
      return out_of_reach(search, best, -bound.value < z_p ? Status::infeasible : Status::limit,
                          bound);
    };
    if (best.slope.empty()) return by_last_bound();
    search.master.loosen_cuts(best.t, best.z);
    Solution next = search.master.bound(goal);
    if (next.status != LpStatus::optimal) return by_last_bound();
    bound = std::move(next);
    // For a tiny deviation, the LP's tolerance can let its z be far above what the cuts allow at
    // its x.
    const bool is_stuck = stalled > patience_with_the_lp &&
                          ceiling_at(search, bound.x) < std::min(z_p, z + (-bound.value - z) / 10);
    const double ceiling = is_stuck ? std::min(-bound.value, z) : -bound.value;

    search.highest_z = ceiling;
    if (z >= z_p + kWellInside * std::max(ceiling - z_p, 0.0)) return std::nullopt;

    const double wanted = accuracy_wanted(search, best, ceiling);
    const double reached = std::max(z, best.z - 1);
    const bool may_reach_p =
        ceiling >= z_p - kLpTolerance &&
        best.probability - best.error >= search.p() - shortfall_allowed(search.p()) / 2;
    if (ceiling - reached <= wanted) {
      if (search.sharpen(best.x)) {
        stalled = 0;
        continue;
      }
      if (may_reach_p) return std::nullopt;
      return out_of_reach(search, best, Status::infeasible, bound);
    }
    const Status if_stopped = ceiling < z_p ? Status::infeasible : Status::limit;
    if (!search.go_on(kInfinity, -kInfinity)) return out_of_reach(search, best, if_stopped, bound);

    Solution step = search.step_from(best, goal, 1, -(reached + 0.9 * wanted));
    if (step.status != LpStatus::optimal) step = bound;
    const double predicted = -step.value - reached;
    search.try_point(step.x, std::clamp(predicted / 10, wanted / 5, std::max(wanted, kFirstError)),
                     best.z, &best.x);
    stalled = search.bundle.back().safe_z() > z + wanted / 100 ? 0 : stalled + 1;
    if (stalled <= patience) continue;
    if (may_reach_p) return std::nullopt;
    return out_of_reach(search, best, if_stopped, bound);
  }
}

}  // namespace deak72::modern
