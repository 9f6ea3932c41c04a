// The values of constants, in expressions and in DATA.
#pragma once

#include "syntax.hpp"

namespace deak72::fortran {

/// Works out a DOUBLE PRECISION or COMPLEX constant. It leaves any other as it is.
void evaluate_constant(Expression& constant);

/// What a constant gives a variable of this type. Nothing, if the variable cannot hold it.
std::optional<Value> constant_as(Expression constant, Type type);

}  // namespace deak72::fortran
