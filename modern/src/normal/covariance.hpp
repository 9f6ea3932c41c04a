#pragma once

#include <Eigen/Core>

#include "deak72/modern/types.hpp"

namespace deak72::modern {

/// It is judged after scaling, so that the units of the variables do not matter. It allows for a
/// matrix that was computed in double precision, or saved with a dozen digits.
inline constexpr double kAsymmetry = 1e-9;

struct ScaledCovariance {
  Vector sd;
  Eigen::MatrixXd correlation;  ///< A variable with sd 0 is uncorrelated with the rest.
};

/// Entries that mirror each other are averaged, if they differ by no more than `asymmetry`.
ScaledCovariance scale_covariance(const Matrix& covariance, double asymmetry);

bool is_semidefinite(const Eigen::MatrixXd& correlation);
[[noreturn]] void refuse_indefinite(const Eigen::MatrixXd& correlation);

/// Throws InputError unless the matrix is symmetric and semi-definite up to rounding error.
ScaledCovariance check_and_scale(const Matrix& covariance);

/// The unit of the last decimal, if the entries look rounded to from 4 to 8 decimals. Otherwise 0.
double last_decimal_of(const Matrix& matrix);

}  // namespace deak72::modern
