#include <fmt/format.h>

#include <algorithm>

#include "claims/evidence.hpp"

namespace deak72::benchmarks {
namespace {

using legacy::Estimator;

std::vector<Uncertain> sorted(std::vector<Uncertain> figures) {
  std::ranges::sort(figures, {}, &Uncertain::value);
  return figures;
}

Evidence error_of_the_mean(Lab& lab) {
  const std::vector<Uncertain> errors = sorted(lab.errors_by_r(Estimator::mean));
  return {fmt::format("1σ is from {} to {}, so 3σ is {} to {}.", percent_with_range(errors.front()),
                      percent_with_range(errors.back()), percent(3 * errors.front().value),
                      percent(3 * errors.back().value)),
          {errors.front(), errors.back()}};
}

Evidence error_of_1000_points(Lab& lab) {
  const Uncertain mean = sorted(lab.errors_by_r(Estimator::mean))[kRowsOfFirstTable / 2];
  const Uncertain complement =
      sorted(lab.errors_by_r(Estimator::complement))[kRowsOfFirstTable / 2];
  return {fmt::format("1σ is {} for (2.6) and {} for (2.9).", percent_with_range(mean),
                      percent_with_range(complement)),
          {mean, complement}};
}

Evidence coverage_of_the_bound(Lab& lab) {
  const auto failures = [&](int n, double value, double effort) {
    const Integral integral(n, 0.5, value);
    const auto outcomes = integral.repeat({Estimator::mean, 1000}, lab.runs(effort), lab.settings);
    const auto failed = std::ranges::count_if(outcomes, [&](const auto& outcome) {
      return std::abs(outcome.value - value) > outcome.bound;
    });
    return uncertain_share(static_cast<double>(failed), static_cast<double>(outcomes.size()));
  };
  const Uncertain two = failures(2, 0.8, 500);
  const Uncertain five = failures(5, 0.9, 50);
  return {fmt::format("For (2.6) with 1000 points and r = 0.5 it fails in {} of cases at n = 2, "
                      "and in {} at n = 5.",
                      percent_with_range(two), percent_with_range(five)),
          {two, five}};
}

Evidence variance_of_the_complement(Lab& lab) {
  std::vector<Uncertain> ratios;
  for (std::size_t row = 0; row < kRowsOfFirstTable; ++row) {
    const Uncertain r =
        ratio(lab.errors_by_r(Estimator::mean)[row], lab.errors_by_r(Estimator::complement)[row]);
    ratios.push_back({r.value * r.value, r.low * r.low, r.high * r.high});
  }
  ratios = sorted(ratios);
  return {fmt::format("At n = 2 and 0.8, (2.6) has from {} to {} times the variance.",
                      with_range(ratios.front()), with_range(ratios.back())),
          {ratios.front()}};
}

Evidence dependence_on_r(Lab& lab) {
  const std::vector<Uncertain> errors = sorted(lab.errors_by_r(Estimator::complement));
  const Uncertain spread = ratio(errors.back(), errors.front());
  return {
      fmt::format("1σ at 1000 points is from {} to {}: a factor of {}.",
                  percent(errors.front().value), percent(errors.back().value), with_range(spread)),
      {spread}};
}

Evidence efficiency_at_high_p(Lab& lab) {
  std::vector<Uncertain> ratios;
  for (std::size_t row = 0; row < kRowsOfFirstTable; ++row) {
    const auto seconds = [&](double value) {
      const Integral integral(2, kPublished[row].r, value);
      return integral
          .seconds_for(Estimator::complement, integral.points_for(Estimator::complement, 0.01),
                       lab.settings.seed)
          .central;
    };
    ratios.push_back(exactly(seconds(0.95) / seconds(0.8)));
  }
  ratios = sorted(ratios);
  return {fmt::format("At 0.95 the same relative error takes {} to {} of the time at 0.8 "
                      "(variances in closed form).",
                      percent(ratios.front().value), percent(ratios.back().value)),
          ratios};
}

Evidence loss_by_truncation(Lab& /*lab*/) {
  // No correlation can lose more than the sum of the 2 n tails.
  const auto loss = [](int n) { return 2 * n * modern::normal_cdf(-legacy::Variant().a); };
  return {fmt::format("At most {} of probability is lost at n = 2, and {} at n = 15 (exact).",
                      rounded(loss(2)), rounded(loss(15))),
          {exactly(loss(15) / (0.025 * 0.8))}};
}

Evidence loss_by_the_skip(Lab& lab) {
  legacy::Options without = kOnDouble;
  without.choices.skip = false;
  double largest = 0;
  for (const Published& row : kPublished) {
    const Integral integral(2, row.r, row.p);
    const auto skipped = integral.repeat({Estimator::complement, 1000}, lab.runs(5), lab.settings);
    const auto whole =
        integral.repeat({Estimator::complement, 1000}, lab.runs(5), lab.settings, without);
    for (std::size_t i = 0; i < whole.size(); ++i)
      largest = std::max(largest, (skipped[i].value - whole[i].value) / ((1 - row.p) / 1000));
  }
  return {fmt::format(
              "On the same points with and without it, the largest loss in {} pairs is {} of that.",
              kPublished.size() * lab.runs(5), percent(largest)),
          {exactly(largest)}};
}

/// Kolmogorov's distance from the normal distribution, with its 99 % range.
Uncertain distance_from_normal(Lab& lab, int k, bool corrected) {
  constexpr int kBatch = 100000;
  constexpr int kBins = 500;
  legacy::Options options = kOnDouble;
  options.choices.k = k;
  options.choices.cubic_correction = corrected;
  std::vector<std::array<int, kBins + 1>> counts(lab.runs(2));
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

Evidence cubic_correction(Lab& lab) {
  Evidence evidence{"The distance goes", {}};
  for (const int k : {5, 12}) {
    const Uncertain plain = distance_from_normal(lab, k, false);
    const Uncertain corrected = distance_from_normal(lab, k, true);
    evidence.figures.push_back(difference(plain, corrected));
    evidence.measured +=
        fmt::format(" from {:.4f} to {:.4f} for k = {},", plain.value, corrected.value, k);
    if (k == 12) evidence.measured += fmt::format(" each ± {:.4f}.", plain.high - plain.value);
  }
  return evidence;
}

}  // namespace

Experiments experiments_on_error() {
  return {{"error-2.6", error_of_the_mean},
          {"error-1000-points", error_of_1000_points},
          {"error-bound-2.7", coverage_of_the_bound},
          {"complement-variance", variance_of_the_complement},
          {"error-independent-of-r", dependence_on_r},
          {"better-at-high-p", efficiency_at_high_p},
          {"truncation", loss_by_truncation},
          {"skip-error", loss_by_the_skip},
          {"normal-correction", cubic_correction}};
}

}  // namespace deak72::benchmarks
