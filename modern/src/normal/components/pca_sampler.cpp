#include "normal/components/pca_sampler.hpp"

#include <numeric>

#include "modern/parallel.hpp"

namespace deak72::modern {
namespace {

// The chi distribution takes a term for every two dimensions, and rays gain little in many.
constexpr int kHighestRadialRank = 40;
// A side through the centre would make the ray's length 0.
constexpr double kNearestRadialLimit = 0.05;
// The largest failure costs the square of the sides, so many sides take turns, in groups.
constexpr std::size_t kSidesInGroup = 192;

// What summing in floats costs the largest failure, as a share of its value.
constexpr double kFloatRounding = 2e-5;
// The same for the other estimators: a share of the value, up to a cap, and a floor for tails.
constexpr double kRayRounding = 5e-5;
constexpr double kMostRayRounding = 2e-6;
constexpr double kLeastRayRounding = 1e-9;
// A coordinate of a few units is rounded at about this in a float.
constexpr double kCoordinateRounding = 3e-7;
// Where rounding takes this share of the tolerance, more points are not worth drawing.
constexpr double kMostRoundingShare = 0.6;

// Sides beyond this limit are left out, if together they take under this share of the tolerance.
constexpr double kNearestNeglected = 3;
constexpr double kNeglectedShare = 0.01;

// Beyond this a float cannot hold a tail.
constexpr double kFarthestLimit = 11;

double limit_at(const Box& box, std::size_t place) {
  const Interval& limits = box.limits[place / 2];
  return place % 2 == 1 ? limits.upper : -limits.lower;
}

/// A forecast for one block of points. Its coefficients are a fit to timings, as box.hpp says.
double block_work_of(Method estimator, double variables, double rank, double sides, double groups) {
  const double drawing = 0.45 * rank + variables * rank * (1 - 0.5 * rank / variables) / 80;
  return kBlockSize *
         (drawing + (estimator == kLargestFailure ? sides / groups * (sides / 45 + 0.5) + sides / 20
                                                  : 5 + sides / 14));
}

/// The share of vectors that fail as drawn has the same mean as the largest-failure estimator, and
/// is negatively correlated with it, so it serves as a control variate. It is kept only if it
/// halves the variance: with strong correlations its jumps spoil the evenness of the points.
Sums with_control_variate(const EstimatorSums& scores, std::uint32_t blocks) {
  Replicates plain{scores.sums.back()};
  const double points = static_cast<double>(blocks) * kBlockSize;
  const double failures = std::reduce(scores.failures.begin(), scores.failures.end());
  constexpr double kFewestForRegression = 100;
  constexpr double kMostFailing = 0.9;  // the regression also needs vectors that hold
  if (failures < kFewestForRegression || failures > kMostFailing * points) return plain.sums;
  plain.settle(blocks);
  const double when_holding = (plain.mean * points - scores.when_failing) / (points - failures);
  const double drop = std::max(0.0, when_holding - scores.when_failing / failures);
  Replicates mixed;
  for (int r = 0; r < kReplicates; ++r)
    mixed.sums[r] = (plain.sums[r] + drop * scores.failures[r]) / (1 + drop);
  mixed.settle(blocks);
  return mixed.variance_of_mean < plain.variance_of_mean / 2 ? mixed.sums : plain.sums;
}

}  // namespace

double least_pca_work(const Box& box) {
  const double n = box.size();
  return pca_factor_work(n) + 3 * n * n + 4 * block_work_of(kLargestFailure, n, n, n, 1);
}

PcaSampler::PcaSampler(const Box& box, const Request& request, const SlopeTolerances& tolerances,
                       double least_value, unsigned scores)
    : box_(box), request_(request), tolerances_(tolerances), work_(pca_factor_work(box.size())) {
  const double finest = std::min(request.allowed(least_value),
                                 tolerances ? std::ranges::min(tolerances(least_value)) : 1);
  std::vector<int> kept;
  Vector weights;
  double nearest = kInfinity;
  for (std::size_t place = 0; place < 2 * box.limits.size(); ++place)
    nearest = std::min(nearest, limit_at(box, place));
  for (std::size_t place = 0; place < 2 * box.limits.size(); ++place) {
    const double limit = limit_at(box, place);
    if (limit > std::max(kNearestNeglected, nearest) &&
        density(limit) <= kNeglectedShare * finest / box.size()) {
      neglected_ += density(limit);
      continue;
    }
    places_.push_back(place);
    if (kept.empty() || kept.back() != static_cast<int>(place / 2)) {
      kept.push_back(static_cast<int>(place / 2));
      constexpr double kLeastWeight = 1e-3;  // the factor must reproduce a far variable too
      weights.push_back(kLeastWeight);
    }
    weights.back() +=
        std::exp(log_density(std::max(limit, 0.0)) - log_density(std::max(nearest, 0.0)));
  }
  const Eigen::MatrixXd correlation = box.correlation(kept, kept);
  region_.root = pca_factor_of(
      correlation, Eigen::Map<const Eigen::VectorXd>(weights.data(), correlation.rows()));
  std::vector<int> row_of(box.size());
  for (int row = 0; row < region_.root.size(); ++row)
    row_of[kept[region_.root.variables[row]]] = row;
  for (const std::size_t place : places_)
    region_.sides.push_back({row_of[place / 2], place % 2 == 1 ? 1.0F : -1.0F,
                             static_cast<float>(limit_at(box, place))});

  if (nearest < 0 || nearest > kFarthestLimit) scores &= ~kLargestFailure;
  if (nearest < kNearestRadialLimit || region_.root.rank() > kHighestRadialRank)
    scores &= ~kSphericalRadial;
  if ((scores & kLargestFailure) != 0) find_gains(correlation);
  for (const Method estimator : {kLargestFailure, kLine, kSphericalRadial}) {
    if ((scores & estimator) == 0) continue;
    states_.push_back(
        {estimator, block_work_of(estimator, region_.root.size(), region_.root.rank(),
                                  static_cast<double>(places_.size()), region_.groups)});
    states_.back().slopes.resize(tolerances ? places_.size() : 0);
    double_points(states_.back());
  }
}

void PcaSampler::find_gains(const Eigen::MatrixXd& correlation) {
  const std::vector<int>& variables = region_.root.variables;
  region_.gains.reserve(places_.size() * places_.size());
  for (const Polyhedron::Side& side : region_.sides) {
    for (const Polyhedron::Side& other : region_.sides) {
      const double r =
          side.sign * other.sign * correlation(variables[other.row], variables[side.row]);
      region_.gains.push_back(&side == &other ? 0 : static_cast<float>(1 / std::max(1 - r, 1e-16)));
    }
  }
  // Two sides differ by about the root of 1 - r, so rounding may pick the wrong one.
  ties_ = kCoordinateRounding * std::sqrt(std::ranges::max(region_.gains));
  // Much of the noise is common to all sides, so more vectors do more than more sides for each.
  while (2 * region_.groups * kSidesInGroup <= places_.size()) region_.groups *= 2;
}

/// False if the time ran out first. The first points have no deadline.
bool PcaSampler::double_points(EstimatorState& state) {
  constexpr double kJobWork = 5e5;         // about half a millisecond, which repays a thread
  constexpr std::uint32_t kMostJobs = 32;  // not the cores, which must not change a sum
  const std::uint32_t more = state.blocks > 0                     ? state.blocks
                             : state.estimator == kLargestFailure ? region_.groups
                                                                  : 1;
  std::uint32_t jobs = 1;
  while (jobs < std::min(more, kMostJobs) && state.block_work * more > kJobWork * jobs) jobs *= 2;
  const Deadline deadline = state.blocks == 0 ? Deadline() : request_.budget.deadline;
  std::vector<EstimatorSums> parts(jobs);
  for_each_index(jobs, threads_for(state.block_work * more, request_), [&](std::size_t j) {
    const auto first = static_cast<std::uint32_t>(state.blocks + j * (more / jobs));
    parts[j] = sum_estimates(
        region_, state.estimator,
        {first, more / jobs, next_seed(request_.seed, -std::uint64_t{state.estimator}), deadline});
  });
  work_ += state.block_work * more;
  if (deadline.has_passed()) return false;
  state.blocks += more;
  for (const EstimatorSums& part : parts) state.scores.add(part);
  state.value.sums = with_control_variate(state.scores, state.blocks);
  state.value.settle(state.blocks);
  for (std::size_t k = 0; k < state.slopes.size(); ++k) {
    state.slopes[k].sums = state.scores.sums[k];
    state.slopes[k].settle(state.blocks /
                           (state.estimator == kLargestFailure ? region_.groups : 1));
  }
  forecast(state);
  return true;
}

double PcaSampler::rounding_error(const EstimatorState& state) const {
  const double mean = state.value.mean;
  return neglected_ + (state.estimator == kLargestFailure
                           ? (kFloatRounding + ties_) * mean
                           : std::min(kMostRayRounding, kRayRounding * mean) + kLeastRayRounding);
}

Estimate PcaSampler::mean_of(const EstimatorState& state) const {
  const Replicates& tally = state.value;
  const double points = static_cast<double>(state.blocks) * kBlockSize;
  // How far an estimate might be from its mean in a region that every point has missed: some
  // times the highest that was seen, or anything if all were too low to go by.
  constexpr double kUnseenHeight = 10;
  constexpr double kLeastTelling = 1e-6;
  const double height = state.estimator == kLargestFailure ? 2 * tally.mean
                        : state.scores.highest > kLeastTelling
                            ? std::min(1.0, kUnseenHeight * state.scores.highest)
                            : 1;
  ErrorBound bound;
  bound.add(tally.variance_of_mean + std::pow(kMissedPoints * height / points, 2));
  return {std::min(tally.mean, 1.0),
          bound.value() + rounding_error(state),
          false,
          static_cast<std::uint64_t>(points),
          work_,
          state.estimator};
}

BoxResult PcaSampler::found_by(const EstimatorState& state) const {
  BoxResult found{mean_of(state), {}};
  if (state.estimator == kLargestFailure) found.value.value = 1 - found.value.value;
  constexpr double kSubtractionRounding = 2e-16;  // of 1 - P, in doubles
  found.value.error += kSubtractionRounding;
  found.value = judged(found.value, request_);
  if (!tolerances_) return found;

  found.slopes.assign(2 * box_.limits.size(), {0, neglected_});
  const double points = static_cast<double>(found.value.points) /
                        (state.estimator == kLargestFailure ? region_.groups : 1);
  for (std::size_t k = 0; k < places_.size(); ++k) {
    const double limit = limit_at(box_, places_[k]);
    const double most = density(limit);
    const double factor = state.estimator == kLargestFailure ? most
                          : state.estimator == kLine
                              ? density(0) / std::abs(first_loading(region_, region_.sides[k]))
                              : 1 / limit;
    // A ray's term is its length times the chi density, whose peak grows as the rank's root.
    constexpr double kRayPeak = 0.4;
    // A slope comes only from the points that meet its side, so a missed region counts for more.
    constexpr double kMissedForSlope = 1.5 * kMissedPoints;
    const double height =
        state.estimator == kSphericalRadial ? kRayPeak * std::sqrt(region_.root.rank() + 1) : 1;
    ErrorBound bound;
    bound.add(state.slopes[k].variance_of_mean + std::pow(kMissedForSlope * height / points, 2));
    const double size = std::min(factor * state.slopes[k].mean, most);
    const double error = factor * bound.value() + (kFloatRounding + ties_) * size;
    found.slopes[places_[k]] = {places_[k] % 2 == 1 ? size : -size,
                                std::min(error, std::max(size, most - size)) + neglected_};
  }
  const Vector allowed = tolerances_(found.value.value);
  for (std::size_t k = 0; k < found.slopes.size(); ++k)
    found.slopes[k].converged = found.slopes[k].error <= allowed[k / 2];
  return found;
}

void PcaSampler::forecast(EstimatorState& state) const {
  const BoxResult found = found_by(state);
  const double allowed = request_.allowed(found.value.value);
  // Not found.value.error, which has the rounding of 1 - P.
  state.excess = mean_of(state).error / allowed;
  const Vector for_slopes = tolerances_ ? tolerances_(found.value.value) : Vector();
  for (std::size_t k = 0; k < found.slopes.size(); ++k)
    state.excess = std::max(state.excess, found.slopes[k].error / for_slopes[k / 2]);
  const double done = state.block_work * state.blocks;
  const bool is_at_floor =
      rounding_error(state) >
          kMostRoundingShare * request_.allowed(found.value.value + found.value.error) ||
      state.blocks >= kMaxBlocks;
  state.remaining_work =
      state.excess <= 1 ? 0
      : is_at_floor || std::isnan(state.excess)
          ? kInfinity
          : done * std::max(1.0, std::pow(state.excess, 2 / std::log2(kGainByDoubling)) - 1);
}

BoxResult PcaSampler::found() const {
  if (states_.empty()) return {{0, kInfinity, false}, {}};
  return found_by(*std::ranges::min_element(states_, {}, &EstimatorState::excess));
}

Estimate PcaSampler::failure() const {
  return states_.empty() ? Estimate{0, kInfinity} : mean_of(states_[0]);
}

double PcaSampler::remaining_work() const {
  return states_.empty() ? kInfinity
                         : std::ranges::min_element(states_, {}, &EstimatorState::remaining_work)
                               ->remaining_work;
}

void PcaSampler::advance(double most) {
  EstimatorState& state = *std::ranges::min_element(states_, {}, &EstimatorState::remaining_work);
  if (state.block_work * state.blocks > most || !double_points(state))
    state.remaining_work = kInfinity;
}

}  // namespace deak72::modern
