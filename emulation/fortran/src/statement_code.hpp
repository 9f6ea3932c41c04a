// Instructions for the statements of one program unit.
#pragma once

#include "storage.hpp"
#include "transfer.hpp"

namespace deak72::fortran {

void compile_unit(Scope& scope, Program& program, Notes& notes, Transfer& transfer, Faults& faults);

}  // namespace deak72::fortran
