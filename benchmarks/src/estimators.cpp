#include "estimators.hpp"

#include <fmt/format.h>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/tools/roots.hpp>

#include <numbers>

namespace deak72::benchmarks {
namespace {

using modern::normal_cdf;

/// P(from <= X_i <= to for all i) for a common correlation r, which above n = 2 is not negative.
double cube_probability(std::size_t n, double r, double from, double to) {
  if (n <= 2) {
    return modern::MultivariateNormal(modern::common_correlation(n, r))
        .rectangle(modern::Vector(n, from), modern::Vector(n, to))
        .probability;
  }
  const auto given_factor = [&](double z) {
    const auto below = [&](double limit) {
      return normal_cdf((limit - std::sqrt(r) * z) / std::sqrt(1 - r));
    };
    return std::exp(-z * z / 2) * std::pow(below(to) - below(from), n);
  };
  double sum = 0;
  for (int z = -9; z < 9; ++z)
    sum += boost::math::quadrature::gauss<double, 20>::integrate(given_factor, 1.0 * z, z + 1.0);
  return sum / std::sqrt(2 * std::numbers::pi);
}

}  // namespace

const char* name_of(legacy::Estimator estimator) {
  constexpr std::array kNames{"frequency (2.5)", "mean (2.6)", "complement (2.9)"};
  return kNames[static_cast<int>(estimator)];
}

Integral::Integral(int n, double r, double wanted)
    : correlation(modern::common_correlation(n, r)), value(wanted) {
  const auto excess = [&](double h) {
    return cube_probability(n, r, -modern::kInfinity, h) - wanted;
  };
  const auto close = [](double a, double b) { return b - a < 1e-12; };
  limits.assign(n, boost::math::tools::bisect(excess, -5.0, 5.0, close).first);
}

std::vector<Integral::Outcome> Integral::repeat(const legacy::Sampling& sampling, int times,
                                                const Settings& settings,
                                                legacy::Options options) const {
  std::vector<Outcome> outcomes(times);
  options.machine.seed = settings.seed;
  settings.workers.run(fmt::format("{}, n = {}", name_of(sampling.estimator), limits.size()), times,
                       [&](std::size_t i) {
                         legacy::Options seeded = options;
                         seeded.machine.seed += i;
                         const legacy::Estimate estimate =
                             legacy::estimate(limits, correlation, sampling, seeded);
                         outcomes[i] = {estimate.value, estimate.bound};
                       });
  return outcomes;
}

Uncertain Integral::relative_error(const std::vector<Outcome>& outcomes) const {
  std::vector<double> errors;
  errors.reserve(outcomes.size());
  for (const Outcome& outcome : outcomes) errors.push_back(outcome.value / value - 1);
  return root_mean_square(errors);
}

// The square of a normal density is a constant times the density with half the covariance.
double Integral::relative_deviation(legacy::Estimator estimator) const {
  if (estimator == legacy::Estimator::frequency) return std::sqrt((1 - value) / value);
  const std::size_t n = limits.size();
  const double a = legacy::Variant().a;
  const double h = limits[0];
  const double r = correlation[0][1];
  const double determinant = std::pow(1 - r, n - 1) * (1 + static_cast<double>(n - 1) * r);
  const auto squares_up_to = [&](double limit) {
    return cube_probability(n, r, -a * std::numbers::sqrt2, limit * std::numbers::sqrt2) /
           std::sqrt(std::pow(4 * std::numbers::pi, n) * determinant);
  };
  const double inner_volume = std::pow(h + a, n);
  const double variance =
      estimator == legacy::Estimator::mean
          ? inner_volume * squares_up_to(h) - value * value
          : (std::pow(2 * a, n) - inner_volume) * (squares_up_to(a) - squares_up_to(h)) -
                (1 - value) * (1 - value);
  return std::sqrt(variance) / value;
}

double Integral::points_for(legacy::Estimator estimator, double error) const {
  return std::ceil(std::pow(relative_deviation(estimator) / error, 2));
}

legacy::Estimate Integral::on_the_machine(legacy::Estimator estimator, int points,
                                          std::uint64_t seed,
                                          const legacy::Choices& choices) const {
  return legacy::estimate(limits, correlation, {estimator, points, false},
                          {legacy::Program::fortran, {.seed = seed}, choices});
}

emulation::Time Integral::seconds_for(legacy::Estimator estimator, double points,
                                      std::uint64_t seed) const {
  constexpr int kTimed = 20000;
  const emulation::Time first = on_the_machine(estimator, 1, seed).cdc_seconds;
  const emulation::Time rest = on_the_machine(estimator, kTimed + 1, seed).cdc_seconds + first * -1;
  return first + rest * ((points - 1) / kTimed);
}

}  // namespace deak72::benchmarks
