// Powers with an INTEGER exponent. They are built from the machine's operations, and count their
// own time.
#pragma once

#include "processor/cell.hpp"

namespace deak72::processor {

Value integer_to_integer(Value base, Value exponent);
Value real_to_integer(Value base, Value exponent);
Value double_to_integer(Value base, Value exponent);
Value complex_to_integer(Value base, Value exponent);

}  // namespace deak72::processor
