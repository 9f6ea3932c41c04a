// The statements that do something, as against those that declare.
#pragma once

#include "syntax.hpp"

namespace deak72::fortran {

/// No word is reserved, so this is asked first: DO 1 K = 1.5 gives a value to DO1K.
bool is_assignment(const Scanner& scanner);

Statement parse_executable(Scanner& scanner);

}  // namespace deak72::fortran
