#include "normal/covariance.hpp"

#include <fmt/format.h>
#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

#include <algorithm>
#include <cmath>

#include "deak72/modern/normal.hpp"

namespace deak72::modern {
namespace {

// Like kAsymmetry, it is judged after scaling and allows for a dozen digits.
constexpr double kNegativeEigenvaluePerRow = 1e-11;

void check_shape(const Matrix& matrix) {
  const std::size_t n = matrix.size();
  if (n == 0) throw InputError("the matrix is empty");
  if (n > kMaxRandomRows) {
    throw InputError(fmt::format("the matrix has {} rows; the limit is {}", n, kMaxRandomRows));
  }
  for (std::size_t i = 0; i < n; ++i) {
    if (matrix[i].size() != n) {
      throw InputError(
          fmt::format("the matrix is not square: it has {} rows, and row {} has size {}", n, i + 1,
                      matrix[i].size()));
    }
    for (std::size_t j = 0; j < n; ++j) {
      if (std::isfinite(matrix[i][j])) continue;
      throw InputError(fmt::format("entry ({}, {}) of the matrix is {}", i + 1, j + 1,
                                   std::isnan(matrix[i][j]) ? "NaN" : "infinite"));
    }
  }
}

bool has_decimals(const Matrix& matrix, int decimals) {
  const double units = std::pow(10, decimals);
  return std::ranges::all_of(matrix, [units](const Vector& row) {
    return std::ranges::all_of(row,
                               [units](double x) { return std::round(x * units) / units == x; });
  });
}

}  // namespace

bool is_semidefinite(const Eigen::MatrixXd& correlation) {
  Eigen::MatrixXd lifted = correlation;
  lifted.diagonal().array() += kNegativeEigenvaluePerRow * static_cast<double>(lifted.rows());
  return Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>>(lifted).info() == Eigen::Success;
}

void refuse_indefinite(const Eigen::MatrixXd& correlation) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(correlation, Eigen::EigenvaluesOnly);
  throw InputError(fmt::format(
      "the matrix is indefinite, not positive semi-definite: as a correlation matrix its smallest "
      "eigenvalue is {:.3g}. Rounding is the usual cause; give the entries with more digits",
      solver.eigenvalues()(0)));
}

ScaledCovariance scale_covariance(const Matrix& covariance, double asymmetry) {
  check_shape(covariance);
  const auto n = static_cast<int>(covariance.size());
  ScaledCovariance scaled{Vector(n), Eigen::MatrixXd::Identity(n, n)};
  for (int i = 0; i < n; ++i) {
    if (covariance[i][i] < 0) {
      throw InputError(
          fmt::format("variable {} has the negative variance {}", i + 1, covariance[i][i]));
    }
    scaled.sd[i] = std::sqrt(covariance[i][i]);
  }
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < i; ++j) {
      if (covariance[i][j] == 0 && covariance[j][i] == 0) continue;
      const double below = covariance[i][j] / scaled.sd[i] / scaled.sd[j];
      const double above = covariance[j][i] / scaled.sd[i] / scaled.sd[j];
      if (!(std::max(std::abs(below), std::abs(above)) < 1e100)) {
        throw InputError(fmt::format(
            "the matrix is indefinite: variable {} has no variance, but covaries with variable {}. "
            "Rounding is the usual cause; give the entries with more digits",
            (scaled.sd[i] < scaled.sd[j] ? i : j) + 1, (scaled.sd[i] < scaled.sd[j] ? j : i) + 1));
      }
      if (std::abs(below - above) > asymmetry) {
        throw InputError(fmt::format(
            "the matrix is not symmetric: entry ({0}, {1}) is {2}, but entry ({1}, {0}) is {3}",
            j + 1, i + 1, covariance[j][i], covariance[i][j]));
      }
      scaled.correlation(i, j) = scaled.correlation(j, i) = (below + above) / 2;
    }
  }
  return scaled;
}

double last_decimal_of(const Matrix& matrix) {
  constexpr int kFewest = 4;
  constexpr int kMost = 8;
  for (int decimals = kFewest - 1; decimals <= kMost; ++decimals) {
    if (has_decimals(matrix, decimals)) return decimals < kFewest ? 0 : std::pow(10, -decimals);
  }
  return 0;
}

ScaledCovariance check_and_scale(const Matrix& covariance) {
  ScaledCovariance scaled = scale_covariance(covariance, kAsymmetry);
  if (!is_semidefinite(scaled.correlation)) refuse_indefinite(scaled.correlation);
  scaled.correlation = scaled.correlation.cwiseMax(-1).cwiseMin(1);
  return scaled;
}

Matrix covariance_from(const Vector& sd, const Matrix& correlation) {
  check_shape(correlation);
  if (sd.size() != correlation.size()) {
    throw InputError(fmt::format("sizes differ: the correlation matrix has {} rows, not {}",
                                 correlation.size(), sd.size()));
  }
  Matrix covariance = correlation;
  const double slack = std::max(1e-6, 1.5 * last_decimal_of(correlation));
  for (std::size_t i = 0; i < sd.size(); ++i) {
    if (!(sd[i] >= 0 && sd[i] < 1e150)) {
      throw InputError(fmt::format(
          "standard deviation {} is {}, but must be finite and not negative", i + 1, sd[i]));
    }
    if (std::abs(correlation[i][i] - 1) > slack) {
      throw InputError(fmt::format(
          "a correlation matrix has 1 on its diagonal, but entry ({0}, {0}) is {1}; if this is a "
          "covariance, give it as one",
          i + 1, correlation[i][i]));
    }
    for (std::size_t j = 0; j < sd.size(); ++j) {
      covariance[i][j] = (i == j ? 1 : correlation[i][j]) * (sd[i] * sd[j]);
    }
  }
  return covariance;
}

Matrix common_correlation(std::size_t n, double r) {
  if (!(std::abs(r) <= 1)) {
    throw InputError(fmt::format("the correlation is {}, but must be from -1 to 1", r));
  }
  if (n > kMaxRandomRows) {
    throw InputError(fmt::format("there are {} variables; the limit is {}", n, kMaxRandomRows));
  }
  Matrix matrix(n, Vector(n, r));
  for (std::size_t i = 0; i < n; ++i) matrix[i][i] = 1;
  return matrix;
}

}  // namespace deak72::modern
