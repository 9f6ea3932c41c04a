// Boxes whose probability is known by other means: in one dimension, by Boost's quadrature.
#pragma once

#include <boost/math/quadrature/gauss.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "deak72/modern/normal.hpp"

namespace deak72::modern::test {

inline double plain_cdf(double x) { return std::erfc(-x / std::numbers::sqrt2) / 2; }
inline double plain_density(double x) {
  return std::exp(-x * x / 2) / std::sqrt(2 * std::numbers::pi);
}
inline double plain_mass(double a, double b) {
  return a > 0 ? plain_cdf(-a) - plain_cdf(-b) : plain_cdf(b) - plain_cdf(a);
}

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  double between(double a, double b) { return a + (b - a) * std::ldexp(engine_() >> 11, -53); }
  int whole(int a, int b) { return a + static_cast<int>(engine_() % (b - a + 1)); }
  double normal() { return normal_quantile(between(1e-12, 1)); }
  bool chance(double p) { return between(0, 1) < p; }

 private:
  std::mt19937_64 engine_;
};

struct KnownBox {
  Vector lower;
  Vector upper;
  Matrix correlation;
  double probability = 0;
  Vector links;  ///< The loadings or the steps that made it.

  /// By the general methods, since the known value comes from the structure.
  CdfResult evaluate(CdfOptions options = {}) const {
    options.use_structure = false;
    return by_any_method(options);
  }

  CdfResult by_any_method(const CdfOptions& options = {}) const {
    return MultivariateNormal(correlation).rectangle(lower, upper, options);
  }
};

/// X_i = loading_i Z + sqrt(1 - loading_i^2) E_i.
inline KnownBox one_factor(const Vector& loadings, const Vector& lower, const Vector& upper,
                           double reach = 9, double panel = 0.5) {
  const std::size_t n = loadings.size();
  KnownBox box{lower, upper, Matrix(n, Vector(n, 1)), 0, loadings};
  Vector sd(n);
  Vector cuts;
  for (int i = 0; i * panel <= 2 * reach; ++i) cuts.push_back(i * panel - reach);
  for (std::size_t i = 0; i < n; ++i) {
    sd[i] = std::sqrt((1 - loadings[i]) * (1 + loadings[i]));
    for (std::size_t j = 0; j < n; ++j) {
      if (i != j) box.correlation[i][j] = loadings[i] * loadings[j];
    }
    if (sd[i] > 0.2) continue;
    for (const double limit : {lower[i], upper[i]}) {
      for (const double offset : {-8, -3, 0, 3, 8}) {
        const double cut = (limit + offset * sd[i]) / loadings[i];
        if (std::abs(cut) < reach) cuts.push_back(cut);
      }
    }
  }
  std::sort(cuts.begin(), cuts.end());
  const auto integrand = [&](double z) {
    double product = plain_density(z);
    for (std::size_t i = 0; i < n; ++i) {
      product *=
          plain_mass((lower[i] - loadings[i] * z) / sd[i], (upper[i] - loadings[i] * z) / sd[i]);
    }
    return product;
  };
  for (std::size_t k = 1; k < cuts.size(); ++k) {
    box.probability +=
        boost::math::quadrature::gauss<double, 20>::integrate(integrand, cuts[k - 1], cuts[k]);
  }
  return box;
}

/// A Markov chain with corr(X_i, X_(i+1)) = steps_i, none beyond 0.98. The density is carried from
/// each variable to the next on Gauss-Legendre nodes.
inline KnownBox chain(const Vector& steps, const Vector& lower, const Vector& upper) {
  using Rule = boost::math::quadrature::gauss<double, 10>;
  constexpr int kPanels = 20;
  const std::size_t n = lower.size();
  KnownBox box{lower, upper, Matrix(n, Vector(n, 1)), 0, steps};
  Vector nodes{0};
  Vector masses{1};
  for (std::size_t i = 0; i < n; ++i) {
    const double r = i == 0 ? 0 : steps[i - 1];
    const double sd = std::sqrt(1 - r * r);
    for (std::size_t j = 0; j < i; ++j) {
      box.correlation[i][j] = box.correlation[j][i] = box.correlation[i - 1][j] * r;
    }
    const double from = std::max(lower[i], -7.0);
    const double half = (std::min(upper[i], 7.0) - from) / (2 * kPanels);
    Vector next_nodes;
    Vector next_masses;
    for (int k = 0; k < 10 * kPanels; ++k) {
      const int panel = k / 10;
      const double x =
          from + half * (2 * panel + 1 + (k % 10 < 5 ? -1 : 1) * Rule::abscissa()[k % 5]);
      double height = 0;
      for (std::size_t m = 0; m < nodes.size(); ++m) {
        const double z = (x - r * nodes[m]) / sd;
        if (std::abs(z) < 8) height += masses[m] * plain_density(z) / sd;
      }
      next_nodes.push_back(x);
      next_masses.push_back(height * half * Rule::weights()[k % 5]);
    }
    nodes = next_nodes;
    masses = next_masses;
  }
  for (const double mass : masses) box.probability += mass;
  return box;
}

