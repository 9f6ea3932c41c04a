// Words to and from decimal and octal text.
#pragma once

#include <string>
#include <string_view>

#include "deak72/emulation/arithmetic.hpp"

namespace deak72::emulation {

/// Sixteen octal digits.
std::string to_octal(Word word);

/// Sixteen octal digits without a prefix. Throws std::invalid_argument.
Word from_octal(std::string_view digits);

/// Twelve significant digits, which is enough to tell any two words apart.
std::string to_decimal(Word word);

/// The exact decimal value, rounded once. Throws std::invalid_argument or MachineFault.
Word from_decimal(std::string_view text, Rounding rule = Rounding::nearest);

/// An operand, or two around one of + - * / with spaces. An operand is a decimal, or 0o and
/// sixteen octal digits, or those digits in four groups of four, for which the 0o is optional.
/// Throws std::invalid_argument or MachineFault.
Word evaluate(std::string_view expression, Rounding rule);

/// What evaluate() rounds, as a decimal: a lone number as it is written, or the operation's result
/// on its two words. Digits after the fortieth are cut, and "..." stands for them. Throws likewise.
std::string exact_decimal(std::string_view expression, Rounding rule);

}  // namespace deak72::emulation
