// A CSV file's numbers, apart from its titles and labels.
#pragma once

#include "read/csv.hpp"
#include "read/labels.hpp"

namespace deak72::modern {

struct Sheet {
  /// Throws unless the cell is a number.
  double number_at(const Record& record, std::size_t column) const;
  /// Its label in quotes, or else its number.
  std::string column_name(std::size_t column) const;
  /// For a column that is used for a name.
  DataFile::Column paired(const std::string& name, std::size_t column) const;
  std::size_t width() const;

  std::string file_name;
  Names column_labels;  ///< Either kind may be absent.
  Names row_labels;
  std::vector<Record> records;
  std::vector<std::size_t> column_numbers;  ///< In the file, from 1.
  std::vector<std::size_t> lines_left_out;  ///< Above and below the records.
};

/// NA and the like.
bool is_missing_value(const Cell& cell);
/// Neither empty, nor a number, nor a missing one.
bool is_text(const Cell& cell);
std::size_t numbers_in(const Record& record);
/// 0, 1, 2 and so on over the columns, as pandas writes when they have no names.
bool numbers_the_columns(const Record& record);
/// Total, Mean and the like.
bool names_a_summary(std::string_view label);

/// `names` are those that the caller looks for.
Sheet sheet_of(std::vector<Record> records, const std::string& file_name, const Names& names,
               Notes& notes);

DataRead parse_matrix(std::string_view text, const std::string& file_name, Names names,
                      MatrixKind kind);
DataRead parse_samples(std::string_view text, const std::string& file_name, const Names& names);

}  // namespace deak72::modern
