// The first statement of a unit, and the statements that declare.
#pragma once

#include "syntax.hpp"

namespace deak72::fortran {

inline constexpr std::string_view kEndIsMissing =
    "an END is missing before this statement, which starts a program unit";

/// Each tells whether the statement was of its kind, and adds what it says to the unit.
bool parse_heading(Scanner& scanner, ProgramUnit& unit);
bool parse_declaration(Scanner& scanner, ProgramUnit& unit);

/// The dummy arguments of a SUBROUTINE, a FUNCTION or an ENTRY.
std::vector<std::string> parse_dummies(Scanner& scanner);

}  // namespace deak72::fortran
