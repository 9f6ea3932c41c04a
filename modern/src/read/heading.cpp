// The columns of samples.
#include <algorithm>
#include <array>

#include "read/table.hpp"

namespace deak72::modern {
namespace {

/// Whether the first cells of these records go up by one, as years do.
bool counts_up(const Csv& csv, const Places& rows) {
  const auto breaks_the_count = [&](std::size_t above, std::size_t below) {
    const std::optional<double> number = csv.records[above][0].number;
    return !number || csv.records[below][0].number != *number + 1;
  };
  return rows.size() > 1 && std::ranges::adjacent_find(rows, breaks_the_count) == rows.end();
}

/// The first records from `start` on that have enough numbers to be rows.
Places first_full_rows(const Csv& csv, std::size_t start, std::size_t numbers) {
  // Enough to outvote the titles that have numbers in them.
  constexpr std::size_t kMost = 200;
  Places rows;
  for (std::size_t i = start; i < csv.records.size() && rows.size() < kMost; ++i) {
    const Record& record = csv.records[i];
    if (!record.is_comment && csv.keys.allows(record.line) && record.numbers() >= numbers)
      rows.push_back(i);
  }
  return rows;
}

/// R and pandas may write no cell above the names of the rows. This puts one there.
void supply_corner(Csv& csv, std::size_t labels, const Places& rows) {
  Record& header = csv.records[labels];
  const auto is_one_wider = [&](std::size_t i) { return csv.records[i].width == header.width + 1; };
  if (rows.empty() || !std::ranges::all_of(rows, is_one_wider)) return;
  if (csv.records[rows[0]][0].number && !counts_up(csv, rows)) return;
  header.cells.insert(header.cells.begin(), Cell());
  ++header.width;
}

std::optional<Places> wanted_in(const Record& record, const Wanted& wanted) {
  return wanted.among(record.texts(), in_order(record.cells.size()));
}

/// The last line with the wanted labels above the first row that is under them.
std::optional<std::size_t> line_with_labels(const Csv& csv, const Wanted& wanted) {
  // Further down, a line of numbers is a row, and is not worth the time to match it.
  constexpr std::size_t kLongestPreamble = 100;
  const std::size_t count = wanted.labels().size();
  std::optional<std::size_t> found;
  Places columns;
  for (std::size_t i = 0; i + 1 < csv.records.size(); ++i) {
    const Record& record = csv.records[i];
    if (found && !record.is_comment && csv.keys.allows(record.line) &&
        record.numbers_in(columns) == count)
      break;
    const Record& next = csv.records[i + 1];
    const bool is_title = record.cells.size() == 1 && next.cells.size() > 1 && next.numbers() == 0;
    if (is_title || (i >= kLongestPreamble && record.numbers() > 0)) continue;
    if (const std::optional<Places> places = wanted_in(record, wanted)) {
      found = i;
      columns = *places;
    }
  }
  return found;
}

bool names_a_date(const std::string& label) {
  constexpr std::array kParts{"year", "month", "week",  "day", "hour",
                              "date", "time",  "index", "id"};
  return std::ranges::find(kParts, lower_case(label)) != kParts.end();
}

/// Those in which a quarter of the rows have a number.
Places columns_of_numbers(const Csv& csv, const Places& rows) {
  Places counts;
  for (const std::size_t i : rows) {
    const Record& row = csv.records[i];
    counts.resize(std::max(counts.size(), row.cells.size()));
    for (std::size_t j = 0; j < row.cells.size(); ++j) counts[j] += row[j].number ? 1 : 0;
  }
  Places columns = in_order(counts.size());
  std::erase_if(columns, [&](std::size_t j) { return 4 * counts[j] < rows.size(); });
  return columns;
}

/// For a file in which no line has the wanted labels.
Heading heading_by_order(Csv& csv, const Wanted& wanted) {
  const std::size_t count = wanted.labels().size();
  Places rows = first_full_rows(csv, 0, count);
  if (rows.empty()) rows = first_full_rows(csv, 0, 1);
  if (rows.empty()) csv.refuse_as_empty();
  Places columns = columns_of_numbers(csv, rows);
  const auto is_full = [&](std::size_t i) {
    return csv.records[i].numbers_in(columns) == columns.size();
  };
  const auto full = std::ranges::find_if(rows, is_full);
  const std::size_t first = full == rows.end() ? rows[0] : *full;
  std::optional<std::size_t> labels = labels_above(csv, first, columns, wanted.labels());
  // pandas numbers the columns that have no names.
  Names top = csv.records[rows[0]].texts();
  const bool has_corner = top[0].empty();
  if (has_corner) top.erase(top.begin());
  if (!labels && rows.size() > 1 && top.size() > 1 && only_count(top) &&
      (has_corner || !has_only_digits(csv.records[rows[1]].cells.back().text)))
    labels = rows[0];
  std::erase_if(rows, [&](std::size_t i) { return i < first || i == labels; });
  if (labels) supply_corner(csv, *labels, rows);

  const Record header = labels ? csv.records[*labels] : Record();
  if (csv.keys.columns.empty()) {
    const bool has_spare = columns.size() > count;
    std::erase_if(columns, [&](std::size_t j) {
      return names_a_date(header[j].text) || (j == 0 && has_spare && counts_up(csv, rows));
    });
  }
  Names texts;
  for (const std::size_t j : columns) texts.push_back(header[j].text);
  // Where blanks separate, the words of a title are cells too, but do not line up with a row's.
  const std::size_t row_width = csv.records[first].width;
  const bool has_header = labels && (csv.separator != ' ' || header.width == row_width);
  Heading heading{has_header ? labels : std::nullopt, columns,
                  has_header ? header.width : row_width};
  if (std::optional<Places> places = wanted.among(texts, columns)) {
    for (std::size_t& place : *places) place = columns[place];
    heading.columns = *places;
  } else if (!wanted.can_go_by_order(texts, columns.size())) {
    wanted.ask_for_columns(csv, csv.records[labels.value_or(first)].line, texts, columns);
  }
  return heading;
}

}  // namespace

Heading find_heading(Csv& csv, const Wanted& wanted) {
  const std::optional<std::size_t> labels =
      wanted.has_labels() ? line_with_labels(csv, wanted) : std::nullopt;
  if (!labels) return heading_by_order(csv, wanted);
  supply_corner(csv, *labels, first_full_rows(csv, *labels + 1, wanted.labels().size()));
  const Record& header = csv.records[*labels];
  return {labels, wanted_in(header, wanted).value_or(Places()), header.width};
}

}  // namespace deak72::modern
