// The derivatives of a box's probability by its limits.
#pragma once

#include "normal/box.hpp"

namespace deak72::modern {

/// The derivative by one limit of the original box.
struct Derivative {
  int variable;
  bool by_upper;
  Estimate size;  ///< Of the derivative, without its sign.
};

struct WithDerivatives {
  Estimate value;
  std::vector<Derivative> derivatives;  ///< One for each limit that matters.
};

/// The tolerances are for the variables of the original box.
WithDerivatives probability_and_derivatives(const Reduction& reduction,
                                            const SlopeTolerances& tolerances,
                                            const Request& request);

}  // namespace deak72::modern
