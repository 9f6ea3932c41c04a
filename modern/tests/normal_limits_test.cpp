// A limit on time or work ends the call, and the error is still a bound.
#include <doctest/doctest.h>

#include <chrono>

#include "known_boxes.hpp"

namespace deak72::modern::test {
namespace {

constexpr double kLoading = 0.7;

KnownBox alike(int n, double limit, double loading = kLoading) {
  return one_factor(Vector(n, loading), Vector(n, -kInfinity), Vector(n, limit), 30);
}

double derivative_of_alike(int n, double limit, double loading = kLoading) {
  constexpr double kStep = 1e-5;
  return (alike(n, limit + kStep, loading).probability -
          alike(n, limit - kStep, loading).probability) /
         (2 * kStep * n);
}

/// Independent copies of one box.
KnownBox repeated(const KnownBox& part, int copies) {
  const std::size_t size = part.upper.size();
  const std::size_t n = size * copies;
  KnownBox box{{}, {}, Matrix(n, Vector(n)), std::pow(part.probability, copies)};
  for (std::size_t i = 0; i < n; ++i) {
    box.lower.push_back(part.lower[i % size]);
    box.upper.push_back(part.upper[i % size]);
    for (std::size_t j = 0; j < size; ++j) {
      box.correlation[i][i - i % size + j] = part.correlation[i % size][j];
    }
  }
  return box;
}

void check_cut_short(const KnownBox& box, double derivative, CdfOptions options) {
  options.abs_error = 0;
  options.rel_error = 1e-9;
  options.gradient = true;
  const auto start = std::chrono::steady_clock::now();
  const CdfResult result = box.evaluate(options);
  // Without the limit these take from minutes to years.
  CHECK(std::chrono::steady_clock::now() - start < std::chrono::seconds(60));
  CHECK_FALSE(result.converged);
  CHECK(std::abs(result.probability - box.probability) <= result.error);
  std::size_t missed = 0;
  for (std::size_t i = 0; i < box.upper.size(); ++i) {
    CHECK(result.gradient[i] >= 0);
    CHECK(result.gradient_error[i] < 1);
    missed += std::abs(result.gradient[i] - derivative) > result.gradient_error[i] ? 1 : 0;
  }
  CHECK(missed <= 1 + box.upper.size() / 20);
}

TEST_CASE("each form of the integral, and its gradient, ends at a limit with an honest error") {
  struct Case {
    int n;
    double limit;
    double loading;
  };
  for (const Case& c :
       {Case{12, 1, kLoading}, {300, 3.3, kLoading}, {300, -2, kLoading}, {300, 2, 0.98}}) {
    CAPTURE(c.n);
    CAPTURE(c.limit);
    const KnownBox box = alike(c.n, c.limit, c.loading);
    const double derivative = derivative_of_alike(c.n, c.limit, c.loading);
    check_cut_short(box, derivative, {.max_work = kInfinity, .max_seconds = 0});
    check_cut_short(box, derivative, {.max_work = kInfinity, .max_seconds = 0.05});
    check_cut_short(box, derivative, {.max_work = 2e7});
  }
}

TEST_CASE("independent groups share one limit") {
  constexpr int kCopies = 20;
  const KnownBox part = alike(11, 2.5);
  const double derivative = derivative_of_alike(11, 2.5) * std::pow(part.probability, kCopies - 1);
  check_cut_short(repeated(part, kCopies), derivative, {.max_seconds = 0.05});
  check_cut_short(repeated(part, kCopies), derivative, {.max_work = 1e7});
}

TEST_CASE("the budget covers the value and the gradient together") {
  constexpr int kSize = 12;
  constexpr double kWork = 1e7;
  const KnownBox box = alike(kSize, 0, 0.95);
  const CdfOptions options{.abs_error = 1e-9, .gradient = true, .threads = 1, .max_work = kWork};
  const CdfResult result = box.evaluate(options);
  CHECK_FALSE(result.converged);
  CHECK(static_cast<double>(result.points) * (kSize - 1) <= kWork);

  CdfOptions on_two = options;
  on_two.threads = 2;
  CHECK(box.evaluate(on_two).gradient == result.gradient);
}

TEST_CASE("with no time at all the error is still a bound") {
  Dice dice(11);
  int missed = 0;
  for (int i = 0; i < 200; ++i) {
    const KnownBox box = random_known_box(dice, static_cast<Kind>(i % 4), dice.whole(4, 12));
    const CdfResult result = box.evaluate({.abs_error = 1e-7, .max_seconds = 0});
    missed += std::abs(result.probability - box.probability) > result.error ? 1 : 0;
  }
  CHECK(missed <= 4);
}

TEST_CASE("a limit that is not reached changes nothing") {
  const KnownBox box = alike(8, 1.5, 0.95);
  const CdfResult unlimited = box.evaluate({.gradient = true});
  const CdfResult limited = box.evaluate({.gradient = true, .max_seconds = 1e6});
  CHECK(limited.converged);
  CHECK(limited.probability == unlimited.probability);
  CHECK(limited.gradient == unlimited.gradient);
}

TEST_CASE("a time limit must not be negative") {
  const KnownBox box = alike(2, 0);
  CHECK_THROWS_WITH_AS(box.evaluate({.max_seconds = -1}),
                       "max_seconds is -1, but must not be negative", InputError);
  CHECK_THROWS_AS(box.evaluate({.max_seconds = std::nan("")}), InputError);
}

}  // namespace
}  // namespace deak72::modern::test
