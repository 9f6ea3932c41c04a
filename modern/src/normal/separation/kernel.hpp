// The inner loop: an integrand summed over blocks of points.
#pragma once

#include "normal/sampling/replicates.hpp"
#include "normal/separation/integrand.hpp"

namespace deak72::modern {

enum class Precision {
  single,       ///< Vectors of floats.
  full,         ///< Vectors of doubles.
  logarithmic,  ///< One point at a time, for masses that would underflow or cancel.
};

/// Single or full precision, on the best vector instructions that the processor has.
Sums sum_in_vectors(const Integrand& integrand, const Blocks& blocks, Precision precision);

/// The derivatives of the same sums by each row's lower limit and upper limit, in that order. The
/// integrand may be neither singular nor tilted.
std::vector<Sums> sum_slopes(const Integrand& integrand, const Blocks& blocks, Precision precision);

Sums sum_in_logarithms(const Integrand& integrand, const Blocks& blocks);

/// The vector Phi and its inverse at one point, so that their accuracy can be measured.
double vector_cdf(double x, Precision precision);
double vector_quantile(double p, Precision precision);

}  // namespace deak72::modern
