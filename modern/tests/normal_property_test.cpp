// What must hold for any matrix, and what must be refused.
#include <doctest/doctest.h>

#include "known_boxes.hpp"

namespace deak72::modern::test {
namespace {

/// Every third is singular.
template <class Property>
void for_random_boxes(const Property& property) {
  Dice dice(3);
  for (int i = 0; i < 40; ++i) {
    const int n = dice.whole(3, 8);
    KnownBox box{Vector(n), Vector(n), unstructured(dice, n, i % 3 == 0 ? -1 : n)};
    for (int j = 0; j < n; ++j) {
      box.lower[j] = dice.chance(0.5) ? -kInfinity : dice.between(-3, -0.5);
      box.upper[j] = dice.between(0.5, 3);
    }
    CAPTURE(i);
    property(box, dice);
  }
}

void check_same(const CdfResult& a, const CdfResult& b) {
  CHECK(std::abs(a.probability - b.probability) <= a.error + b.error + 1e-13);
}

void check_refused(const Matrix& covariance, const Vector& lower, const Vector& upper,
                   const char* cause) {
  CHECK_THROWS_WITH_AS(MultivariateNormal(covariance).rectangle(lower, upper),
                       doctest::Contains(cause), InputError);
}

}  // namespace

TEST_CASE("permuting, shifting and rescaling the variables changes nothing") {
  for_random_boxes([](const KnownBox& box, Dice& dice) {
    const std::size_t n = box.upper.size();
    KnownBox moved = box;
    Vector scale(n);
    Vector mean(n);
    for (double& s : scale) s = std::pow(10, dice.between(-8, 8));
    const auto from = [n](std::size_t i) { return (n + 1 - i) % n; };
    for (std::size_t i = 0; i < n; ++i) {
      mean[i] = scale[i] * dice.normal();
      moved.lower[i] = mean[i] + scale[i] * box.lower[from(i)];
      moved.upper[i] = mean[i] + scale[i] * box.upper[from(i)];
      for (std::size_t j = 0; j < n; ++j) {
        moved.correlation[i][j] = scale[i] * scale[j] * box.correlation[from(i)][from(j)];
      }
    }
    check_same(box.evaluate(), MultivariateNormal(moved.correlation, mean)
                                   .rectangle(moved.lower, moved.upper, {.seed = 1}));
  });
}

TEST_CASE("the value rises with an upper limit, and the parts of a box add up") {
  for_random_boxes([](const KnownBox& box, Dice& dice) {
    KnownBox below = box;
    KnownBox above = box;
    below.upper[1] = above.lower[1] = dice.between(-0.4, 0.4);
    const CdfResult whole = box.evaluate();
    const CdfResult a = below.evaluate();
    const CdfResult b = above.evaluate();
    CHECK(a.probability < whole.probability);
    check_same(whole, {a.probability + b.probability, a.error + b.error});
  });
}

TEST_CASE("the gradient by both limits matches differences") {
  for_random_boxes([](const KnownBox& box, Dice& dice) {
    const CdfResult result = box.evaluate({.gradient = true});
    const int i = dice.whole(0, static_cast<int>(box.upper.size()) - 1);
    for (const auto limits : {&KnownBox::lower, &KnownBox::upper}) {
      constexpr double kStep = 0.03;
      KnownBox more = box;
      KnownBox less = box;
      (more.*limits)[i] += kStep;
      (less.*limits)[i] -= kStep;
      const CdfOptions fine{.abs_error = 2e-5};
      const double slope =
          (more.evaluate(fine).probability - less.evaluate(fine).probability) / (2 * kStep);
      const Vector& gradient = limits == &KnownBox::upper ? result.gradient : result.lower_gradient;
      CHECK(std::abs(gradient[i] - slope) < 1e-3);
    }
  });
}

TEST_CASE("the gradient is within the error asked for") {
  Dice dice(4);
  for (const int n : {2, 3, 4, 7, 15}) {
    Vector loadings(n);
    Vector upper(n);
    for (double& loading : loadings) loading = dice.between(-0.9, 0.9);
    for (double& limit : upper) limit = dice.between(1, 2.5);
    const Vector lower(n, -kInfinity);
    const CdfResult result = one_factor(loadings, lower, upper).evaluate({.gradient = true});
    for (int i = 0; i < n; ++i) {
      Vector slab = lower;
      slab[i] = upper[i] - 1e-6;
      CHECK(std::abs(result.gradient[i] - one_factor(loadings, slab, upper).probability / 1e-6) <
            1e-4);
    }
  }
}

TEST_CASE("the gradient's error bound fails at most once in 100 derivatives") {
  Dice dice(7);
  int derivatives = 0;
  int failures = 0;
  for (int i = 0; i < 300; ++i) {
    const int n = dice.whole(4, 12);
    const KnownBox box = random_known_box(dice, i % 3 == 0 ? Kind::far_apart : Kind::factor, n);
    const Matrix& r = box.correlation;
    Vector loadings = r[0];
    loadings[0] = std::sqrt(r[0][1] * r[0][2] / r[1][2]);
    for (int j = 1; j < n; ++j) loadings[j] /= loadings[0];
    const CdfResult result = box.evaluate({.gradient = true, .seed = 3U * i});
    for (int j = 0; j < n; ++j, ++derivatives) {
      Vector lower = box.lower;
      Vector upper = box.upper;
      lower[j] = upper[j] - 1e-5;
      upper[j] += 1e-5;
      const double truth = one_factor(loadings, lower, upper).probability / 2e-5;
      failures += std::abs(result.gradient[j] - truth) > result.gradient_error[j] + 1e-9 ? 1 : 0;
    }
  }
  MESSAGE("failures: ", failures, " of ", derivatives);
  CHECK(failures <= derivatives / 100);
}

TEST_CASE("threads change nothing, and the seed changes only the error") {
  Dice dice(5);
  const MultivariateNormal normal(unstructured(dice, 35, 35));
  const Vector upper(35, 2.5);
  const CdfResult one = normal.cdf(upper, {.gradient = true, .threads = 1});
  const CdfResult two = normal.cdf(upper, {.gradient = true, .threads = 2});
  CHECK(one.probability == two.probability);
  CHECK(one.gradient == two.gradient);
  const CdfResult other = normal.cdf(upper, {.seed = 5});
  CHECK(other.probability != one.probability);
  check_same(one, other);
}

TEST_CASE("a spent budget is reported") {
  const CdfResult result =
      MultivariateNormal(common_correlation(20, 0.5))
          .cdf(Vector(20), {.abs_error = 1e-9, .max_work = 1e5, .use_structure = false});
  CHECK_FALSE(result.converged);
  CHECK(std::abs(result.probability - 1.0 / 21) <= result.error);
}

TEST_CASE("variables without variance, without limits, or in copies drop out") {
  const MultivariateNormal normal({{0, 0, 0, 0}, {0, 1, -2, 0.5}, {0, -2, 4, -1}, {0, 0.5, -1, 1}});
  CHECK(normal.cdf({0, 1, 4, kInfinity}).probability ==
        doctest::Approx(plain_mass(-2, 1)).epsilon(1e-14));
  CHECK(normal.cdf({-1e-9, 1, 4, 1}).probability == 0);
  CHECK(normal.cdf(Vector(4, kInfinity)).probability == 1);
}

TEST_CASE("bad input is refused with its cause") {
  const Matrix good = common_correlation(2, 0.5);
  check_refused(good, {0, 0}, {1, std::nan("")}, "entry 2 of upper is NaN");
  check_refused(good, {0, 0}, {1, 1, 1}, "sizes differ");
  check_refused(good, {2, 0}, {1, 1}, "above its upper limit");
  check_refused({{1, 0}, {0, -1}}, {0, 0}, {1, 1}, "negative variance");
  check_refused({{1, 0.5}, {0.4, 1}}, {0, 0}, {1, 1}, "not symmetric");
  check_refused(common_correlation(3, -0.6), Vector(3), Vector(3, 1),
                "eigenvalue is -0.2. Rounding");
}

}  // namespace deak72::modern::test
