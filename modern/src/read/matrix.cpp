// A symmetric matrix from a CSV file.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "normal/covariance.hpp"
#include "read/printed.hpp"
#include "read/sheet.hpp"

namespace deak72::modern {
namespace {

std::vector<std::size_t> in_order(std::size_t count) {
  std::vector<std::size_t> places(count);
  std::iota(places.begin(), places.end(), 0);
  return places;
}

bool has_entry(const Record& record, std::size_t column) {
  return !cell_at(record.cells, column).is_empty();
}

/// A triangle of correlations may leave out the ones on its diagonal, and so a row.
void restore_short_triangle(Sheet& sheet, std::size_t n) {
  std::vector<Record>& records = sheet.records;
  if (records.size() + 1 != n ||
      (n > 2 && records.front().cells.size() == records.back().cells.size() &&
       has_entry(records.back(), 0)))
    return;
  const bool lower = records.front().cells.size() == 1;
  if (lower && records.front().cells[0].number == 1.0) return;
  if (!lower && has_entry(records.front(), 0)) {
    if (records.front().cells.size() + 1 != n) return;
    for (Record& record : records) record.cells.insert(record.cells.begin(), Cell());
  }
  records.insert(lower ? records.begin() : records.end(), {records.front().line, {}});
  sheet.row_labels.clear();
}

/// Where spaces separate, an upper triangle loses the empty cells to its left.
void align_upper_triangle(std::vector<Record>& records) {
  const std::size_t n = records.size();
  const auto is_short_by_its_place = [&](std::size_t i) {
    return records[i].cells.size() + i == n || (i + 1 == n && records[i].cells.empty());
  };
  const std::vector<std::size_t> rows = in_order(n);
  if (!std::all_of(rows.begin(), rows.end(), is_short_by_its_place)) return;
  for (const std::size_t i : rows) records[i].cells.insert(records[i].cells.begin(), i, Cell());
}

/// Columns that no row is labelled for hold remarks or the like. Where rows have no labels, so do
/// the columns of a sheet that is too wide, if they have no number in them.
void drop_other_columns(Sheet& sheet) {
  const auto& rows = sheet.row_labels;
  auto& columns = sheet.column_labels;
  const auto is_in = [](const std::vector<std::string>& labels, const std::string& label) {
    return std::find(labels.begin(), labels.end(), label) != labels.end();
  };
  if (!std::all_of(rows.begin(), rows.end(),
                   [&](const auto& label) { return is_in(columns, label); }))
    return;
  const auto has_number = [&](std::size_t j) {
    return std::ranges::any_of(sheet.records, [j](const Record& record) {
      return j < record.cells.size() && record.cells[j].number;
    });
  };
  if (rows.empty() && sheet.width() <= sheet.records.size()) return;
  for (std::size_t j = columns.size(); j-- > 0;) {
    if (rows.empty() ? columns.size() <= sheet.records.size() || has_number(j)
                     : is_in(rows, columns[j]))
      continue;
    columns.erase(columns.begin() + static_cast<long>(j));
    if (j < sheet.column_numbers.size())
      sheet.column_numbers.erase(sheet.column_numbers.begin() + static_cast<long>(j));
    for (Record& record : sheet.records) {
      if (j < record.cells.size()) record.cells.erase(record.cells.begin() + static_cast<long>(j));
    }
  }
}

/// Empties whatever stands for an entry that is left out: a mark, NA, or a word among the numbers
/// that is no label.
void clear_fillers(std::vector<Record>& records) {
  std::set<std::string> labels;
  std::set<std::string> fillers;
  for (const Record& record : records) {
    const bool has_numbers = numbers_in(record) > 0;
    for (std::size_t j = 0; j < record.cells.size() && !record.is_comment; ++j) {
      const Cell& cell = record.cells[j];
      if (has_digit(cell.text)) continue;
      if (!has_numbers && &record != &records.back() && fillers.empty() && j > 0 &&
          cell.text != record.cells[j - 1].text)
        labels.insert(cell.text);
      if (!has_numbers && j == 0) labels.insert(cell.text);
      const bool is_mark = std::ranges::all_of(
          cell.text, [](char c) { return std::ispunct(static_cast<unsigned char>(c)) != 0; });
      const bool is_among_numbers = has_numbers && j > 0 && !labels.contains(cell.text);
      if (!cell.is_empty() &&
          (is_mark || is_among_numbers || (has_numbers && j > 0 && is_missing_value(cell))))
        fillers.insert(cell.text);
    }
  }
  for (Record& record : records) {
    for (Cell& cell : record.cells) {
      if (fillers.contains(cell.text)) cell = {};
    }
    while (!record.cells.empty() && record.cells.back().is_empty()) record.cells.pop_back();
  }
  std::erase_if(records, [](const Record& record) { return record.cells.empty(); });
}

/// Whether they could be names: several, whole, and all different.
bool could_be_labels(const std::vector<Cell*>& cells) {
  std::set<std::string> texts;
  for (const Cell* cell : cells) {
    if (!cell->number || !has_only_digits(cell->text)) return false;
    texts.insert(cell->text);
  }
  return texts.size() == cells.size() && texts.size() > 1;
}

/// Names that are numbers show by making the matrix too long or too wide. They become text.
void mark_numbers_as_labels(std::vector<Record>& records) {
  std::vector<Record*> rows;
  for (Record& record : records) {
    if (!record.is_comment && numbers_in(record) > 0 && !names_a_summary(record.cells[0].text))
      rows.push_back(&record);
  }
  if (rows.size() < 2) return;
  const auto mark = [](const std::vector<Cell*>& cells) {
    for (Cell* cell : cells) cell->number.reset();
  };
  std::vector<Cell*> header;
  for (Cell& cell : rows[0]->cells) {
    if (cell.number || &cell != rows[0]->cells.data()) header.push_back(&cell);
  }
  const bool has_header = could_be_labels(header) && rows.size() > header.size();
  if (has_header) {
    mark(header);
    rows.erase(rows.begin());
  }
  std::vector<Cell*> first_column;
  std::size_t widest = 0;
  for (Record* row : rows) {
    first_column.push_back(row->cells.data());
    widest = std::max(widest, numbers_in(*row));
  }
  const auto is_in_header = [&](const Cell* cell) {
    return std::ranges::any_of(header,
                               [&](const Cell* label) { return label->text == cell->text; });
  };
  if (could_be_labels(first_column) &&
      (widest == rows.size() + 1 ||
       (has_header && std::ranges::all_of(first_column, is_in_header))))
    mark(first_column);
}

void refuse_ellipsis(const std::vector<Record>& records, const std::string& file_name) {
  for (const Record& record : records) {
    const auto is_ellipsis = [](const Cell& cell) { return cell.text == "..."; };
    if (!record.is_comment && numbers_in(record) == 0 && record.cells.size() > 2 &&
        is_ellipsis(record.cells[record.cells.size() / 2]) && !is_ellipsis(record.cells.back()))
      refuse_at(
          file_name, record.line,
          "'...' stands for columns that were not printed. Save the whole matrix, as to_csv does");
  }
}

/// For each name, its column and its row.
struct Places {
  std::vector<std::size_t> columns;
  std::vector<std::size_t> row_of;  ///< For each column.
  bool is_by_name = false;
};

Places places_of(Sheet& sheet, const Names& names, Notes& notes) {
  const std::size_t size = sheet.records.size();
  const LabelMatch rows_by_columns(sheet.row_labels, sheet.column_labels);
  const bool rows_are_labelled_alike =
      sheet.column_labels.size() == size && rows_by_columns.is_whole();
  Places places{in_order(names.size()), in_order(size)};
  for (std::size_t j = 0; j < size && rows_are_labelled_alike; ++j)
    places.row_of[j] = rows_by_columns.places[j].value_or(j);
  const bool rows_name_more =
      !rows_are_labelled_alike &&
      LabelMatch(sheet.row_labels, names).count() > LabelMatch(sheet.column_labels, names).count();
  if (sheet.column_labels.size() != size || rows_name_more) sheet.column_labels = sheet.row_labels;
  if (const auto by_name = match_labels(sheet.column_labels, names, sheet.file_name, notes)) {
    places.columns = *by_name;
    places.is_by_name = true;
  } else if (size != names.size()) {
    throw InputError(fmt::format("{}: sizes differ: the matrix has {} rows, but {} are needed",
                                 sheet.file_name, size, names.size()));
  }
  return places;
}

Matrix entries_of(const Sheet& sheet, const Places& places, bool unit_diagonal) {
  // Only a whole triangle may be left out, or be all 0: one empty cell is more likely a slip.
  enum Part { kBelow, kDiagonal, kAbove };
  const auto part_of = [](std::size_t i, std::size_t j) {
    return j < i ? kBelow : j == i ? kDiagonal : kAbove;
  };
  std::array<bool, 3> has_numbers{};
  std::array<bool, 3> has_size{};
  for (std::size_t i = 0; i < sheet.records.size(); ++i) {
    const std::vector<Cell>& cells = sheet.records[places.row_of[i]].cells;
    for (std::size_t j = 0; j < cells.size(); ++j) {
      if (has_digit(cells[j].text)) has_numbers[part_of(i, j)] = true;
      if (has_digit(cells[j].text) && cells[j].number != 0.0) has_size[part_of(i, j)] = true;
    }
  }
  const auto is_left_out = [&](Part part, Part other) {
    return !has_numbers[part] || (!has_size[part] && has_size[other]);
  };
  const std::size_t n = places.columns.size();
  Matrix matrix(n, Vector(n));
  for (std::size_t a = 0; a < n; ++a) {
    for (std::size_t b = 0; b < n; ++b) {
      std::size_t i = places.columns[a];
      std::size_t j = places.columns[b];
      if (is_left_out(part_of(i, j), part_of(j, i))) std::swap(i, j);
      const Record& record = sheet.records[places.row_of[i]];
      const bool is_one =
          i == j && unit_diagonal && (!has_entry(record, j) || !has_numbers[kDiagonal]);
      matrix[a][b] = is_one ? 1 : sheet.number_at(record, j);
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
                      MatrixKind kind) {
  const bool unit_diagonal = kind == MatrixKind::correlation;
  DataRead read{{}, {.file = file_name, .key = unit_diagonal ? "correlation" : "covariance"}, {}};
  std::vector<Record> records = split_csv(as_plain_rows(with_plain_signs(text), file_name),
                                          file_name, names.size(), read.notes);
  refuse_ellipsis(records, file_name);
  clear_fillers(records);
  mark_numbers_as_labels(records);
  Sheet sheet = sheet_of(std::move(records), file_name, names, read.notes);
  if (names.empty() && sheet.records.size() > kMaxRandomRows)
    throw InputError(fmt::format("{}: the matrix has {} rows; the limit is {}", file_name,
                                 sheet.records.size(), kMaxRandomRows));
  if (names.empty()) names.resize(sheet.records.size());
  read.how.rows_used = std::min(sheet.records.size(), names.size());
  if (unit_diagonal) restore_short_triangle(sheet, names.size());
  drop_other_columns(sheet);
  align_upper_triangle(sheet.records);
  const std::size_t size = sheet.records.size();
  if (sheet.width() > size || sheet.width() + 1 < size) {
    throw InputError(
        fmt::format("{}: the matrix is not square: it has {} rows and {} columns, and "
                    "{} of each are needed",
                    file_name, size, sheet.width(), names.size()));
  }
  const Places places = places_of(sheet, names, read.notes);
  read.values = entries_of(sheet, places, unit_diagonal);
  mend_last_digits(read, unit_diagonal);

  for (std::size_t i = 0; i < names.size(); ++i)
    read.how.columns.push_back(sheet.paired(names[i], places.columns[i]));
  read.how.lines_left_out = sheet.lines_left_out;
  for (std::size_t j = 0; j < size; ++j) {
    if (std::ranges::find(places.columns, j) == places.columns.end())
      read.how.lines_left_out.push_back(sheet.records[places.row_of[j]].line);
  }
  std::ranges::sort(read.how.lines_left_out);
  if (!places.is_by_name) note_pairs_by_order(read.how, read.notes);
  return read;
}

DataRead read_matrix_file(const std::filesystem::path& path, const Names& names, MatrixKind kind,
                          const std::string& encoding) {
  return parse_matrix(read_text(path, encoding), path.string(), names, kind);
}

}  // namespace deak72::modern
