// Samples from a CSV file.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "modern/first_few.hpp"
#include "read/numerals.hpp"
#include "read/observations.hpp"

namespace deak72::modern {
namespace {

/// What a column of a sheet holds.
struct Contents {
  void add(const Cell& cell) {
    if (is_text(cell)) ++texts;
    const std::optional<double> number =
        cell.text.starts_with('#') ? to_number(cell.text.substr(1)) : cell.number;
    if (!number) return;
    if (numbers > 0 && *number == last + 1) ++steps_of_one;
    if (numbers > 0 && *number != last) ++changes;
    last = *number;
    ++numbers;
  }

  bool is_numeric() const { return numbers > 0 && 4 * numbers > texts; }
  /// Years, or a count of the observations. A few may be missing.
  bool counts() const { return numbers > 2 && 5 * steps_of_one >= 4 * (numbers - 1); }

  std::size_t numbers = 0;
  std::size_t texts = 0;
  std::size_t steps_of_one = 0;
  std::size_t changes = 0;
  double last = 0;
};

bool names_a_date(const std::string& label) {
  constexpr std::array kParts{"year", "month", "week",  "day", "hour",
                              "date", "time",  "index", "id"};
  return std::ranges::find(kParts, lower_case(label)) != kParts.end();
}

/// Where the labels do not choose: all the columns, or else those that can be measurements.
std::vector<std::size_t> columns_by_order(const Sheet& sheet, std::size_t wanted, Notes& notes) {
  std::vector<Contents> contents(sheet.width());
  for (const Record& record : sheet.records) {
    for (std::size_t j = 0; j < record.cells.size(); ++j) contents[j].add(record.cells[j]);
  }
  std::vector<std::size_t> columns(contents.size());
  std::iota(columns.begin(), columns.end(), 0);
  const auto pass_over = [&](const auto& is_no_measurement) {
    if (columns.size() > wanted) std::erase_if(columns, is_no_measurement);
  };
  const auto is_index = [&](std::size_t j) {
    return (j == 0 && contents[j].counts()) || names_a_date(sheet.paired("", j).label);
  };
  pass_over([&](std::size_t j) { return !contents[j].is_numeric(); });
  pass_over(is_index);
  // Such as the gauge's number, on every line.
  pass_over([&](std::size_t j) { return contents[j].numbers > 2 && contents[j].changes == 0; });
  if (columns.size() != wanted) {
    const std::vector<std::string_view> labels(sheet.column_labels.begin(),
                                               sheet.column_labels.end());
    throw InputError(fmt::format(
        "{}: it has {} columns of samples{}, but there are {} chance rows or random quantities. {}",
        sheet.file_name, columns.size(), labels.empty() ? "" : ", among " + first_few(labels),
        wanted,
        columns.size() > wanted ? "To pick some, label the columns with their names"
                                : "Each needs a column of its own, and each observation a line"));
  }
  constexpr std::size_t kLongCount = 6;
  if (!columns.empty() && is_index(columns[0]) && sheet.records.size() >= kLongCount) {
    notes.push_back(
        fmt::format("{}: column {} looks like a date or a count, but is used as samples",
                    sheet.file_name, sheet.column_name(columns[0])));
  }
  return columns;
}

/// A word or a mark is a gap. A cell such as 1O or <0.5 is a value that cannot be read, and to
/// leave it out could bias the rest.
bool is_unreadable(const Cell& cell) {
  // A spreadsheet's errors, such as #DIV/0!, are gaps.
  return !cell.number && !cell.text.starts_with('#') && has_digit(cell.text);
}

void leave_out_gaps(Observations& observations, Notes& notes) {
  const Sheet& sheet = observations.sheet;
  const std::vector<bool> has_gap = observations.rows_with_gaps();
  std::optional<std::pair<std::size_t, std::size_t>> first;
  for (std::size_t j = 0; j < observations.columns.size(); ++j) {
    for (const std::size_t row : observations.rows) {
      if (!std::isnan(observations.columns[j][row])) continue;
      const Record& record = sheet.records[row];
      const bool is_text_line = observations.columns.size() > 1 && numbers_in(record) == 0;
      if (is_unreadable(observations.cell(row, j)) && !is_text_line) {
        refuse_at(sheet.file_name, record.line,
                  fmt::format("{} in column {} is not a number. Mend it, or empty the cell to have "
                              "the row left out",
                              in_quotes(observations.cell(row, j).text),
                              sheet.column_name(observations.places[j])));
      }
      first = std::min(first.value_or(std::pair{row, j}), std::pair{row, j});
    }
  }
  if (!first) return;
  std::vector<std::size_t> gaps;
  std::ranges::copy_if(observations.rows, std::back_inserter(gaps),
                       [&](std::size_t row) { return has_gap[row]; });
  std::erase_if(observations.rows, [&](std::size_t row) { return has_gap[row]; });
  const Cell& cell = observations.cell(first->first, first->second);
  const std::string column = sheet.column_name(observations.places[first->second]);
  const std::string cause =
      cell.is_empty()
          ? fmt::format("the value in column {} is missing", column)
          : fmt::format("{} in column {} stands for a missing value{}", in_quotes(cell.text),
                        column, cell.text == "-" ? "; if it is zero, write 0" : "");
  if (observations.rows.size() < 2) {
    refuse_at(sheet.file_name, sheet.records[first->first].line,
              fmt::format("{}. That leaves fewer than the two whole rows that a covariance needs",
                          cause));
  }
  observations.note(
      notes, fmt::format("{} of {} rows {} left out for a gap: {}. In the first, {}", gaps.size(),
                         gaps.size() + observations.rows.size(), gaps.size() == 1 ? "is" : "are",
                         observations.lines_of(gaps), cause));
}

void note_percent(const Observations& observations, Notes& notes) {
  for (std::size_t j = 0; j < observations.columns.size(); ++j) {
    const Cell& cell = observations.cell(observations.rows[0], j);
    if (!cell.text.ends_with('%')) continue;
    return observations.note(
        notes, fmt::format("{}, is read as {:g}", observations.describe(observations.rows[0], j),
                           cell.number.value_or(0)));
  }
}

void note_dashes(const Observations& observations, Notes& notes) {
  for (const std::size_t row : observations.rows) {
    for (std::size_t j = 0; j < observations.columns.size(); ++j) {
      if (has_digit(observations.cell(row, j).text)) continue;
      return observations.note(notes, observations.describe(row, j) +
                                          ", is read as the accounting format's 0, like any other "
                                          "such dash. For a missing value, leave the cell empty");
    }
  }
}

/// Where only some rows start with #, they may have been meant as comments.
void note_numbered_rows(const Observations& observations, Notes& notes) {
  std::vector<std::size_t> rows = observations.rows;
  const std::size_t others = std::erase_if(
      rows, [&](std::size_t row) { return !observations.label(row).starts_with('#'); });
  if (rows.empty() || others == 0) return;
  observations.note(
      notes, "a row whose name starts with # is used as a sample: " + observations.lines_of(rows) +
                 ". To make it a comment, put a space after the #");
}

}  // namespace

Observations::Observations(const Sheet& source, std::vector<std::size_t> used)
    : sheet(source),
      places(std::move(used)),
      columns(places.size(), Vector(sheet.records.size())),
      rows(sheet.records.size()) {
  std::iota(rows.begin(), rows.end(), 0);
  for (const std::size_t row : rows) {
    for (std::size_t j = 0; j < places.size(); ++j)
      columns[j][row] = cell(row, j).number.value_or(std::numeric_limits<double>::quiet_NaN());
  }
}

std::string_view Observations::label(std::size_t row) const {
  if (!sheet.row_labels.empty()) return sheet.row_labels[row];
  if (std::ranges::find(places, 0) != places.end()) return {};
  return cell_at(sheet.records[row].cells, 0).text;
}

std::string Observations::describe(std::size_t row, std::size_t column) const {
  return fmt::format("{} on line {}, in column {}", in_quotes(cell(row, column).text),
                     sheet.records[row].line, sheet.column_name(places[column]));
}

std::vector<bool> Observations::rows_with_gaps() const {
  std::vector<bool> has_gap(sheet.records.size());
  for (const Vector& column : columns) {
    for (const std::size_t row : rows) {
      if (std::isnan(column[row])) has_gap[row] = true;
    }
  }
  return has_gap;
}

std::string Observations::lines_of(const std::vector<std::size_t>& some) const {
  const auto line = [&](std::size_t i) { return std::to_string(sheet.records[some[i]].line); };
  return (some.size() == 1 ? "line " : "lines ") + first_few(some.size(), line);
}

DataRead parse_samples(std::string_view text, const std::string& file_name, const Names& names) {
  if (names.empty()) throw InputError(file_name + ": no column of it is asked for");
  DataRead read{{}, {.file = file_name, .key = "samples"}, {}};
  Notes& notes = read.notes;
  std::vector<Record> records = split_csv(text, file_name, names.size(), notes);
  read_accounting_zeros(records);
  const Sheet sheet = sheet_of(std::move(records), file_name, names, notes);
  const auto by_name = match_labels(sheet.column_labels, names, file_name, notes);
  for (const Record& record : sheet.records) {
    if (by_name && record.cells.size() > sheet.column_labels.size()) {
      refuse_at(file_name, record.line,
                fmt::format("it has {} labels, but this line has {} values. Put a number with a "
                            "comma in quotes, or label the column",
                            sheet.column_labels.size(), record.cells.size()));
    }
  }
  Observations observations(sheet,
                            by_name ? *by_name : columns_by_order(sheet, names.size(), notes));
  for (std::size_t i = 0; i < names.size(); ++i)
    read.how.columns.push_back(sheet.paired(names[i], observations.places[i]));
  if (!by_name) note_pairs_by_order(read.how, notes);
  if (sheet.column_labels.empty() && numbers_the_columns(sheet.records[0]))
    observations.note(
        notes, observations.lines_of({0}) +
                   " may number the columns, but was kept as a sample. If it is none, remove it");

  leave_out_more_header(observations, notes);
  // A summary may have been made with the codes or without them.
  Notes early_doubts;
  leave_out_summaries(observations, notes, early_doubts);
  const bool has_codes = clear_missing_codes(observations, notes);
  Notes doubts;
  if (has_codes) leave_out_summaries(observations, notes, doubts);
  std::ranges::copy(has_codes ? doubts : early_doubts, std::back_inserter(notes));
  leave_out_gaps(observations, notes);
  note_outliers(observations, notes);
  note_percent(observations, notes);
  note_dashes(observations, notes);
  note_numbered_rows(observations, notes);

  std::vector<bool> is_used(sheet.records.size());
  read.values.reserve(observations.rows.size());
  for (const std::size_t row : observations.rows) {
    is_used[row] = true;
    Vector& sample = read.values.emplace_back(names.size());
    for (std::size_t j = 0; j < names.size(); ++j) sample[j] = observations.columns[j][row];
  }
  read.how.rows_used = read.values.size();
  read.how.lines_left_out = sheet.lines_left_out;
  for (std::size_t row = 0; row < is_used.size(); ++row) {
    if (!is_used[row]) read.how.lines_left_out.push_back(sheet.records[row].line);
  }
  std::ranges::sort(read.how.lines_left_out);
  return read;
}

DataRead read_samples_file(const std::filesystem::path& path, const Names& names,
                           const std::string& encoding) {
  return parse_samples(read_text(path, encoding), path.string(), names);
}

}  // namespace deak72::modern
