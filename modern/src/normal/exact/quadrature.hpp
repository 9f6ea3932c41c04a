// One-dimensional integrals, with breakpoints where the integrand is known to turn sharply.
#pragma once

#include <functional>

#include "normal/univariate.hpp"

namespace deak72::modern {

using Function = std::function<double(double)>;

struct Integral {
  double value = 0;
  double error = 0;
};

/// From the first breakpoint to the last, which must be in order.
Integral integrate(const Function& f, const Vector& breakpoints, double abs_error,
                   double rel_error);

/// `from`, the candidates strictly between, and `to`, in order.
Vector breakpoints_between(double from, double to, Vector candidates);

/// log of the integral of phi(x) P(x), where log P is concave, finite and at most 0. The error is
/// relative, however small the integral is.
double log_normal_integral(const Function& log_p, const Interval& range, const Vector& turns);

}  // namespace deak72::modern
