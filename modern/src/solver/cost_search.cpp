// Phase two: a proximal bundle method (Kiwiel, 1990) with level steps (Lemarechal, Nemirovskii and
// Nesterov, 1995), for a constraint whose values have sampling errors.
//
//   lower bound    min c'x  so that  every cut of z at x >= z_p          (Kelley's cutting planes)
//   incumbent      the cheapest mix of a trial point inside with one outside whose mixed z is z_p;
//                  it is feasible, since z is concave
//   proximal step  min c'x + u D(x, centre)  so that  every cut of z at x >= z_p
//   level step     the same, with u lowered until c'x is at most a level below the incumbent's cost
//
// D is the ProximalTerm of master.hpp. Proximal steps improve the incumbent. Once they gain little,
// level steps go farther from the centre, and find the cuts that raise the lower bound.
//
// Near the highest z that can be reached, the least cost rises ever more steeply. Its derivative
// changes by about itself over the headroom h, the distance from z_p to that highest z. The bound's
// dual value m is a subgradient to within the gap, so it is off by about sqrt(2 gap / (m h)) of
// itself. There the gap is closed until that is small, and m gives the marginal cost.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "solver/multiplier.hpp"

namespace deak72::modern {
namespace {

constexpr double kDefaultGap = 1e-4;

// A level lies this share of the tolerance below the incumbent's cost. At the full tolerance, the
// lower bound would only creep up to it.
constexpr double kLevelDepth = 0.6;

// The tolerance on the gap, divided by these, gives:
constexpr double kPredictedDecreaseDivisor = 10;  // the least that a proximal step must predict
constexpr double kSeriousStepDivisor = 20;        // the least that a serious step gains
constexpr double kAimInsideDivisor = 20;          // how far inside the constraint a step aims
constexpr double kFinalErrorDivisor = 5;  // the last evaluations' error, which both bounds pay

// An earlier evaluation need only resolve its step's predicted decrease, divided by this.
constexpr double kEarlyErrorDivisor = 20;
constexpr double kCoarsestZError = 0.01;

// After this many level steps a proximal step is tried again, as the new cuts may allow one.
constexpr int kLevelStepsInTurn = 3;

// With more headroom than this, in z, proximal steps find the marginal cost well enough.
constexpr double kLittleHeadroom = 0.1;
// Values of gap / (m h). The first leaves the marginal cost good to 3 %, and the second to 10 %.
constexpr double kGapForMarginalCost = 4e-4;
constexpr double kGapOfRoughMarginalCost = 5e-3;

/// A point, or a mix of two.
struct Mix {
  double cost = kInfinity;
  Vector x;
};

class CostSearch {
 public:
  explicit CostSearch(Search& search)
      : search_(search),
        z_p_(search.z_p()),
        is_near_the_best_(search.highest_z - z_p_ < kLittleHeadroom) {}

  Outcome run() {
    if (is_near_the_best_) search_.sharpen(Vector(search_.bundle.back().x));
    // At the very edge of what can be reached, even the first plan needs the level relaxed.
    constexpr double kPastRounding = 1.001;
    least_relaxation_ = relaxation_ = std::max(0.0, -headroom() * kPastRounding);
    update_incumbent();

    for (double lower = -kInfinity;;) {
      const Trial centre = stability_centre();
      search_.master.loosen_cuts(centre.t, z_p_);
      const Solution bound = search_.master.bound(Goal::cost_at(z_p_));
      if (bound.status == LpStatus::unbounded) return {{Status::unbounded}};
      if (bound.status == LpStatus::infeasible && headroom() < 0)
        return {{Status::infeasible, "", Plan{incumbent_}}};
      if (bound.status != LpStatus::optimal) return stop(lower, "the LP solver failed");
      lower = bound.value;
      bound_multiplier_ = std::max(bound.z_multiplier, 0.0);
      proof_ = bound.proof;
      if (multiplier_.value == 0) multiplier_.value = bound_multiplier_;
      const bool may_go_on = search_.go_on(cost_, lower);
      if (cost_ - lower <= tolerance()) {
        if (bound.z_multiplier <= 0) multiplier_.value = 0;
        if (!takes_dual_of_bound()) {
          multiplier_.settle(search_, centre, incumbent_, cost_ - lower);
          multiplier_.keep_between_secants(search_, lower, relaxation_);
        }
        return conclude(lower);
      }
      if (!may_go_on) return stop(lower, "the limit on time or iterations came first");
      if (has_stalled(cost_ - lower))
        return stop(lower, "rounding or sampling error keeps the gap open");
      // Level steps do not renew the multiplier. If it is too small, z is found too roughly for the
      // gap to close.
      if (is_slowing() && bound.z_multiplier > multiplier_.value)
        multiplier_.move_toward(bound.z_multiplier);
      take_step(centre, bound);
    }
  }

