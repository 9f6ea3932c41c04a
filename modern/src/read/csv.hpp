// A CSV file as cells, whatever its separator and decimal mark.
#pragma once

#include "read/text.hpp"

namespace deak72::modern {

struct Cell {
  bool is_empty() const { return text.empty(); }

  std::string text;
  std::optional<double> number;
  bool is_padded = false;  ///< Blanks followed its text.
};

/// Of a record that has this many, or an empty cell.
inline const Cell& cell_at(const std::vector<Cell>& cells, std::size_t column) {
  static const Cell absent;
  return column < cells.size() ? cells[column] : absent;
}

struct Record {
  std::size_t line;
  std::vector<Cell> cells;  ///< Without the empty ones at its end.
  bool is_comment = false;  ///< Its # is taken off.
};

/// #N/A, #DIV/0! and the like, in any language.
bool is_spreadsheet_error(std::string_view text);

/// Empty lines are left out. If the caller wants one column, a lone comma is a decimal mark.
std::vector<Record> split_csv(std::string_view text, const std::string& file_name,
                              std::size_t columns, Notes& notes);

}  // namespace deak72::modern
