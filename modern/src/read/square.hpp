// The cells of a matrix in a CSV file, apart from its titles and labels.
#pragma once

#include "read/labels.hpp"

namespace deak72::modern {

struct Square {
  std::vector<Record> rows;  ///< In the order of the columns, and with a cell for each.
  std::vector<DataFile::Column> columns;
  std::size_t line_of_labels = 0;
};

/// With `unit_diagonal`, a triangle may leave out its diagonal, and so a row and a column.
Square square_in(const Csv& csv, const Names& names, bool unit_diagonal);

}  // namespace deak72::modern
