#include <doctest/doctest.h>

#include "gradient.hpp"
#include "instrumented.hpp"
#include "support.hpp"

using namespace deak72;
using namespace deak72::legacy;
using namespace deak72::legacy::test;

using Number = emulation::Real<emulation::Cdc<emulation::Rounding::cdc>>;

TEST_CASE("each estimator is unbiased, and (2.7) is three of its standard deviations") {
  constexpr int kRuns = 100;
  for (const Vector& h : {Vector{1.0, 1.4}, Vector{1.2, 1.5, 1.8, 2.0, 1.6}}) {
    const Matrix r = equicorrelated(static_cast<int>(h.size()), 0.4);
    for (const Estimator estimator :
         {Estimator::frequency, Estimator::mean, Estimator::complement}) {
      double sum = 0;
      double squares = 0;
      double squared_bounds = 0;
      for (int run = 0; run < kRuns; ++run) {
        Options options;
        options.machine.seed = run + 1;
        const Estimate result = estimate(h, r, {estimator, 3000}, options);
        const double error = result.value - exact_cdf(h, r);
        sum += error;
        squares += error * error;
        squared_bounds += result.bound * result.bound;
      }
      CAPTURE(h.size());
      CAPTURE(estimator);
      CHECK(std::abs(sum) < 3.5 * std::sqrt(squares));
      CHECK(std::sqrt(squared_bounds / squares) == doctest::Approx(3).epsilon(0.2));
    }
  }
}

TEST_CASE("with the entries of R, n = 2 integrates the density of -r") {
  const Vector h{0.3, 0.5};
  for (const Estimator estimator : {Estimator::mean, Estimator::complement}) {
    for (const double r : {-0.9, 0.5}) {
      const Sampling sampling{estimator, 100000};
      const Estimate entries =
          estimate(h, equicorrelated(2, r), sampling, {.choices = {.form = Form::entries}});
      CHECK(std::abs(entries.value - exact_cdf(h, equicorrelated(2, -r))) < entries.bound);
      CHECK(std::abs(entries.value - exact_cdf(h, equicorrelated(2, r))) > 5 * entries.bound);
      CHECK(entries.value == estimate(h, equicorrelated(2, -r), sampling).value);
    }
  }
}

TEST_CASE("a shared sample gives the same value twice, and its draws are all counted") {
  const Array<double> h({1, 1});
  Instrumented<double> subroutines({.choices = {.shared_sample = true}});
  const auto normal = subroutines.prepare(Array2<double>(equicorrelated(2, 0.5), 2));
  const double first = subroutines.g(normal, h, 1);
  CHECK(subroutines.g(normal, h, 1) == first);
  CHECK(subroutines.common.counts.draws + subroutines.common.generator.draws() == 1000);
}

TEST_CASE("sampling to an accuracy reaches the deviation that it is asked for") {
  const Vector h{1, 1};
  const Matrix r = equicorrelated(2, 0.5);
  const double value = exact_cdf(h, r);
  for (const auto& [x_p, absolute] : {std::pair{1.0, false}, {1.0, true}, {2.0, true}}) {
    Instrumented<double> subroutines(
        {.choices = {.sample_until_bound = true, .x_p = x_p, .absolute_error = absolute}});
    const auto normal = subroutines.prepare(Array2<double>(r, 2));
    double squares = 0;
    for (int i = 0; i < 1000; ++i)
      squares += std::pow(subroutines.g(normal, Array<double>(h), 2) - value, 2);
    CHECK(std::sqrt(squares / 1000) / (0.05 / x_p * (absolute ? 1 : value)) ==
          doctest::Approx(0.98).epsilon(0.04));
  }
}

