#pragma once

#include <cmath>
#include <numbers>

#include "deak72/legacy/solve.hpp"

namespace deak72::legacy::test {

inline double normal_cdf(double x) { return std::erfc(-x / std::numbers::sqrt2) / 2; }

inline Matrix equicorrelated(int n, double r) {
  Matrix matrix(n, Vector(n, r));
  for (int i = 0; i < n; ++i) matrix[i][i] = 1;
  return matrix;
}

/// The distribution function for one common correlation, as an integral over the common factor.
/// For n = 2 the correlation may be negative.
inline double exact_cdf(const Vector& h, const Matrix& matrix, int /*points*/ = 0) {
  const double r = h.size() > 1 ? matrix[0][1] : 0;
  constexpr double kStep = 0.1;
  double sum = 0;
  for (int k = -80; k <= 80; ++k) {
    const double z = k * kStep;
    double product = std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi);
    for (std::size_t i = 0; i < h.size(); ++i) {
      const double loading = std::sqrt(std::abs(r)) * (r < 0 && i == 1 ? -1 : 1);
      product *= normal_cdf((h[i] - loading * z) / std::sqrt(1 - std::abs(r)));
    }
    sum += product * kStep;
  }
  return sum;
}

/// The example of section 3.
inline Problem example(double p, double r) {
  return {{1, 1}, {{3, 1}, {1, 8}}, {-6, -8}, equicorrelated(2, r), p, {{1, 4}, {3, 1}}, {4, 3}, {},
          {3, 3}};
}

}  // namespace deak72::legacy::test
