// Statements into trees, and the trees into program units.
#pragma once

#include "syntax.hpp"

namespace deak72::fortran {

/// The units of one file.
std::vector<ProgramUnit> parse(const std::vector<StatementText>& statements);

/// No word is reserved, so this is asked first: DO 1 K = 1.5 gives a value to DO1K.
bool is_assignment(const Scanner& scanner);

/// The dummy arguments of a SUBROUTINE, a FUNCTION or an ENTRY.
std::vector<std::string> parse_dummies(Scanner& scanner);

/// A statement that does something, as against one that declares.
Statement parse_executable(Scanner& scanner);

}  // namespace deak72::fortran
