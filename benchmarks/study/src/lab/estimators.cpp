#include "lab/estimators.hpp"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/tools/roots.hpp>

#include <numbers>

namespace deak72::benchmarks {
namespace {

using modern::normal_cdf;

/// P(from <= X_i <= to for all i) for a common correlation r.
double cube_probability(std::size_t n, double r, double from, double to) {
  if (n <= 2 || r < 0) {
    return modern::MultivariateNormal(modern::common_correlation(n, r))
        .rectangle(modern::Vector(n, from), modern::Vector(n, to), {.abs_error = 1e-5})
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

Integral::Integral(int n, double r, double wanted, const legacy::Options& options)
    : correlation(modern::common_correlation(n, r)), value(wanted), routine(options) {
  const auto excess = [&](double h) {
    return cube_probability(n, r, -modern::kInfinity, h) - wanted;
  };
  const auto close = [](double a, double b) { return b - a < 1e-12; };
  limits.assign(n, boost::math::tools::bisect(excess, -5.0, 5.0, close).first);
}

std::vector<double> Integral::repeat(const legacy::Sampling& sampling, int times,
                                     const Settings& settings) const {
  std::vector<double> values(times);
  settings.workers.run(names_of(sampling.estimator).in_words, times, [&](std::size_t i) {
    legacy::Options seeded = routine;
    seeded.machine.seed = settings.seed + i;
    values[i] = legacy::estimate(limits, correlation, sampling, seeded).value;
  });
  return values;
}

// The square of a normal density is a constant times the density with half the covariance.
double Integral::relative_deviation(legacy::Estimator estimator) const {
  if (estimator == legacy::Estimator::frequency) return std::sqrt((1 - value) / value);
  if (deviations_.contains(estimator)) return deviations_.at(estimator);
  const std::size_t n = limits.size();
  const double a = routine.variant.a;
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
  return deviations_[estimator] = std::sqrt(variance) / value;
}

double Integral::points_for(legacy::Estimator estimator, double error) const {
  return std::ceil(std::pow(relative_deviation(estimator) / error, 2));
}

legacy::Estimate Integral::on_the_machine(legacy::Estimator estimator, int points) const {
  legacy::Options options = routine;
  options.program = legacy::Program::fortran;
  options.machine.arithmetic = legacy::Arithmetic::cdc;
  return legacy::estimate(limits, correlation, {estimator, points, false}, options);
}

emulation::Time Integral::seconds_for(legacy::Estimator estimator, double points) const {
  if (!call_and_point_.contains(estimator)) {
    const int timed = 40000 / static_cast<int>(limits.size() * limits.size()) + 500;
    const emulation::Time first = on_the_machine(estimator, 1).cdc_seconds;
    const emulation::Time rest = on_the_machine(estimator, timed + 1).cdc_seconds + first * -1;
    call_and_point_[estimator] = {first, rest * (1.0 / timed)};
  }
  const auto& [first, point] = call_and_point_.at(estimator);
  return first + point * (points - 1);
}

}  // namespace deak72::benchmarks
