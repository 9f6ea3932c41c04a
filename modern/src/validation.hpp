#pragma once

#include "deak72/modern/model.hpp"

namespace deak72::modern {

void validate_but_for_probability(const Model& model);

}  // namespace deak72::modern
