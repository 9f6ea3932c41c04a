// The probability of a box and its derivatives, from those of its independent blocks.
#pragma once

#include "normal/separation/forms.hpp"

namespace deak72::modern {

Estimate probability(const Reduction& reduction, const Request& request);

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
