// Today's value beside an estimate of 1972, and the likely reason when the two disagree.
#pragma once

#include "cdf/cdf_case.hpp"
#include "cdf/cdf_methods.hpp"

namespace deak72::app {

/// Much finer than an estimate of 1972, in a fraction of a second. No flag changes its digits.
modern::CdfResult true_value(const modern::MultivariateNormal& normal, const CdfCase& input,
                             int threads);

/// Whole sentences that say why the truth is outside the estimate's error, and what to try.
/// They are empty if it is inside, or so near that the truth's own error leaves that open.
std::string explain_miss(const CdfCase& input, const CdfMethod& method,
                         const legacy::Options& options, const legacy::Estimate& estimate,
                         const modern::CdfResult& truth);

}  // namespace deak72::app
