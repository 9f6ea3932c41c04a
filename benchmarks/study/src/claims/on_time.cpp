// The time of one value. All times are the emulated clock's, never the host's.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "claims/evidence.hpp"
#include "lab/two_languages.hpp"

namespace deak72::benchmarks {
namespace {

using legacy::Estimator;
using legacy::Routine;

constexpr int kTimedPoints = 20000;

Evidence time_of_the_algol_text(Lab& /*lab*/, const Assumed& assumed) {
  const double text = assumed.on_clock(thousand_points_by_language().algol).central;
  const double deck = assumed.on_clock(thousand_points_by_language().fortran).central;
  return {
      fmt::format("Our ALGOL text takes {} s on the emulated machine, and our FORTRAN deck {} s. "
                  "That is a factor of {}, where his is {:g}.",
                  rounded(text), rounded(deck), rounded(text / deck), legacy::kAlgolFactor),
      {exactly(text)},
      rounded(text) + " s"};
}

Experiment time_of_1000_points(Estimator estimator) {
  return [=](Lab& lab, const Assumed& assumed) -> Evidence {
    std::vector<double> seconds;
    for (const double r : kTableCorrelations) {
      const Integral& integral = lab.integral(assumed, 2, r, 0.8);
      seconds.push_back(assumed.on_clock(integral.seconds_for(estimator, 1000)).central);
    }
    const double middle = median(seconds);
    // Only the complement method's points differ in time, by rejection and by the skip.
    constexpr double kSamplingRange = 0.01;
    const double reach = estimator == Estimator::complement ? kSamplingRange * middle : 0;
    return {fmt::format("At p = 0.8, the median over his correlations is {} s.", rounded(middle)),
            {{middle, middle - reach, middle + reach}},
            rounded(middle) + " s"};
  };
}

/// The least and the most seconds of the complement method, over his correlations.
std::pair<double, double> price_of_five_percent(Lab& lab, const Assumed& assumed, int n,
                                                const std::vector<double>& values) {
  return span_of(over_the_range(lab, assumed, n, values, [&](const Integral& integral) {
    return five_percent_seconds(integral, Estimator::complement, assumed);
  }));
}

Evidence two_demands(Lab& lab, const Assumed& assumed) {
  const auto [least, most] = price_of_five_percent(lab, assumed, 2, {0.8});
  const auto [least_at_high_p, most_at_high_p] = price_of_five_percent(lab, assumed, 2, {0.95});
  return {
      fmt::format("It takes {} to {} s for p = 0.8, and {} to {} s for p = 0.95.", rounded(least),
                  rounded(most), rounded(least_at_high_p), rounded(most_at_high_p)),
      {exactly(most), exactly(most_at_high_p)},
      fmt::format("{} s and {} s", rounded(most), rounded(most_at_high_p))};
}

Evidence five_demands(Lab& lab, const Assumed& assumed) {
  const auto [least, most] = price_of_five_percent(lab, assumed, 5, {0.9});
  const std::string span = fmt::format("{} to {} s", rounded(least), rounded(most));
  return {"Over the correlations that five demands can share, it takes " + span + ".",
          {exactly(least), exactly(most)},
          span};
}

Evidence many_demands(Lab& lab, const Assumed& assumed) {
  Evidence evidence{"To an error of 5 %, the complement method takes", {}};
  for (const int n : {10, 15}) {
    const auto [least, most] = price_of_five_percent(lab, assumed, n, kUsualValues);
    evidence.figures.insert(evidence.figures.end(), {exactly(least), exactly(most)});
    evidence.found = fmt::format("{} to {} with {} demands", duration(least), duration(most), n);
    evidence.measured += fmt::format(" {}{}", evidence.found, n == 10 ? ", and" : ".");
  }
  return evidence;
}

Evidence three_steps(Lab& lab, const Assumed& assumed) {
  Integral integral = lab.integral(assumed, 2, 0.5, 0.8);
  integral.routine.choices.skip = false;  // and then r hardly matters
  const emulation::Reading clock =
      integral.on_the_machine(Estimator::complement, kTimedPoints).clock;
  std::vector<double> steps;
  for (const Routine step : {Routine::draw, Routine::quadratic_form, Routine::exponential})
    steps.push_back(1e6 * assumed.on_clock(seconds_in(clock, step)).central / kTimedPoints);
  const double spread = std::ranges::max(steps) / std::ranges::min(steps);
  // The number of tries for a point is random, and its deviation is below its mean.
  const double reach = spread * kStandardErrors / std::sqrt(kTimedPoints);
  const std::string times = fmt::format("{:.0f} µs", fmt::join(steps, ", "));
  return {fmt::format("For a point of the complement method they take {}: a factor of {}.", times,
                      rounded(spread, 3)),
          {{spread, spread - reach, spread + reach}},
          times};
}

Evidence gain_by_the_skip(Lab& lab, const Assumed& assumed) {
  std::vector<double> gains;
  std::vector<std::string> texts;
  for (const double r : {0.0, 0.2, 0.5, 0.7, 0.9}) {
    Integral integral = lab.integral(assumed, 2, r, 0.8);
    const auto seconds = [&](bool skip) {
      integral.routine.choices.skip = skip;
      return assumed
          .on_clock(integral.on_the_machine(Estimator::complement, kTimedPoints).cdc_seconds)
          .central;
    };
    gains.push_back(1 - seconds(true) / seconds(false));
    texts.push_back(rounded(100 * gains.back()));
  }
  // A skipped point saves under half its time, so this bounds the sampling error of a difference.
  const double reach = kStandardErrors * 0.5 / std::sqrt(2.0 * kTimedPoints);
  Evidence evidence{
      fmt::format("It saves {} % at r = 0, 0.2, 0.5, 0.7 and 0.9, each ± {}.",
                  fmt::join(texts, ", "), rounded(100 * reach, 1)),
      {},
      fmt::format("{} at r = 0.9, and {} at r = 0", percent(gains[4]), percent(gains[0]))};
  for (const double gain : {gains[3], gains[4]}) {
    const double lead = gain - std::max({gains[0], gains[1], gains[2]});
    evidence.figures.push_back({lead, lead - reach, lead + reach});
  }
  return evidence;
}

}  // namespace

Experiments experiments_on_time() {
  return {{"time-algol-2.6", time_of_the_algol_text},
          {"time-fortran-2.6", time_of_1000_points(Estimator::mean)},
          {"time-1000-points", time_of_1000_points(Estimator::complement)},
          {"time-2.9-n2", two_demands},
          {"time-2.9-n5", five_demands},
          {"efficient-at-n15", many_demands},
          {"three-equal-steps", three_steps},
          {"skip-gain", gain_by_the_skip}};
}

}  // namespace deak72::benchmarks
