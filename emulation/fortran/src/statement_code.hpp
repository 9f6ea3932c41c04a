// Instructions for the statements of one program unit.
#pragma once

#include "storage.hpp"

namespace deak72::fortran {

void compile_unit(Scope& scope, Program& program, Notes& notes);

}  // namespace deak72::fortran