 private:
  /// Of the relaxed constraint, in z, and with the point's sampling error taken off.
  double slack_of(const Trial& trial) const {
    constexpr double kBelowEveryZ = -40;
    return std::clamp(trial.safe_z(), kBelowEveryZ, std::max(z_p_, kHighestZ)) - z_p_ + relaxation_;
  }

  /// How far above z_p a trial point is known to be.
  double headroom() const {
    double highest = -kInfinity;
    for (const Trial& trial : search_.bundle) highest = std::max(highest, slack_of(trial));
    return highest - relaxation_;
  }

  bool takes_dual_of_bound() const { return is_near_the_best_ && search_.random_rows.is_sharp(); }

  /// On the gap, as the steps see it. The marginal cost may need less than the user allows.
  double tolerance() const {
    // A bound that does not feel p says that p costs nothing, which only a narrow gap bears out.
    if (bound_multiplier_ == 0)
      return gap_allowed() * std::min(1.0, kDefaultGap / search_.options.gap);
    if (!takes_dual_of_bound()) return gap_allowed();
    const double in_z = std::max(kGapForMarginalCost * headroom(), 2 * kLpTolerance);
    return std::min(gap_allowed(), bound_multiplier_ * in_z);
  }

  /// An optimum near 0 has no relative gap, so a share of the cost of one unit of z
  /// stands in for it. A penalty in the model can make that cost huge, so it is capped.
  double gap_allowed() const {
    constexpr double kShareOfMultiplier = 1e-4;
    constexpr double kMostCostUnits = 100;
    const double unit_of_z = std::min(multiplier_.value, kMostCostUnits * search_.cost_unit);
    return search_.options.gap *
           std::max({std::abs(cost_), kShareOfMultiplier * unit_of_z, 1e-300});
  }

  /// The Lagrangian, cost - multiplier * slack: what a plan near this point would cost. That is
  /// right only to first order, so the farther the point is from the constraint, the less its slack
  /// is credited and the more its violation is charged.
  double merit(const Trial& trial) const {
    constexpr double kLeastDiscount = 1.05;
    constexpr double kDiscountPerZ = 5;
    const double slack = slack_of(trial);
    const double discount = kLeastDiscount + kDiscountPerZ * std::abs(slack);
    return search_.cost_of(trial.x) -
           multiplier_.value * slack * (slack > 0 ? 1 / discount : discount);
  }

  const Trial& stability_centre() const {
    return *std::ranges::min_element(search_.bundle, {}, [&](const Trial& trial) {
      return multiplier_.value == 0 ? -slack_of(trial) : merit(trial);
    });
  }

  /// The cheapest that has at least this slack.
  Mix cheapest_mix(double least_slack) const {
    Mix mix;
    const std::vector<Trial>& bundle = search_.bundle;
    Vector costs;
    Vector slacks;
    for (const Trial& trial : bundle) {
      costs.push_back(search_.cost_of(trial.x));
      slacks.push_back(slack_of(trial) - least_slack);
    }
    for (std::size_t in = 0; in < bundle.size(); ++in) {
      if (slacks[in] < 0) continue;
      for (std::size_t out = 0; out < bundle.size(); ++out) {
        if (out != in && (slacks[out] >= 0 || bundle[out].slope.empty())) continue;
        const double share = out == in ? 0 : slacks[in] / (slacks[in] - slacks[out]);
        const double cost = costs[in] + share * (costs[out] - costs[in]);
        if (cost < mix.cost) mix = {cost, blend(bundle[in].x, bundle[out].x, share)};
      }
    }
    return mix;
  }

  void update_incumbent() {
    const Mix mix = cheapest_mix(0);
    if (mix.cost >= cost_) return;
    cost_ = mix.cost;
    incumbent_ = mix.x;
  }

  /// Cutting planes may need a cut or two for each row before the gap moves at all.
  bool has_stalled(double gap) {
    constexpr double kProgress = 0.999;
    constexpr std::size_t kPatience = 40;
    steps_without_progress_ = gap < kProgress * least_gap_ ? 0 : steps_without_progress_ + 1;
    least_gap_ = std::min(least_gap_, gap);
    return steps_without_progress_ > kPatience + 2 * search_.random_rows.rows().size();
  }

