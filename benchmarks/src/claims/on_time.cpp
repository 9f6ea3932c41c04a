// All times are the emulated clock's, never the host's.
#include <fmt/format.h>

#include <algorithm>

#include "claims/evidence.hpp"

namespace deak72::benchmarks {
namespace {

using emulation::Time;
using legacy::Estimator;
using legacy::Routine;

constexpr int kTimedPoints = 20000;
constexpr std::array kReadings{&Time::low, &Time::central, &Time::high};

/// The paper names no r for its times.
constexpr double kAssumedR = 0.5;

Time thousand_points(Lab& lab, Estimator estimator) {
  return Integral(2, kAssumedR, 0.8).seconds_for(estimator, 1000, lab.settings.seed);
}

Evidence timed(const Time& time, const std::string& remark = ".") {
  return {clock_range(time, "s") + remark, {exactly(time.low), exactly(time.high)}};
}

struct FivePercent {
  double points;
  Time seconds;
};

/// For n = 2 the paper names no value, and 0.8 is that of its sentence before.
FivePercent five_percent(Lab& lab, int n, double sigmas, double value_for_two = 0.8) {
  const Integral integral(n, kAssumedR, n == 2 ? value_for_two : 0.9);
  const double points = integral.points_for(Estimator::complement, 0.05 / sigmas);
  return {points, integral.seconds_for(Estimator::complement, points, lab.settings.seed)};
}

Evidence price_of_five_percent(Lab& lab, int n) {
  const FivePercent one = five_percent(lab, n, 1);
  const FivePercent three = five_percent(lab, n, 3);
  return {fmt::format("At r = {}, 1σ of 5 % needs {} points and {}; 3σ needs {} points and {}.",
                      kAssumedR, one.points, clock_range(one.seconds, "s"), three.points,
                      clock_range(three.seconds, "s")),
          {exactly(one.seconds.low), exactly(three.seconds.low)}};
}

Evidence three_steps(Lab& lab) {
  const emulation::Reading clock =
      Integral(2, kAssumedR, 0.8)
          .on_the_machine(Estimator::complement, kTimedPoints, lab.settings.seed, {.skip = false})
          .clock;
  const std::array steps{seconds_in(clock, Routine::draw),
                         seconds_in(clock, Routine::quadratic_form),
                         seconds_in(clock, Routine::exponential)};
  std::vector<double> ratios;
  for (const auto reading : kReadings) {
    const auto [least, most] =
        std::minmax({steps[0].*reading, steps[1].*reading, steps[2].*reading});
    ratios.push_back(most / least);
  }
  const Uncertain spread{ratios[1], quantile(ratios, 0), quantile(ratios, 1)};
  const auto micro = [](const Time& time) { return rounded(1e6 * time.central / kTimedPoints); };
  return {fmt::format("For a point of (2.9) at n = 2 they take {}, {} and {} µs: a factor of {} "
                      "(clock {} to {}).",
                      micro(steps[0]), micro(steps[1]), micro(steps[2]), rounded(spread.value),
                      rounded(spread.low), rounded(spread.high)),
          {spread}};
}

Evidence gain_by_the_skip(Lab& lab) {
  std::vector<double> gains;
  std::vector<std::string> texts;
  for (const double r : {0.0, 0.2, 0.5, 0.7, 0.9}) {
    const Integral integral(2, r, 0.8);
    const auto seconds = [&](bool skip) {
      return integral
          .on_the_machine(Estimator::complement, kTimedPoints, lab.settings.seed, {.skip = skip})
          .cdc_seconds.central;
    };
    gains.push_back(1 - seconds(true) / seconds(false));
    texts.push_back(rounded(100 * gains.back()));
  }
  // A skipped point saves under half its time, so this bounds the sampling error of a difference.
  const double reach = kStandardErrors * 0.5 / std::sqrt(2.0 * kTimedPoints);
  Evidence evidence{fmt::format("It saves {} % at r = 0, 0.2, 0.5, 0.7 and 0.9, each ± {}.",
                                fmt::join(texts, ", "), rounded(100 * reach, 1)),
                    {}};
  for (const double gain : {gains[3], gains[4]}) {
    const double lead = gain - std::max({gains[0], gains[1], gains[2]});
    evidence.figures.push_back({lead, lead - reach, lead + reach});
  }
  return evidence;
}

using Filter = std::function<bool(const Published&)>;

Ensemble pooled(Lab& lab, Ensemble OptimumRow::*program, const Filter& wanted) {
  Ensemble all;
  for (const OptimumRow& row : lab.optima()) {
    if (wanted(row.paper))
      all.runs.insert(all.runs.end(), (row.*program).runs.begin(), (row.*program).runs.end());
  }
  return all;
}

bool in_first_table(const Published& row) { return row.p == 0.8; }
bool in_second_table(const Published& row) { return row.p != 0.8; }
bool has_high_r(const Published& row) { return row.p == 0.8 && std::abs(row.r) == 0.9; }

Evidence share_of_phi(Lab& lab) {
  const Uncertain share =
      uncertain_mean(pooled(lab, &OptimumRow::algol, in_first_table).each([](const Run& run) {
        double in_phi = 0;
        for (const Routine routine :
             {Routine::phi, Routine::draw, Routine::quadratic_form, Routine::exponential}) {
          in_phi += seconds_in(run.summary.clock, routine).central;
        }
        return in_phi / seconds(run.summary.clock.total()).central;
      }));
  return {fmt::format("{} in the ALGOL program. The clock does not count input and output.",
                      percent_with_range(share, 4)),
          {share}};
}

/// The mean minutes of a solve, by the low, central and high readings.
struct Minutes {
  explicit Minutes(const Ensemble& ensemble) {
    for (std::size_t i = 0; i < kReadings.size(); ++i) {
      by[i] = uncertain_mean(ensemble.each(
          [&](const Run& run) { return run.summary.cdc_seconds.*kReadings[i] / 60; }));
    }
  }

