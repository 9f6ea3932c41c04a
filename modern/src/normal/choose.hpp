// The choice among the methods.
#pragma once

#include "normal/box.hpp"

namespace deak72::modern {

/// Whether quadrature finds it at once, whatever the tolerance.
bool is_small(const Box& box, const Request& request);

/// For a block of a Reduction, with no empty interval.
Found by_best_method(const Box& box, const Request& request,
                     const SlopeTolerances& tolerances = {});

}  // namespace deak72::modern
