// Variances are in closed form, which a test holds to the routines' own.
#include <fmt/format.h>

#include <algorithm>

#include "claims/evidence.hpp"

namespace deak72::benchmarks {
namespace {

using legacy::Estimator;

/// The least and the largest, over the tables' correlations and these values.
std::pair<double, double> errors_of_1000_points(Lab& lab, const Assumed& assumed,
                                                Estimator estimator,
                                                const std::vector<double>& values) {
  return span_of(over_the_range(lab, assumed, 2, values, [&](const Integral& integral) {
    return assumed.meaning().error(integral.relative_deviation(estimator) / std::sqrt(1000),
                                   integral.value);
  }));
}

Evidence error_of_the_mean(Lab& lab, const Assumed& assumed) {
  const auto [least, most] = errors_of_1000_points(lab, assumed, Estimator::mean, {0.8});
  return {fmt::format("Over his correlations it is {}.", percent_span(least, most)),
          {exactly(least), exactly(most)},
          percent_span(least, most)};
}

Evidence error_of_the_complement(Lab& lab, const Assumed& assumed) {
  const auto [least, most] =
      errors_of_1000_points(lab, assumed, Estimator::complement, kUsualValues);
  return {fmt::format("Over his correlations, and probabilities of 0.8 to 0.95, it is {}.",
                      percent_span(least, most)),
          {exactly(most)},
          percent(most)};
}

Evidence coverage_of_the_bound(Lab& lab, const Assumed& assumed) {
  const auto failures = [&](int n, double value) {
    const int times = lab.runs(lab.is_shown(assumed, {Scope::generator, Scope::routine}) ? 20 : 4);
    double failed = 0;
    double tried = 0;
    for (const double r : correlations_for(n)) {
      const Integral& integral = lab.integral(assumed, n, r, value);
      const double bound =
          3 * value * integral.relative_deviation(Estimator::mean) / std::sqrt(1000);
      Settings settings = lab.settings;
      settings.seed += static_cast<std::uint64_t>(tried);
      for (const double estimate : integral.repeat({Estimator::mean, 1000, false}, times, settings))
        failed += std::abs(estimate - value) > bound ? 1 : 0;
      tried += times;
    }
    return uncertain_share(failed, tried);
  };
  const Uncertain two = failures(2, 0.8);
  const Uncertain five = failures(5, 0.9);
  return {fmt::format("For the direct method with 1000 points, it is broken in {} of cases with "
                      "two demands, and in {} with five.",
                      percent_with_range(two), percent_with_range(five)),
          {two, five},
          percent(1 - std::max(two.value, five.value), 3)};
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

Evidence variance_of_the_complement(Lab& lab, const Assumed& assumed) {
  const auto [least, most] = span_of(over_the_range(lab, assumed, 2, kUsualValues, variance_gain));
  return {fmt::format("With two demands, the direct method has from {} to {} times the variance.",
                      rounded(least), rounded(most)),
          {exactly(least)},
          fmt::format("{} to {} times less", rounded(least), rounded(most))};
}

Evidence dependence_on_r(Lab& lab, const Assumed& assumed) {
  double factor = 0;
  for (const double value : kUsualValues) {
    const auto [least, most] =
        span_of(over_the_range(lab, assumed, 2, {value}, [](const Integral& integral) {
          return std::sqrt(effort(integral, Estimator::complement));
        }));
    factor = std::max(factor, most / least);
  }
  return {fmt::format("Over his correlations it varies by a factor of up to {}.", rounded(factor)),
          {exactly(factor)},
          "it varies by a factor of " + rounded(factor)};
}

Evidence efficiency_at_high_p(Lab& lab, const Assumed& assumed) {
  std::vector<Uncertain> ratios;
  for (const double r : kTableCorrelations) {
    const auto seconds = [&](double value) {
      return five_percent_seconds(lab.integral(assumed, 2, r, value), Estimator::complement,
                                  assumed);
    };
    ratios.push_back(exactly(seconds(0.95) / seconds(0.8)));
  }
  const auto [least, most] = span_of(ratios);
  return {fmt::format("At 0.95 an error of 5 % takes {} to {} of the time at 0.8.", percent(least),
                      percent(most)),
          ratios, percent_span(least, most) + " of that at 0.8"};
}

Evidence where_the_gain_is(Lab& lab, const Assumed& assumed) {
  const auto gain_at = [&](double r, double value) {
    const Integral& integral = lab.integral(assumed, 2, r, value);
    return effort(integral, Estimator::mean) / effort(integral, Estimator::complement);
  };
  const double usual = gain_at(0.2, 0.8);
  const double at_high_p = gain_at(0.2, 0.95);
  const double at_high_r = gain_at(0.9, 0.8);
  return {fmt::format("It is {} times as quick at r = 0.2 and p = 0.8, {} times if p is 0.95 "
                      "instead, and {} times if r is 0.9.",
                      rounded(usual), rounded(at_high_p), rounded(at_high_r)),
          {exactly(at_high_p / usual), exactly(at_high_r / usual)},
          fmt::format("{} times at high p and {} at high r, against {}", rounded(at_high_p),
                      rounded(at_high_r), rounded(usual))};
}

Evidence loss_by_truncation(Lab& /*lab*/, const Assumed& assumed) {
  const double cutoff = assumed.routine().variant.a;
  // No correlation can lose more than the sum of the 2 n tails.
  const auto loss = [&](int n) { return 2 * n * modern::normal_cdf(-cutoff); };
  return {fmt::format("With the tails cut off at {}, at most {} of probability is lost with two "
                      "demands, and {} with fifteen.",
                      cutoff, rounded(loss(2)), rounded(loss(15))),
          {exactly(loss(15) / (0.025 * (assumed.meaning().absolute ? 1 : 0.8)))},
          "at most " + rounded(loss(15))};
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
      largest = std::max(largest, (skipped[i] - whole[i]) / (1 - row.p));
  }
  return {fmt::format("On the same points with and without it, the largest loss in {} pairs is {} "
                      "of that probability.",
                      kPublished.size() * lab.runs(2.5), percent(largest)),
          {exactly(largest)},
          percent(largest)};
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
    if (k == 5) evidence.found = fmt::format("from {:.4f} to {:.4f}", plain.value, corrected.value);
    if (k == 12) evidence.measured += fmt::format(" each ± {:.4f}.", plain.high - plain.value);
  }
  return evidence;
}

}  // namespace

Experiments experiments_on_error() {
  return {{"error-2.6", error_of_the_mean},
          {"error-1000-points", error_of_the_complement},
          {"error-bound-2.7", coverage_of_the_bound},
          {"complement-variance", variance_of_the_complement},
          {"error-independent-of-r", dependence_on_r},
          {"better-at-high-p", efficiency_at_high_p},
          {"gain-at-high-r", where_the_gain_is},
          {"truncation", loss_by_truncation},
          {"skip-error", loss_by_the_skip},
          {"normal-correction", cubic_correction}};
}

}  // namespace deak72::benchmarks
