// Expressions (3). One grammar serves all three kinds, since their types are not yet known.
#pragma once

#include "tokens.hpp"

namespace deak72::algol {

Expression parse_expression(Tokens& tokens);

/// An identifier, with its subscripts or its actual parameters if it has any.
Expression parse_designator(Tokens& tokens);

}  // namespace deak72::algol
