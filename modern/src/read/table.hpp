// Where the samples are in a CSV file: under which labels, and on which lines.
#pragma once

#include "read/labels.hpp"

namespace deak72::modern {

struct Heading {
  std::optional<std::size_t> record;  ///< That of the labels, if there are any.
  Places columns;                     ///< For each name.
  std::size_t width = 0;              ///< How many cells a row has.
};

/// The line that has the wanted labels, or else the columns that can only be the samples'.
Heading find_heading(Csv& csv, const Wanted& wanted);

/// The records of the one run of rows under the heading, for a file with no key `lines`.
Places find_rows(const Csv& csv, const Heading& heading);

}  // namespace deak72::modern
