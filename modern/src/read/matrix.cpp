// A symmetric matrix from a CSV file.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "normal/covariance.hpp"
#include "read/numerals.hpp"
#include "read/printed.hpp"
#include "read/square.hpp"

namespace deak72::modern {
namespace {

/// For each name, its row and column in the square.
Places places_in(const Square& square, const Csv& csv, const Names& names) {
  const std::size_t size = square.rows.size();
  const Wanted wanted(names, csv.keys);
  Names labels;
  Places file_columns;
  for (const DataFile::Column& column : square.columns) {
    labels.push_back(column.label);
    file_columns.push_back(column.number - 1);
  }
  if (const std::optional<Places> places = wanted.among(labels, file_columns)) return *places;
  if (size < names.size() || (size > names.size() && !wanted.has_labels())) {
    throw InputError(fmt::format("{}: sizes differ: the matrix has {} rows, but {} are needed",
                                 csv.file_name, size, names.size()));
  }
  if (!wanted.can_go_by_order(labels, size))
    wanted.ask_for_columns(csv, square.line_of_labels, labels, file_columns);
  return in_order(size);
}

Matrix entries_of(const Square& square, const Places& places, bool unit_diagonal, const Csv& csv) {
  // Only a whole triangle may be left out, or be all 0: one empty cell is more likely a slip.
  enum Part { kBelow, kDiagonal, kAbove };
  const auto part_of = [](std::size_t i, std::size_t j) {
    return j < i ? kBelow : j == i ? kDiagonal : kAbove;
  };
  std::array<bool, 3> has_numbers{};
  std::array<bool, 3> has_size{};
  for (std::size_t i = 0; i < square.rows.size(); ++i) {
    const std::vector<Cell>& cells = square.rows[i].cells;
    for (std::size_t j = 0; j < cells.size(); ++j) {
      if (has_digit(cells[j].text)) has_numbers[part_of(i, j)] = true;
      if (has_digit(cells[j].text) && cells[j].number != 0.0) has_size[part_of(i, j)] = true;
    }
  }
  const auto is_left_out = [&](Part part, Part other) {
    return !has_numbers[part] || (!has_size[part] && has_size[other]);
  };
  const std::size_t n = places.size();
  Matrix matrix(n, Vector(n));
  for (std::size_t a = 0; a < n; ++a) {
    for (std::size_t b = 0; b < n; ++b) {
      std::size_t i = places[a];
      std::size_t j = places[b];
      if (is_left_out(part_of(i, j), part_of(j, i))) std::swap(i, j);
      const Cell& cell = square.rows[i][j];
      const bool is_one = i == j && unit_diagonal && (cell.is_empty() || !has_numbers[kDiagonal]);
      if (!is_one && !cell.number) csv.refuse_cell(square.rows[i].line, cell, square.columns[j]);
      matrix[a][b] = cell.number.value_or(1);
    }
  }
  return matrix;
}

/// Mirrored entries, or a correlation's diagonal, that are off by one in the last digit shown.
void mend_last_digits(DataRead& read, bool unit_diagonal) {
  Matrix& matrix = read.values;
  const double slack = 1.5 * last_decimal_of(matrix);
  bool is_mended = false;
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      const double other = i == j && unit_diagonal ? 1 : matrix[j][i];
      if (matrix[i][j] == other || std::abs(matrix[i][j] - other) > slack) continue;
      matrix[i][j] = matrix[j][i] = i == j ? 1 : (matrix[i][j] + other) / 2;
      is_mended = true;
    }
  }
  if (is_mended)
    read.notes.push_back(read.how.file +
                         ": rounding has left the diagonal or the symmetry off by one in the last "
                         "digit; it was mended");
}

}  // namespace

DataRead parse_matrix(std::string_view text, const std::string& file_name, Names names,
                      MatrixKind kind, const CsvKeys& keys) {
  const bool unit_diagonal = kind == MatrixKind::correlation;
  DataRead read{{}, {.file = file_name, .key = unit_diagonal ? "correlation" : "covariance"}, {}};
  // The numbers of lines are those of the file as it stands.
  const std::string plain = with_plain_signs(text);
  const Csv csv(keys.lines.empty() ? as_plain_rows(plain, file_name) : plain, file_name, keys,
                names);
  Square square = square_in(csv, names, unit_diagonal);
  if (names.empty()) names.resize(square.rows.size());
  if (names.size() > kMaxRandomRows) {
    throw InputError(fmt::format("{}: the matrix has {} rows; the limit is {}", file_name,
                                 names.size(), kMaxRandomRows));
  }
  const Places places = places_in(square, csv, names);
  read_numerals(square.rows, csv);
  read.values = entries_of(square, places, unit_diagonal, csv);
  mend_last_digits(read, unit_diagonal);

  Places lines_used;
  for (std::size_t i = 0; i < names.size(); ++i) {
    read.how.columns.push_back(square.columns[places[i]]);
    read.how.columns.back().name = names[i];
    lines_used.push_back(square.rows[places[i]].line);
  }
  for (const Record& record : csv.records) {
    if (std::ranges::find(lines_used, record.line) != lines_used.end()) {
      ++read.how.rows_used;
    } else if (!record.is_comment && record.line != square.line_of_labels) {
      read.how.lines_left_out.push_back(record.line);
    }
  }
  return read;
}

DataRead read_matrix_file(const std::filesystem::path& path, const Names& names, MatrixKind kind,
                          const std::string& encoding) {
  return parse_matrix(read_text(path, encoding), path.string(), names, kind);
}

}  // namespace deak72::modern
