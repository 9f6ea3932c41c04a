// Variables that are independent once one common factor is known: a common positive correlation,
// or many compared with one control. The probability is then one integral of a product.
#pragma once

#include <optional>

#include "normal/box.hpp"

namespace deak72::modern {

/// Empty unless the matrix has that structure, nearly enough for the request.
std::optional<Found> by_one_factor(const Box& box, const Request& request,
                                   const SlopeTolerances& tolerances);

}  // namespace deak72::modern