  Time time() const { return {by[0].value, by[1].value, by[2].value}; }
  std::string text() const {
    return clock_range(time(),
                       fmt::format("± {} min", rounded(by[1].high - by[1].value, 1)).c_str());
  }

  std::array<Uncertain, 3> by;
};

Evidence usual_solve(Lab& lab, Ensemble OptimumRow::*program) {
  const Minutes minutes(pooled(lab, program, in_first_table));
  const char* const remark = program == &OptimumRow::algol ? ", given ALGOL's factor of 3" : "";
  return {fmt::format("The mean over the first table is {}{}.", minutes.text(), remark),
          {minutes.by[0], minutes.by[2]}};
}

Evidence hard_solves(Lab& lab) {
  const Minutes high_p(pooled(lab, &OptimumRow::algol, in_second_table));
  const Minutes high_r(pooled(lab, &OptimumRow::algol, has_high_r));
  return {fmt::format("The mean is {} for p = 0.95, and {} for r = ±0.9.", high_p.text(),
                      high_r.text()),
          {high_p.by[0], high_p.by[2], high_r.by[0], high_r.by[2]}};
}

}  // namespace

Experiments experiments_on_time() {
  return {
      {"time-algol-2.6",
       [](Lab& lab) {
         return timed(thousand_points(lab, Estimator::mean) * legacy::kAlgolFactor,
                      ", which is only FORTRAN's time with the paper's factor.");
       }},
      {"time-fortran-2.6", [](Lab& lab) { return timed(thousand_points(lab, Estimator::mean)); }},
      {"time-1000-points",
       [](Lab& lab) {
         return timed(thousand_points(lab, Estimator::complement),
                      " for (2.9), which we take to be meant, as §3 gives 1 s for (2.6).");
       }},
      {"time-2.9-n2",
       [](Lab& lab) {
         Evidence evidence = price_of_five_percent(lab, 2);
         evidence.measured +=
             fmt::format(" That is for a value of 0.8, which we assume; at 0.9, 1σ takes {} s.",
                         rounded(five_percent(lab, 2, 1, 0.9).seconds.central));
         return evidence;
       }},
      {"time-2.9-n5", [](Lab& lab) { return price_of_five_percent(lab, 5); }},
      {"three-equal-steps", three_steps},
      {"skip-gain", gain_by_the_skip},
      {"share-in-cdf", share_of_phi},
      {"solve-algol", [](Lab& lab) { return usual_solve(lab, &OptimumRow::algol); }},
      {"solve-algol-hard", hard_solves},
      {"solve-fortran", [](Lab& lab) { return usual_solve(lab, &OptimumRow::fortran); }},
  };
}

std::vector<Timing> claimed_and_emulated_times(Lab& lab) {
  const auto solve = [&](Ensemble OptimumRow::*program, const Filter& wanted) {
    return Minutes(pooled(lab, program, wanted)).time() * 60;
  };
  return {{"5 %, n = 2, as 1σ", 0.1, five_percent(lab, 2, 1).seconds},
          {"5 %, n = 2, as 3σ", 0.1, five_percent(lab, 2, 3).seconds},
          {"5 %, n = 5, as 1σ", 0.6, five_percent(lab, 5, 1).seconds},
          {"5 %, n = 5, as 3σ", 0.6, five_percent(lab, 5, 3).seconds},
          {"1000 points, (2.9)", 0.8, thousand_points(lab, Estimator::complement)},
          {"1000 points, (2.6)", 1, thousand_points(lab, Estimator::mean)},
          {"FORTRAN solve", 5 * 60, solve(&OptimumRow::fortran, in_first_table)},
          {"ALGOL solve", 20 * 60, solve(&OptimumRow::algol, in_first_table)},
          {"ALGOL, r = ±0.9", 32.5 * 60, solve(&OptimumRow::algol, has_high_r)},
          {"ALGOL, p = 0.95", 32.5 * 60, solve(&OptimumRow::algol, in_second_table)}};
}

}  // namespace deak72::benchmarks
