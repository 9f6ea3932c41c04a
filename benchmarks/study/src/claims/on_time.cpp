// The time of one value. All times are the emulated clock's, never the host's.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "claims/evidence.hpp"

namespace deak72::benchmarks {
namespace {

using emulation::Time;
using legacy::Estimator;
using legacy::Routine;

constexpr int kTimedPoints = 20000;

using TimeOf = std::function<Time(const Integral&)>;

/// From the least low reading over the range to the largest high one, about the middle central one.
Time reach_of(Lab& lab, const Assumed& assumed, int n, const std::vector<double>& values,
              const TimeOf& time) {
  const auto by = [&](double Time::*reading) {
    return over_the_range(lab, assumed, n, values,
                          [&](const Integral& integral) { return time(integral).*reading; });
  };
  std::vector<double> central;
  for (const Uncertain& seconds : by(&Time::central)) central.push_back(seconds.value);
  return {span_of(by(&Time::low)).first, median(central), span_of(by(&Time::high)).second};
}

Time thousand_points(Lab& lab, const Assumed& assumed, Estimator estimator,
                     legacy::Program program = legacy::Program::fortran) {
  return reach_of(lab, assumed, 2, {0.8}, [&](const Integral& integral) {
    return assumed.on_clock(integral.seconds_for(estimator, 1000), program);
  });
}

auto time_of_1000_points(Estimator estimator, legacy::Program program = legacy::Program::fortran) {
  return [=](Lab& lab, const Assumed& assumed) -> Evidence {
    const Time time = thousand_points(lab, assumed, estimator, program);
    return {
        "It takes " + clock_range(time, "s") + ", over his correlations. " + net_text(time, "s"),
        {exactly(time.low), exactly(time.high)},
        rounded(time.central) + " s"};
  };
}

auto price_of_five_percent(const std::vector<int>& sizes, const std::vector<double>& values,
                           Estimator estimator = Estimator::complement) {
  return [=](Lab& lab, const Assumed& assumed) {
    Evidence evidence;
    std::vector<std::string> spans;
    for (const int n : sizes) {
      const auto seconds = over_the_range(lab, assumed, n, values, [&](const Integral& integral) {
        return five_percent_time(integral, estimator, assumed).low;
      });
      evidence.figures.insert(evidence.figures.end(), seconds.begin(), seconds.end());
      const auto [least, most] = span_of(seconds);
      spans.push_back(
          fmt::format("from {} to {} with {} demands", duration(least), duration(most), n));
    }
    evidence.measured =
        fmt::format("By the clock's low reading it takes {}.", fmt::join(spans, ", and "));
    const auto [least, most] =
        span_of(over_the_range(lab, assumed, sizes.back(), values, [&](const Integral& integral) {
          return five_percent_time(integral, estimator, assumed).central;
        }));
    evidence.found =
        sizes.size() == 1
            ? fmt::format("{} to {} s", rounded(least), rounded(most))
            : fmt::format("one probability with {} demands would have taken from {} to {}",
                          sizes.back(), duration(least), duration(most));
    return evidence;
  };
}

Evidence easiest_of_five(Lab& lab, const Assumed& assumed) {
  const double least = span_of(price_of_five_percent({5}, {0.9})(lab, assumed).figures).first;
  return {fmt::format("By the clock's low reading it takes {}.", duration(least)),
          {exactly(least)}};
}

auto three_steps(int n) {
  return [n](Lab& lab, const Assumed& assumed) -> Evidence {
    Integral integral = lab.integral(assumed, n, 0.5, n == 2 ? 0.8 : 0.9);
    integral.routine.choices.skip = false;  // and then r hardly matters
    const emulation::Reading clock =
        integral.on_the_machine(Estimator::complement, kTimedPoints).clock;
    std::vector<double> steps;
    for (const Routine step : {Routine::draw, Routine::quadratic_form, Routine::exponential})
      steps.push_back(1e6 * assumed.on_clock(seconds_in(clock, step)).central / kTimedPoints);
    const double spread = std::ranges::max(steps) / std::ranges::min(steps);
    // The number of tries for a point is random, and its deviation is below its mean.
    const double reach = spread * kStandardErrors / std::sqrt(kTimedPoints);
    return {fmt::format("For a point of the complement method they take {:.0f} µs: a factor of {}.",
                        fmt::join(steps, ", "), rounded(spread)),
            {{spread, spread - reach, spread + reach}},
            fmt::format("with {} demands they take {:.0f}, {:.0f} and {:.0f} µs", n, steps[0],
                        steps[1], steps[2])};
  };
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
  Evidence evidence{fmt::format("It saves {} % at r = 0, 0.2, 0.5, 0.7 and 0.9, each ± {}.",
                                fmt::join(texts, ", "), rounded(100 * reach, 1)),
                    {},
                    fmt::format("it saves {} at a correlation of 0.9, and {} at none",
                                percent(gains[4]), percent(gains[0]))};
  for (const double gain : {gains[3], gains[4]}) {
    const double lead = gain - std::max({gains[0], gains[1], gains[2]});
    evidence.figures.push_back({lead, lead - reach, lead + reach});
  }
  return evidence;
}

}  // namespace

Experiments experiments_on_time() {
  return {
      {"time-algol-2.6",
       {{"FORTRAN's time, with the paper's own factor for ALGOL.",
         time_of_1000_points(Estimator::mean, legacy::Program::algol)}}},
      {"time-fortran-2.6", {{"As printed.", time_of_1000_points(Estimator::mean)}}},
      {"time-1000-points",
       {{"It is said of the complement method, since §3 gives 1 s for the direct one.",
         time_of_1000_points(Estimator::complement)},
        {"It is said of the direct method.", time_of_1000_points(Estimator::mean)}}},
      {"time-2.9-n2",
       {in_each_meaning("It is for any of his correlations, and any probability from 0.8 to 0.95.",
                        price_of_five_percent({2}, kUsualValues)),
        in_each_meaning("It is for a probability of 0.9 only: he says that the probability "
                        "matters, and names that one next.",
                        price_of_five_percent({2}, {0.9}))}},
      {"time-2.9-n5",
       {in_each_meaning("It is for any of his correlations that five demands can share.",
                        price_of_five_percent({5}, {0.9})),
        in_each_meaning("It reports one trial, whose demands may have been independent.",
                        easiest_of_five)}},
      {"efficient-at-n15",
       {{"It is said of the complement method, the best that he programmed, to an error of 5 %.",
         price_of_five_percent({10, 15}, kUsualValues)},
        {"It is said of Monte Carlo as such, and counting hits is one of the two ways that he "
         "describes.",
         price_of_five_percent({10, 15}, kUsualValues, Estimator::frequency)}}},
      {"three-equal-steps",
       {{"It is said of two demands, with which he worked.", three_steps(2)},
        {"It is said of five demands too, which he also tried.", three_steps(5)}}},
      {"skip-gain", {{"It is for two demands, and a probability of 0.8.", gain_by_the_skip}}},
  };
}

Time five_percent_reach(Lab& lab, const Assumed& assumed, int n) {
  return reach_of(lab, assumed, n, n == 2 ? kUsualValues : std::vector{0.9},
                  [&](const Integral& integral) {
                    return five_percent_time(integral, Estimator::complement, assumed);
                  });
}

std::vector<Timing> times_of_values(Lab& lab) {
  std::vector<Timing> timings{{"to 5 %, 2 demands", 0.1, five_percent_reach(lab, {}, 2)},
                              {"to 5 %, 5 demands", 0.6, five_percent_reach(lab, {}, 5)}};
  timings.push_back({"complement", 0.8, thousand_points(lab, {}, Estimator::complement)});
  timings.push_back({"direct", 1, thousand_points(lab, {}, Estimator::mean)});
  return timings;
}

}  // namespace deak72::benchmarks