  /// A healthy search hardly ever takes this many steps without progress.
  bool is_slowing() const {
    constexpr std::size_t kSteps = 10;
    return steps_without_progress_ >= kSteps;
  }

  /// The least error of z that is worth its sampling: a quarter of the shortfall allowed at the
  /// default gap, and less in proportion to a finer gap, down to a hundredth.
  double finest_z_error() const {
    constexpr double kMostShare = 0.25;
    constexpr double kLeastShare = 0.01;
    return search_.z_shortfall() *
           std::clamp(kMostShare / kDefaultGap * search_.options.gap, kLeastShare, kMostShare);
  }

  /// Sampling errors hold the two bounds about three errors apart. Where the tolerance cannot
  /// absorb that, the incumbent may fall short of z_p by the rest, within the shortfall allowed.
  void relax_level(const Trial& centre, double z_tolerance) {
    constexpr double kMostOfShortfall = 0.9;
    if (search_.random_rows.is_sharp()) return;
    // An exact centre needs none, unless the sampled points beside it stall the search.
    const auto is_sampled = [](const Trial& trial) { return trial.z_error > kAsGoodAsExact; };
    if (!is_sampled(centre) && !(is_slowing() && is_sampled(search_.bundle.back()))) return;
    relaxation_ = std::max(least_relaxation_, std::min(kMostOfShortfall * search_.z_shortfall(),
                                                       3 * finest_z_error() - z_tolerance / 2));
  }

  void take_step(const Trial& centre, const Solution& bound) {
    const double cost_per_z = std::max(multiplier_.value, 1e-300);
    const double z_tolerance = std::min(tolerance() / cost_per_z, 1.0);
    const double final_error = std::max(z_tolerance / kFinalErrorDivisor, finest_z_error());
    relax_level(centre, z_tolerance);
    const double expected_cost = std::min(merit(centre), cost_);
    // A step may land outside by the LP's tolerance, which is coarser than an exact G.
    const double least_aim =
        search_.random_rows.is_sharp() ? std::min(2 * kLpTolerance, headroom() / 2) : 0;
    // Above z_p by the errors that will be taken off the new point's z.
    const double target_z =
        z_p_ + (centre.cut_error(centre.t, z_p_) + std::min(centre.z_error, final_error) -
                relaxation_ + std::max(z_tolerance / kAimInsideDivisor, least_aim));

    Solution step;
    bool is_level_step = !wants_proximal_step_ || centre.slope.empty();
    if (!is_level_step) {
      step = search_.step_from(centre, Goal::cost_at(target_z), multiplier_.value, kInfinity);
      is_level_step = step.status != LpStatus::optimal ||
                      step.value > cost_ - tolerance() / kPredictedDecreaseDivisor;
      if (step.status == LpStatus::optimal && step.z_multiplier > 0)
        multiplier_.move_toward(step.z_multiplier);
    }
    if (is_level_step) {
      const double level =
          std::max(std::min(cost_ - kLevelDepth * tolerance(), expected_cost), bound.value);
      step = search_.step_from(centre, Goal::cost_at(z_p_), multiplier_.value, level);
      // Near the best, level steps can be too short to reach the cuts that the bound lacks.
      const bool cuts_off_bound = takes_dual_of_bound() && is_slowing() && level_steps_ % 2 == 1;
      if (step.status != LpStatus::optimal || cuts_off_bound) step = bound;
    }

    const double z_decrease = (expected_cost - step.value) / cost_per_z;
    const double z_error =
        std::min(std::max(final_error, z_decrease / kEarlyErrorDivisor), kCoarsestZError);
    const double cost_before = cost_;
    search_.try_point(step.x, z_error, z_p_, &incumbent_);
    if (!is_level_step) adapt_proximal_weight(centre, step, target_z);
    update_incumbent();
    wants_proximal_step_ = (is_level_step && ++level_steps_ % kLevelStepsInTurn == 0) ||
                           cost_ < cost_before - tolerance() / kSeriousStepDivisor;
  }

