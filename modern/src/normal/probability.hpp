// The probability of a box and its derivatives, from those of its independent blocks.
#pragma once

#include "normal/box.hpp"

namespace deak72::modern {

Estimate probability(const Reduction& reduction, const Request& request);

/// The derivative by one limit of the original box.
struct Derivative {
  int variable;
  bool by_upper;
  Estimate size;  ///< Of the derivative, without its sign.
};

/// One for each limit that matters. `abs_errors` has a tolerance for each original variable.
std::vector<Derivative> derivatives(const Reduction& reduction, const Vector& abs_errors,
                                    const Request& request);

}  // namespace deak72::modern