/// X_i = (a_i, b_i) . (Z_1, Z_2) + noise. No exact method for a structure takes it.
inline KnownBox two_factors(const Vector& a, const Vector& b, const Vector& lower,
                            const Vector& upper) {
  const std::size_t n = a.size();
  KnownBox box{lower, upper, Matrix(n, Vector(n))};
  for (std::size_t i = 0; i < n * n; ++i)
    box.correlation[i / n][i % n] = i / n == i % n ? 1 : a[i / n] * a[i % n] + b[i / n] * b[i % n];
  // The trapezoid rule is exact to 1e-14 while each variable keeps a deviation of 0.5.
  constexpr double kStep = 0.125;
  for (int u = -64; u <= 64; ++u) {
    for (int v = -64; v <= 64; ++v) {
      if (u * u + v * v > 64 * 64) continue;
      double product = kStep * kStep * plain_density(kStep * u) * plain_density(kStep * v);
      for (std::size_t i = 0; i < n; ++i) {
        const double mean = kStep * (a[i] * u + b[i] * v);
        const double sd = std::sqrt(1 - a[i] * a[i] - b[i] * b[i]);
        product *= plain_mass((lower[i] - mean) / sd, (upper[i] - mean) / sd);
      }
      box.probability += product;
    }
  }
  return box;
}

enum class Kind { factor, nearly_perfect, chain, far_apart };

/// Its probability is anywhere from small to 0.9999 and beyond.
inline KnownBox random_known_box(Dice& dice, Kind kind, int n) {
  const double failure = std::pow(10, dice.between(-4.3, 0.4)) / n;
  const double level = -normal_quantile(std::min(failure, 0.6));
  const double two_sided = dice.chance(0.4) ? dice.between(0, 1) : 0;
  const double spread = kind == Kind::far_apart ? 4 : dice.between(0, 0.6);
  const bool mixed_signs = dice.chance(0.5);
  Vector loadings(n);
  Vector lower(n, -kInfinity);
  Vector upper(n);
  for (int i = 0; i < n; ++i) {
    loadings[i] = kind == Kind::nearly_perfect && dice.chance(0.8)
                      ? 1 - std::pow(10, dice.between(-7, -1.5))
                      : dice.between(0.1, 0.97);
    if (mixed_signs && dice.chance(0.5)) loadings[i] *= -1;
    upper[i] = level + spread * dice.between(-0.3, 1);
    if (dice.chance(two_sided)) {
      lower[i] = std::min(upper[i] - 0.3, -level - spread * dice.between(-0.3, 1));
    }
  }
  return kind == Kind::chain ? chain(loadings, lower, upper) : one_factor(loadings, lower, upper);
}

/// The correlations of n + extra independent draws: no structure to lean on. It is singular if
/// extra is negative.
inline Matrix unstructured(Dice& dice, int n, int extra) {
  Matrix rows(n, Vector(n + extra));
  for (Vector& row : rows) {
    double squares = 0;
    for (double& entry : row) squares += std::pow(entry = dice.normal(), 2);
    for (double& entry : row) entry /= std::sqrt(squares);
  }
  Matrix correlation(n, Vector(n));
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      for (int k = 0; k < n + extra; ++k) correlation[i][j] += rows[i][k] * rows[j][k];
    }
  }
  return correlation;
}

}  // namespace deak72::modern::test
