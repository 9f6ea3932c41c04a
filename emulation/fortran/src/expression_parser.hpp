// Expressions, by recursive descent: one function for each level of precedence.
#pragma once

#include "syntax.hpp"

namespace deak72::fortran {

Expression parse_expression(Scanner& scanner);

Expression parse_name(Scanner& scanner);

/// A name, and the list in parentheses if one follows.
Expression parse_reference(Scanner& scanner);

/// The same, when the name has been read.
Expression parse_list_after(const Expression& name, Scanner& scanner);

/// A number with or without a sign, a text, .TRUE. or .FALSE.
Expression parse_constant(Scanner& scanner);

/// "I = 1, N", whose increment is then 1.
LoopControl parse_loop_control(Scanner& scanner);

/// The items of a READ or a WRITE.
std::vector<ListItem> parse_items(Scanner& scanner);

/// "(A(I), I = 1, N)"
ListItem parse_implied_do(Scanner& scanner);

Expression integer_constant(int value, const Card* card);

}  // namespace deak72::fortran