  /// Safeguarded quadratic interpolation. A step to the minimum of a parabola loses half of the
  /// decrease that the tangent predicts, so the weight is multiplied by 2 lost / predicted.
  void adapt_proximal_weight(const Trial& centre, const Solution& step, double target_z) {
    constexpr int kStepsBeforeAParabolaFits = 3;
    constexpr double kLeastFactor = 0.3;
    constexpr double kLargestFactor = 2;
    constexpr double kLeastWeight = 1e-3;
    const double predicted =
        search_.cost_of(centre.x) + multiplier_.value * (target_z - centre.z) - step.value;
    if (search_.iterations <= kStepsBeforeAParabolaFits || !(predicted > 0)) return;
    const double lost = multiplier_.value * (target_z - search_.bundle.back().z);
    const double factor = std::clamp(2 * lost / predicted, kLeastFactor, kLargestFactor);
    search_.proximal_weight = std::clamp(search_.proximal_weight * factor, kLeastWeight, 1.0);
  }

  /// The search can go no further, but may have closed the gap that the user asked for, or all of
  /// it that the LP can see.
  Outcome stop(double lower, const char* reason) {
    const double unseen = bound_multiplier_ * kAsGoodAsExact;
    if (takes_dual_of_bound() && cost_ - lower <= std::max(gap_allowed(), unseen))
      return conclude(lower);
    multiplier_.is_rough = true;
    if (cost_ - lower <= gap_allowed()) return conclude(lower);
    return finish(Status::limit, lower, reason);
  }

  /// What the incumbent has saved by falling short of z_p is no part of the gap, so it is told.
  Outcome conclude(double lower) {
    if (takes_dual_of_bound()) multiplier_.value = bound_multiplier_;
    // With no point above z_p, the cost is taken to rise to its end as a square root does.
    const double sure_cost = headroom() >= 0
                                 ? cheapest_mix(relaxation_).cost
                                 : std::max(cost_ + 2 * multiplier_.value * relaxation_, lower);
    if (is_near_the_best_ && multiplier_.value > 0 &&
        sure_cost - lower > kGapOfRoughMarginalCost * multiplier_.value * headroom())
      multiplier_.is_rough = true;
    if (headroom() < -kAsGoodAsExact && !search_.random_rows.is_sharp()) {
      return finish(Status::limit, lower,
                    "p is within the sampling error of the most that can be reached, so it may be "
                    "out of reach, and the plan may fall just short of it");
    }
    // The optimum lies between the bound and the sure cost.
    const double doubt = std::max(sure_cost - cost_, cost_ - lower);
    if (doubt <= gap_allowed()) return finish(Status::optimal, lower, "");
    constexpr double kPastTwoDigits = 1.05;  // so that the figure is never rounded down
    Outcome outcome =
        finish(Status::optimal, lower,
               fmt::format("the small error in the probability is worth more than the gap here, so "
                           "the objective may be off by up to {:.2g}",
                           kPastTwoDigits * doubt));
    outcome.gap_allowed = std::max(outcome.gap_allowed, cost_ - lower);
    return outcome;
  }

  Outcome finish(Status status, double lower, const std::string& message) const {
    const double sign = sign_of(search_.model);
    Summary summary{status, message, Plan{incumbent_}};
    if (std::isfinite(lower)) summary.bound = sign * std::min(lower, cost_);
    summary.marginal_cost = sign * multiplier_.value / density(z_p_) + 0.0;
    summary.marginal_cost_is_rough = multiplier_.is_rough;
    return {summary, proof_, gap_allowed()};
  }

  Search& search_;
  double z_p_;
  bool is_near_the_best_;
  double relaxation_ = 0;  ///< How far below z_p the incumbent may be.
  double least_relaxation_ = 0;
  Multiplier multiplier_;
  double bound_multiplier_ = 0;  ///< The dual value of the last bound.
  Vector incumbent_;
  double cost_ = kInfinity;  ///< Of the incumbent.
  Proof proof_;              ///< Of the lower bound.
  bool wants_proximal_step_ = true;
  int level_steps_ = 0;
  double least_gap_ = kInfinity;
  std::size_t steps_without_progress_ = 0;
};

}  // namespace

Outcome minimise_cost(Search& search) {
  Outcome outcome = CostSearch(search).run();
  const Summary& summary = outcome.summary;
  // An exact G needs no shortfall.
  const bool owes_to_shortfall = summary.status == Status::optimal && !summary.message.empty();
  if (!owes_to_shortfall || !search.sharpen(summary.plan.value().x)) return outcome;
  const Outcome exact = CostSearch(search).run();
  return exact.summary.status == Status::optimal ? exact : outcome;
}

}  // namespace deak72::modern
