// Variances are in closed form, which a test holds to the routines' own.
#include <fmt/format.h>

#include <algorithm>

#include "claims/evidence.hpp"

namespace deak72::benchmarks {
namespace {

using legacy::Estimator;

std::vector<Uncertain> errors_of_1000_points(Lab& lab, const Assumed& assumed, Estimator estimator,
                                             const std::vector<double>& values) {
  return over_the_range(lab, assumed, 2, values, [&](const Integral& integral) {
    return assumed.meaning().error(integral.relative_deviation(estimator) / std::sqrt(1000),
                                   integral.value);
  });
}

Evidence error_of_the_mean(Lab& lab, const Assumed& assumed) {
  const auto [least, most] = error_reach(lab, assumed, Estimator::mean, {0.8});
  return {fmt::format("Over his correlations it is from {} to {}.", percent(least), percent(most)),
          {exactly(least), exactly(most)},
          percent_span(least, most)};
}

auto error_of_1000_points(Estimator estimator) {
  return [estimator](Lab& lab, const Assumed& assumed) -> Evidence {
    const std::vector<Uncertain> errors =
        errors_of_1000_points(lab, assumed, estimator, kUsualValues);
    const auto [least, most] = span_of(errors);
    return {
        fmt::format("Over his correlations, and probabilities of 0.8 to 0.95, it is from {} to {}.",
                    percent(least), percent(most)),
        errors, percent_span(least, most)};
  };
}

auto coverage_of_the_bound(bool true_deviation) {
  return [true_deviation](Lab& lab, const Assumed& assumed) -> Evidence {
    const auto failures = [&](int n, double value, double effort) {
      double failed = 0;
      double tried = 0;
      for (const double r : correlations_for(n)) {
        const Integral& integral = lab.integral(assumed, n, r, value);
        const double bound =
            3 * value * integral.relative_deviation(Estimator::mean) / std::sqrt(1000);
        Settings settings = lab.settings;
        settings.seed += static_cast<std::uint64_t>(tried);
        for (const auto& outcome : integral.repeat({Estimator::mean, 1000, !true_deviation},
                                                   lab.runs(effort), settings)) {
          failed +=
              std::abs(outcome.value - value) > (true_deviation ? bound : outcome.bound) ? 1 : 0;
          ++tried;
        }
      }
      return uncertain_share(failed, tried);
    };
    const Uncertain two = failures(2, 0.8, 40);
    const Uncertain five = failures(5, 0.9, 25);
    return {
        fmt::format("For the direct method with 1000 points, it is broken in {} of cases "
                    "with two demands, and in {} with five.",
                    percent_with_range(two), percent_with_range(five)),
        {two, five},
        fmt::format("it is kept in {:.1f} % of cases with two demands, and in {:.1f} % with five",
                    100 - 100 * two.value, 100 - 100 * five.value)};
  };
}

double variance_gain(const Integral& integral) {
  return std::pow(integral.relative_deviation(Estimator::mean) /
                      integral.relative_deviation(Estimator::complement),
                  2);
}

/// The time for a relative deviation of 1 %, at which the cost of a call is lost in that of its
/// points.
double effort(const Integral& integral, Estimator estimator) {
  return integral.seconds_for(estimator, integral.points_for(estimator, 0.01)).central;
}

double time_gain(const Integral& integral) {
  return effort(integral, Estimator::mean) / effort(integral, Estimator::complement);
}

Evidence variance_of_the_complement(Lab& lab, const Assumed& assumed) {
  const auto [least, most] = span_of(over_the_range(lab, assumed, 2, kUsualValues, variance_gain));
  return {fmt::format("With two demands, the direct method has from {} to {} times the variance.",
                      rounded(least), rounded(most)),
          {exactly(least)},
          fmt::format("it has {} to {} times less", rounded(least), rounded(most))};
}

auto dependence_on_r(bool for_equal_time) {
  return [for_equal_time](Lab& lab, const Assumed& assumed) -> Evidence {
    std::vector<Uncertain> factors;
    for (const double value : kUsualValues) {
      const auto [least, most] =
          span_of(over_the_range(lab, assumed, 2, {value}, [&](const Integral& integral) {
            return for_equal_time ? std::sqrt(effort(integral, Estimator::complement))
                                  : integral.relative_deviation(Estimator::complement);
          }));
      factors.push_back(exactly(most / least));
    }
    const auto [least, most] = span_of(factors);
    return {fmt::format("Over his correlations it varies by a factor of {} to {}, depending on the "
                        "probability.",
                        rounded(least, 3), rounded(most, 3)),
            {exactly(most)},
            fmt::format("it varies by a factor of {}", rounded(most))};
  };
}

Evidence efficiency_at_high_p(Lab& lab, const Assumed& assumed) {
  std::vector<Uncertain> ratios;
  for (const double r : kTableCorrelations) {
    const auto seconds = [&](double value) {
      return five_percent_time(lab.integral(assumed, 2, r, value), Estimator::complement, assumed)
          .central;
    };
    ratios.push_back(exactly(seconds(0.95) / seconds(0.8)));
  }
  const auto [least, most] = span_of(ratios);
  return {fmt::format("At 0.95 an error of 5 % takes {} to {} of the time at 0.8.", percent(least),
                      percent(most)),
          ratios, "at 0.95 it needs " + percent_span(least, most) + " of its time at 0.8"};
}

auto where_the_gain_is(double (*gain)(const Integral&), double high_r) {
  return [=](Lab& lab, const Assumed& assumed) -> Evidence {
    const auto at = [&](double r, double value) {
      return gain(lab.integral(assumed, 2, r, value));
    };
    return {fmt::format(
                "At r = 0.2 the gain is {} for a probability of 0.8, and {} for 0.95. At r = {} "
                "it is {} for 0.8.",
                rounded(at(0.2, 0.8)), rounded(at(0.2, 0.95)), high_r, rounded(at(high_r, 0.8))),
            {exactly(at(0.2, 0.95) / at(0.2, 0.8)), exactly(at(high_r, 0.8) / at(0.2, 0.8))},
            fmt::format("it is {} times as quick in a usual case, {} times at a probability of "
                        "0.95, and {} times at a correlation of {}",
                        rounded(at(0.2, 0.8)), rounded(at(0.2, 0.95)), rounded(at(high_r, 0.8)),
                        high_r)};
  };
}

Evidence loss_by_truncation(Lab& /*lab*/, const Assumed& assumed) {
  // No correlation can lose more than the sum of the 2 n tails.
  const auto loss = [&](int n) { return 2 * n * modern::normal_cdf(-assumed.routine().variant.a); };
  return {fmt::format("At most {} of probability is lost with two demands, and {} with fifteen.",
                      rounded(loss(2)), rounded(loss(15))),
          {exactly(loss(15) / (0.025 * (assumed.meaning().absolute ? 1 : 0.8)))},
          "at most " + percent(loss(15), 1) + " is lost, even with fifteen demands"};
}

Evidence loss_by_the_skip(Lab& lab, const Assumed& assumed) {
  double largest = 0;
  for (const Published& row : kPublished) {
    Integral integral = lab.integral(assumed, 2, row.r, row.p);
    const auto skipped =
        integral.repeat({Estimator::complement, 1000}, lab.runs(2.5), lab.settings);
    integral.routine.choices.skip = false;
    const auto whole = integral.repeat({Estimator::complement, 1000}, lab.runs(2.5), lab.settings);
    for (std::size_t i = 0; i < whole.size(); ++i)
      largest = std::max(largest, (skipped[i].value - whole[i].value) / ((1 - row.p) / 1000));
  }
  return {fmt::format(
              "On the same points with and without it, the largest loss in {} pairs is {} of that.",
              kPublished.size() * lab.runs(2.5), percent(largest)),
          {exactly(largest)},
          percent(largest / 1000, 1)};
}

/// Kolmogorov's distance from the normal distribution, with its 99 % range.
Uncertain distance_from_normal(Lab& lab, legacy::Options options, int k, bool corrected) {
  constexpr int kBatch = 100000;
  constexpr int kBins = 500;
  options.choices.k = k;
  options.choices.cubic_correction = corrected;
  std::vector<std::array<int, kBins + 1>> counts(lab.runs(0.75));
  lab.settings.workers.run("normal numbers", counts.size(), [&](std::size_t i) {
    legacy::Options seeded = options;
    seeded.machine.seed = lab.settings.seed + i;
    for (const double x : legacy::normal_numbers(kBatch, seeded))
      ++counts[i][static_cast<int>(kBins * modern::normal_cdf(x))];
  });
  const double size = static_cast<double>(counts.size()) * kBatch;
  double below = 0;
  double distance = 0;
  for (int bin = 0; bin < kBins; ++bin) {
    for (const auto& batch : counts) below += batch[bin] / size;
    distance = std::max(distance, std::abs(below - (bin + 1.0) / kBins));
  }
  const double reach = 1.63 / std::sqrt(size);
  return {distance, std::max(0.0, distance - reach), distance + reach};
}

Evidence cubic_correction(Lab& lab, const Assumed& assumed) {
  Evidence evidence{"The largest gap goes", {}};
  for (const int k : {5, 12}) {
    const Uncertain plain = distance_from_normal(lab, assumed.generator(), k, false);
    const Uncertain corrected = distance_from_normal(lab, assumed.generator(), k, true);
    evidence.figures.push_back(difference(plain, corrected));
    evidence.measured +=
        fmt::format(" from {:.4f} to {:.4f} for a sum of {},", plain.value, corrected.value, k);
    if (k == 5)
      evidence.found = fmt::format("the largest gap shrinks from {:.4f} to {:.4f}", plain.value,
                                   corrected.value);
    if (k == 12) evidence.measured += fmt::format(" each ± {:.4f}.", plain.high - plain.value);
  }
  return evidence;
}

}  // namespace

std::pair<double, double> error_reach(Lab& lab, const Assumed& assumed, Estimator estimator,
                                      const std::vector<double>& values) {
  return span_of(errors_of_1000_points(lab, assumed, estimator, values));
}

Experiments experiments_on_error() {
  return {
      {"error-2.6",
       {in_each_meaning("The two figures are the least and the largest.", error_of_the_mean)}},
      {"error-1000-points",
       {in_each_meaning("It is said of the complement method, which §2a ends with.",
                        error_of_1000_points(Estimator::complement)),
        in_each_meaning("It is said of the direct method.",
                        error_of_1000_points(Estimator::mean))}},
      {"error-bound-2.7",
       {{"The bound uses the true standard deviation, as the paper has it.",
         coverage_of_the_bound(true)},
        for_comparison("the deviation is taken from the sample, as a program must.",
                       coverage_of_the_bound(false))}},
      {"complement-variance",
       {{"It is said of the probabilities that occur in a run.", variance_of_the_complement}}},
      {"error-independent-of-r",
       {{"It is for the same time, since the sentence before gives a time.", dependence_on_r(true)},
        {"It is for the same number of points.", dependence_on_r(false)}}},
      {"better-at-high-p", {{"Efficiency is the time for a given error.", efficiency_at_high_p}}},
      {"gain-at-high-r",
       {{"The gain is in time, and a high correlation is 0.9, as in §2a.",
         where_the_gain_is(time_gain, 0.9)},
        {"The gain is in time, and a correlation of −0.9 is high too.",
         where_the_gain_is(time_gain, -0.9)},
        {"The gain is in variance alone, and a high correlation is 0.9.",
         where_the_gain_is(variance_gain, 0.9)}}},
      {"truncation",
       {{"It is said of up to fifteen demands, beside the finest error that he names.",
         loss_by_truncation}}},
      {"skip-error",
       {{"The threshold is solved from (2.10), for each of his seven cases.", loss_by_the_skip}}},
      {"normal-correction", {{"The sum is first given a variance of 1.", cubic_correction}}}};
}

}  // namespace deak72::benchmarks
