// One value to the characters of its field, and back.
#pragma once

#include "format.hpp"
#include "processor/cell.hpp"

namespace deak72::fortran {

/// Asterisks, if it does not fit. A number's exact value is rounded once, ties to even.
std::string write_field(const Field& field, int scale, Value value, Type type);

/// The text has the field's width. Its blanks are zeros, as the standard says. Nothing, if it is
/// no such value, or is too large.
std::optional<Value> read_field(const Field& field, int scale, std::string_view text, Type type);

}  // namespace deak72::fortran
