// A symmetric matrix, or samples, from a sheet.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "read/sheet.hpp"

namespace deak72::modern {
namespace {

std::vector<std::size_t> in_order(std::size_t count, std::size_t first = 0) {
  std::vector<std::size_t> places(count);
  std::iota(places.begin(), places.end(), first);
  return places;
}

bool has_entry(const Record& record, std::size_t column) {
  return column < record.cells.size() && !record.cells[column].is_empty() &&
         record.cells[column].text != "-";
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
    for (Record& record : sheet.records) {
      if (j < record.cells.size()) record.cells.erase(record.cells.begin() + static_cast<long>(j));
    }
  }
}

bool ends_with_totals(const Matrix& samples) {
  bool any_size = false;
  for (std::size_t j = 0; j < samples.back().size(); ++j) {
    double sum = 0;
    for (std::size_t k = 0; k + 1 < samples.size(); ++k) sum += samples[k][j];
    if (std::abs(sum - samples.back()[j]) > 1e-9 * std::abs(sum)) return false;
    any_size = any_size || sum != 0;
  }
  // Among a very few numbers it could be chance.
  return any_size && samples.size() > 2 && samples.size() * samples[0].size() > 8;
}

/// Years, or a count of the observations.
bool first_column_counts(const Sheet& sheet) {
  double expected = sheet.number_at(sheet.records[0], 0);
  return std::all_of(sheet.records.begin(), sheet.records.end(), [&](const Record& record) {
    return !record.cells.empty() && record.cells[0].number == expected++;
  });
}

}  // namespace

Matrix matrix_of(Sheet sheet, const std::vector<std::string>& names, MatrixKind kind) {
  const std::size_t n = names.size();
  const bool unit_diagonal = kind == MatrixKind::correlation;
  if (unit_diagonal) restore_short_triangle(sheet, n);
  drop_other_columns(sheet);
  align_upper_triangle(sheet.records);
  const std::size_t size = sheet.records.size();
  if (sheet.width() > size || sheet.width() + 1 < size) {
    throw InputError(
        fmt::format("{}: the matrix is not square: it has {} rows and {} columns, and "
                    "{} of each are needed",
                    sheet.file_name, size, sheet.width(), n));
  }
  if (sheet.column_labels.size() != size) sheet.column_labels = sheet.row_labels;
  const auto by_name = match_labels(sheet.column_labels, names, sheet.file_name);
  if (!by_name && size != n) {
    throw InputError(fmt::format("{}: sizes differ: the matrix has {} rows, but {} are needed",
                                 sheet.file_name, size, n));
  }
  const std::vector<std::size_t> columns = by_name.value_or(in_order(n));
  const bool same_labels = sheet.row_labels.size() == sheet.column_labels.size() &&
                           std::is_permutation(sheet.row_labels.begin(), sheet.row_labels.end(),
                                               sheet.column_labels.begin());
  const std::vector<std::size_t> row_of =
      same_labels && sheet.row_labels != sheet.column_labels
          ? match_labels(sheet.row_labels, sheet.column_labels, sheet.file_name)
                .value_or(in_order(size))
          : in_order(size);

  // Only a whole triangle may be left out: one empty cell is more likely a slip.
  bool above = false;
  bool below = false;
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < sheet.records[row_of[i]].cells.size(); ++j) {
      if (i != j && has_entry(sheet.records[row_of[i]], j)) (j > i ? above : below) = true;
    }
  }
  Matrix matrix(n, Vector(n));
  for (std::size_t a = 0; a < n; ++a) {
    for (std::size_t b = 0; b < n; ++b) {
      std::size_t i = columns[a];
      std::size_t j = columns[b];
      if (j > i ? !above : !below) std::swap(i, j);
      const Record& record = sheet.records[row_of[i]];
      matrix[a][b] =
          i == j && unit_diagonal && !has_entry(record, j) ? 1 : sheet.number_at(record, j);
    }
  }
  return matrix;
}

Matrix samples_of(const Sheet& sheet, const std::vector<std::string>& names) {
  const std::size_t n = names.size();
  const std::size_t width = sheet.width();
  auto columns = match_labels(sheet.column_labels, names, sheet.file_name);
  if (columns && width > sheet.column_labels.size()) {
    throw InputError(fmt::format("{}: it has {} labels, but a line with {} values", sheet.file_name,
                                 sheet.column_labels.size(), width));
  }
  if (!columns && width == n) columns = in_order(n);
  if (!columns && width == n + 1 && sheet.records.size() > 2 && first_column_counts(sheet)) {
    columns = in_order(n, 1);
  }
  if (!columns) {
    throw InputError(
        fmt::format("{}: it has {} columns of samples, but there are {} chance rows or random "
                    "quantities. To pick some, label the columns with their names",
                    sheet.file_name, width, n));
  }
  Matrix samples;
  for (const Record& record : sheet.records) {
    Vector& sample = samples.emplace_back();
    for (const std::size_t column : *columns) sample.push_back(sheet.number_at(record, column));
  }
  if (ends_with_totals(samples)) {
    refuse_at(sheet.file_name, sheet.records.back().line,
              "this row is the sum of the others, not a sample; remove it");
  }
  return samples;
}

Matrix read_matrix(const std::filesystem::path& path, const std::vector<std::string>& names,
                   MatrixKind kind) {
  const Sheet sheet = parse_sheet(read_text(path), path.string(), names.size());
  if (sheet.records.size() > kMaxRandomRows && names.empty())
    throw InputError(fmt::format("{}: the matrix has {} rows; the limit is {}", path.string(),
                                 sheet.records.size(), kMaxRandomRows));
  return matrix_of(sheet, names.empty() ? std::vector<std::string>(sheet.records.size()) : names,
                   kind);
}

Matrix read_samples(const std::filesystem::path& path, const std::vector<std::string>& names) {
  return samples_of(parse_sheet(read_text(path), path.string(), names.size()), names);
}

}  // namespace deak72::modern
