// Mends a matrix that rounding has left slightly asymmetric or indefinite.
#include <fmt/format.h>
#include <Eigen/Eigenvalues>

#include <algorithm>
#include <cmath>
#include <optional>

#include "normal/covariance.hpp"
#include "read/text.hpp"

namespace deak72::modern {
namespace {

// A few roundings to 24 bits, relative to an entry. It covers 8 digits too.
constexpr double kSinglePrecision = 3e-7;

/// The fewest significant digits that show every entry, if that suggests rounding.
std::optional<int> significant_digits_of(const Matrix& matrix) {
  constexpr int kFewest = 5;
  constexpr int kMost = 7;
  for (int digits = kFewest - 1; digits <= kMost; ++digits) {
    const auto is_shown = [digits](double x) {
      return to_number(fmt::format("{:.{}e}", x, digits - 1)) == x;
    };
    if (std::ranges::all_of(matrix,
                            [&](const Vector& row) { return std::ranges::all_of(row, is_shown); }))
      return digits < kFewest ? std::nullopt : std::optional(digits);
  }
  return {};
}

/// How far each correlation may be from the one that was meant.
Eigen::MatrixXd rounding_errors(const Matrix& covariance, const ScaledCovariance& scaled) {
  // An entry with under three digits is too rough to go by.
  constexpr double kRoughest = 1e-3;
  const double last_decimal = last_decimal_of(covariance);
  const std::optional<int> digits = significant_digits_of(covariance);
  const auto scaled_error = [&](Eigen::Index i, Eigen::Index j) {
    const double size = std::abs(covariance[i][j]);
    if (i == j && size == 1) return 0.0;
    const double last_digit =
        digits && size > 0 ? std::pow(10, std::floor(std::log10(size)) + 1 - *digits) : 0;
    const double unit = std::max(last_decimal, last_digit);
    return unit == 0 ? 0 : std::min(unit / 2 / (scaled.sd[i] * scaled.sd[j]), kRoughest);
  };
  const Eigen::Index n = scaled.correlation.rows();
  return kSinglePrecision * (scaled.correlation.array().abs() + 1.0 / 6) +
         Eigen::MatrixXd::NullaryExpr(n, n, scaled_error).array();
}

/// Sets to 0 the eigenvalues that rounding has moved from it, or refuses the matrix.
Eigen::MatrixXd made_singular(const Eigen::MatrixXd& correlation, const Eigen::MatrixXd& errors) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(correlation);
  const Eigen::VectorXd& values = solver.eigenvalues();
  // Rounding moves as many of them up as down, and about as far.
  const double noise = std::max(-4 * values(0), kSinglePrecision);
  Eigen::MatrixXd change = Eigen::MatrixXd::Zero(values.size(), values.size());
  for (Eigen::Index k = 0; k < values.size() && values(k) < noise; ++k) {
    const Eigen::VectorXd direction = solver.eigenvectors().col(k);
    const Eigen::VectorXd sizes = direction.cwiseAbs();
    if (std::abs(values(k)) <= sizes.dot(errors * sizes)) {
      change.noalias() += values(k) * direction * direction.transpose();
    } else if (values(k) < 0) {
      refuse_indefinite(correlation);
    }
  }
  // Variables that were independent stay exactly so.
  const Eigen::MatrixXd mended =
      correlation.array() - (change.array().abs() < 1e-17).select(0, change.array());
  const Eigen::VectorXd to_unit = mended.diagonal().cwiseSqrt().cwiseInverse();
  return to_unit.asDiagonal() * mended * to_unit.asDiagonal();
}

bool is_symmetric(const Matrix& covariance, const Vector& sd) {
  for (std::size_t i = 0; i < sd.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (std::abs(covariance[i][j] - covariance[j][i]) > kAsymmetry * sd[i] * sd[j]) return false;
    }
  }
  return true;
}

}  // namespace

Matrix mend_rounding(Matrix matrix, Notes* notes) {
  const ScaledCovariance scaled = scale_covariance(matrix, kSinglePrecision);
  const bool is_definite = is_semidefinite(scaled.correlation);
  if (is_definite && is_symmetric(matrix, scaled.sd)) return matrix;
  const Eigen::MatrixXd mended =
      is_definite ? scaled.correlation
                  : made_singular(scaled.correlation, rounding_errors(matrix, scaled));
  for (Eigen::Index i = 0; i < mended.rows(); ++i) {
    for (Eigen::Index j = 0; j < i; ++j)
      matrix[i][j] = matrix[j][i] = mended(i, j) * scaled.sd[i] * scaled.sd[j];
  }
  if (notes == nullptr) return matrix;
  notes->push_back(
      is_definite
          ? "rounding has left the matrix not quite symmetric; it was mended by averaging"
          : fmt::format(
                "the matrix is singular, and rounding has left it slightly indefinite; it was "
                "mended, which moved no correlation by more than {:.1e}",
                (mended - scaled.correlation).cwiseAbs().maxCoeff()));
  return matrix;
}

}  // namespace deak72::modern
