// Gathers statements into program units. In the grammar above each parser, [x] is an x or
// nothing, and {x} is any number of them.
#pragma once

#include "syntax.hpp"

namespace deak72::fortran {

/// The units of one file. A faulty statement is left out, and the rest is still read.
std::vector<ProgramUnit> parse(const std::vector<StatementText>& statements, Faults& faults);

}  // namespace deak72::fortran
