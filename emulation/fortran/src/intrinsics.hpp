// The functions that are compiled in line.
#pragma once

#include "fortran/run.hpp"
#include "processor/functions.hpp"

namespace deak72::fortran {

std::span<const Intrinsic> intrinsics();

}  // namespace deak72::fortran