TEST_CASE("the skip saves time and changes the value by less than I_1 / 1000") {
  for (const bool running : {false, true}) {
    Options with;
    with.choices.running_i1 = running;
    Options without;
    without.choices.skip = false;
    const Sampling sampling{Estimator::complement, 4000};
    const Estimate fast = estimate({1, 1}, equicorrelated(2, 0.9), sampling, with);
    const Estimate full = estimate({1, 1}, equicorrelated(2, 0.9), sampling, without);
    CHECK(fast.counts.skipped > 2000);
    CHECK(full.counts.skipped == 0);
    CHECK(fast.cdc_seconds.central < full.cdc_seconds.central);
    CHECK(fast.value > full.value);
    CHECK(fast.value - full.value < (1 - full.value) / 1000);
  }
}

TEST_CASE("limits beyond the cube") {
  const Matrix r = equicorrelated(2, 0);
  CHECK(estimate({9, 9}, r, {Estimator::complement}).value == 1);
  CHECK(estimate({-9, 1}, r, {Estimator::mean}).value == 0);
  CHECK(estimate({9, 1}, r, {Estimator::mean}).value ==
        estimate({4.5, 1}, r, {Estimator::mean}).value);
}

TEST_CASE("the cubic correction brings the fourth moment closer to 3") {
  const auto fourth_moment = [](bool corrected) {
    Options options;
    options.choices.k = 5;
    options.choices.cubic_correction = corrected;
    double sum = 0;
    for (const double x : normal_numbers(400000, options)) sum += x * x * x * x;
    return sum / 400000;
  };
  CHECK(std::abs(fourth_moment(false) - (3 - 1.2 / 5)) < 0.05);
  // To first order it adds 4 (m_6 - 3 m_4) / (20 k), with m_6 = 11.674.
  CHECK(std::abs(fourth_moment(true) - 2.896) < 0.05);
}

TEST_CASE("determinant, cofactors and the triangular factor") {
  const Matrix given{{1, 0.5, -0.2}, {0.5, 1, 0.3}, {-0.2, 0.3, 1}};
  const Distribution<Number> normal(Array2<Number>(given, 3), Form::cofactors);
  CHECK(to_double(normal.det) == doctest::Approx(0.56).epsilon(1e-10));
  CHECK(to_double(determinant(Array2<Number>({{0, 2}, {3, 1}}, 2))) == -6);
  const Matrix cofactor = normal.r_kj.to_doubles();
  const Matrix a = normal.factor.to_doubles();
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      double adjugate_product = 0;
      double factor_product = 0;
      for (int k = 0; k < 3; ++k) {
        adjugate_product += given[i][k] * cofactor[j][k];
        factor_product += a[i][k] * a[j][k];
      }
      CHECK(std::abs(adjugate_product - (i == j ? 0.56 : 0)) < 1e-10);
      CHECK(std::abs(factor_product - given[i][j]) < 1e-10);
    }
  }
  CHECK_THROWS_AS(estimate({0, 0}, equicorrelated(2, 1), {}), std::invalid_argument);
}

TEST_CASE("the gradient matches differences of the exact function") {
  Problem problem = example(0.8, 0.4);
  problem.t.push_back({1, 1});
  problem.d.push_back(-2);
  problem.r = equicorrelated(3, 0.4);
  const Data<double> data(problem);
  for (const bool differences : {false, true}) {
    Options options;
    options.oracle = exact_cdf;
    options.choices.finite_differences = differences;
    Instrumented<double> subroutines(options);
    const ChanceFunction<double, emulation::Generator> g{data, subroutines};
    const Array<double> gradient = Gradient(g)(Array<double>({2, 1}), 1);
    const auto at = [&](double x_1, double x_2) { return g(Array<double>({x_1, x_2}), 1); };
    const double tolerance = differences ? 0.06 : 1e-6;
    CHECK(gradient(1) ==
          doctest::Approx((at(2.00001, 1) - at(1.99999, 1)) / 2e-5).epsilon(tolerance));
    CHECK(gradient(2) ==
          doctest::Approx((at(2, 1.00001) - at(2, 0.99999)) / 2e-5).epsilon(tolerance));
  }
}
