// A FORMAT, as the list of its fields.
#pragma once

#include "scanner.hpp"

namespace deak72::fortran {

struct Field {
  /// I, F, E, D, G, A or L for a value; H for a text; X, T, P or /; or a parenthesis.
  char letter = 0;
  int count = 1;  ///< Repeats; the blanks of X; the column of T; the scale factor of P.
  int width = 0;
  int decimals = 0;
  std::string text;

  bool takes_a_value() const { return width > 0; }
};

struct Format {
  std::vector<Field> fields;  ///< Without the outer parentheses.
  std::size_t restart = 0;    ///< Where it goes on, if values are left at its end.
};

/// Of a printed line or a data card. The printer had 136 columns, but nothing is cut off.
inline constexpr int kLongestRecord = 10'000;

/// From the opening parenthesis to the closing one.
Format parse_format(Scanner& scanner);

/// The format that a program holds in an array. Throws Halt.
Format parse_format(std::string_view text);

}  // namespace deak72::fortran
