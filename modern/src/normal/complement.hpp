// 1 - P with digits of its own, however small it is.
#pragma once

#include "normal/box.hpp"

namespace deak72::modern {

/// The request's relative tolerance is for the complement.
Estimate complement_of(const Reduction& reduction, const Request& request);

}  // namespace deak72::modern
