// A CSV file's numbers, apart from its titles and labels.
#pragma once

#include "read/csv.hpp"

namespace deak72::modern {

struct Sheet {
  /// Throws unless the cell is a number.
  double number_at(const Record& record, std::size_t column) const;
  std::size_t width() const;

  std::string file_name;
  std::vector<std::string> column_labels;  ///< Either kind may be absent.
  std::vector<std::string> row_labels;
  std::vector<Record> records;
};

/// `columns` is how many the caller looks for.
Sheet parse_sheet(std::string_view text, const std::string& file_name, std::size_t columns);

/// Where each name is among the labels, or nothing if the labels are not these names.
std::optional<std::vector<std::size_t>> match_labels(const std::vector<std::string>& labels,
                                                     const std::vector<std::string>& names,
                                                     const std::string& file_name);

Matrix matrix_of(Sheet sheet, const std::vector<std::string>& names, MatrixKind kind);
Matrix samples_of(const Sheet& sheet, const std::vector<std::string>& names);

}  // namespace deak72::modern
