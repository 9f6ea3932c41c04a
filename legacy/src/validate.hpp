#pragma once

#include "deak72/legacy/solve.hpp"

namespace deak72::legacy {

void validate(const Problem& problem);
void validate(const Vector& h, const Matrix& r, const Sampling& sampling);

}  // namespace deak72::legacy
