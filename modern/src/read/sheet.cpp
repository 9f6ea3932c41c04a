#include "read/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "read/numerals.hpp"

namespace deak72::modern {
namespace {

std::size_t values_in(const Record& record) {
  return std::count_if(record.cells.begin(), record.cells.end(),
                       [](const Cell& cell) { return cell.number || is_missing_value(cell); });
}

std::size_t filled_cells(const Record& record) {
  return std::count_if(record.cells.begin(), record.cells.end(),
                       [](const Cell& cell) { return !cell.is_empty(); });
}

/// A table need not start in the first column, and may have empty ones within it. Returns the
/// numbers of those that are left.
std::vector<std::size_t> drop_empty_columns(std::vector<Record>& records) {
  std::vector<bool> used;
  for (const Record& record : records) {
    used.resize(std::max(used.size(), record.cells.size()));
    for (std::size_t j = 0; j < record.cells.size(); ++j) {
      if (!record.cells[j].is_empty()) used[j] = true;
    }
  }
  for (Record& record : records) {
    std::size_t j = 0;
    std::erase_if(record.cells, [&](const Cell&) { return !used[j++]; });
  }
  std::vector<std::size_t> numbers;
  for (std::size_t j = 0; j < used.size(); ++j) {
    if (used[j]) numbers.push_back(j + 1);
  }
  return numbers;
}

/// Whether a record starts with one of the labels that follow the header's corner.
bool is_named_in(const Record& record, const Record& header) {
  return is_text(record.cells[0]) &&
         std::any_of(header.cells.begin() + 1, header.cells.end(),
                     [&](const Cell& cell) { return cell.text == record.cells[0].text; });
}

/// A line of text alone, or a row of totals or the like.
bool is_footer(const Record& record) {
  if (!is_text(record.cells[0])) return false;
  const std::string& label = record.cells[0].text;
  return names_a_summary(label) ||
         (numbers_in(record) == 0 && label.find_first_of(" :") != std::string::npos);
}

/// A matrix's row labels may be in any column. This moves them to the first.
void bring_labels_forward(std::vector<Record>& records, std::vector<std::size_t>& column_numbers) {
  const std::vector<Cell>& header = records[0].cells;
  for (std::size_t j = 1; j < records.back().cells.size() && records.size() <= header.size() + 1;
       ++j) {
    const auto has_label = [&](const Record& record) {
      return j < record.cells.size() && is_text(record.cells[j]) &&
             std::any_of(header.begin(), header.end(),
                         [&](const Cell& cell) { return cell.text == record.cells[j].text; });
    };
    if (records.size() < 2 || !std::all_of(records.begin() + 1, records.end(), has_label)) continue;
    for (Record& record : records) {
      record.cells.resize(std::max(record.cells.size(), j + 1));
      const auto place = record.cells.begin() + static_cast<long>(j);
      std::rotate(record.cells.begin(), place, place + 1);
      while (record.cells.back().is_empty()) record.cells.pop_back();
    }
    const auto moved = column_numbers.begin() + static_cast<long>(j);
    std::rotate(column_numbers.begin(), moved, moved + 1);
    return;
  }
}

/// The first record of numbers. A title may have a number in it, such as a year.
std::size_t first_of_body(const std::vector<Record>& records, std::size_t from) {
  std::size_t first = from;
  for (std::size_t i = from; i < records.size(); ++i) {
    const Record& record = records[i];
    const std::size_t values = values_in(record);
    if (i > 0 && is_named_in(record, records[i - 1]) && filled_cells(records[i - 1]) > 1) break;
    if (record.is_comment || values == 0) {
      first = i + 1;
      continue;
    }
    const auto texts = std::count_if(record.cells.begin(), record.cells.end(), is_text);
    const bool below_labels =
        i > 0 && filled_cells(records[i - 1]) > 1 && values_in(records[i - 1]) == 0;
    if (texts == 0 || values > 1 || i > first + 1 || below_labels) break;
    // 1O is more likely a mistyped number than a title.
    if (record.cells[0].text.find_first_of("0123456789") < 2) break;
    const bool before_other_shape =
        i + 1 < records.size() && is_text(record.cells[0]) && !is_text(records[i + 1].cells[0]);
    if (texts > 1 || before_other_shape) first = i + 1;
  }
  return first;
}

/// Whether a record is like those below it: they are whole, and reach above and below each cell.
bool is_like_the_rest(const std::vector<Record>& records, std::size_t at) {
  for (std::size_t j = 0; j < records[at].cells.size(); ++j) {
    const std::optional<double> own = records[at].cells[j].number;
    bool reaches_below = false;
    bool reaches_above = false;
    for (std::size_t i = at + 1; i < records.size(); ++i) {
      const Cell& cell = cell_at(records[i].cells, j);
      if (!own || !cell.number || cell.text.find_first_of(".,") != std::string::npos) return false;
      reaches_below = reaches_below || *cell.number <= *own + 1;
      reaches_above = reaches_above || *cell.number >= *own - 1;
    }
    if (!reaches_below || !reaches_above) return false;
  }
  return true;
}

Names texts_of(const Record& record) {
  Names texts;
  texts.reserve(record.cells.size());
  for (const Cell& cell : record.cells) texts.push_back(cell.text);
  return texts;
}

/// "1000 EUR" or "95%" over numbers that have no such sign.
bool has_signs_for_labels(const Record& record, const Record& next) {
  const auto has_sign = [](const Cell& cell) { return cell.number && has_unit_sign(cell.text); };
  const auto is_label = [&](const Cell& cell) {
    return !cell.number ||
           (has_sign(cell) && (cell.text.ends_with('%') || cell.text == record.cells.back().text));
  };
  return std::ranges::all_of(record.cells, is_label) && std::ranges::none_of(next.cells, has_sign);
}

/// A line of numbers that are names, such as those of gauges: the model has them as names, or the
/// line starts with a word or a corner where those below it start with a date or a count.
bool has_numbers_for_labels(const std::vector<Record>& records, std::size_t at,
                            const Names& names) {
  const Record& record = records[at];
  if (at + 2 >= records.size()) return false;
  if (has_signs_for_labels(record, records[at + 1])) return true;
  const LabelMatch match(texts_of(record), names);
  const auto is_number = [&](const auto& place) {
    return record.cells[place.value()].number.has_value();
  };
  if (match.is_whole() && std::ranges::all_of(match.places, is_number)) return true;

  const auto starts_with_digits = [&](std::size_t i) {
    return has_digit(records[i].cells[0].text);
  };
  const auto is_whole = [](const Cell& cell) { return has_only_digits(cell.text); };
  const bool has_corner = is_text(record.cells[0]) ||
                          (record.cells[0].is_empty() && record.cells.size() > names.size());
  return has_corner && record.cells.size() > std::max<std::size_t>(names.size(), 1) &&
         !starts_with_digits(at) && starts_with_digits(at + 1) && starts_with_digits(at + 2) &&
         !names_a_summary(record.cells[0].text) &&
         std::all_of(record.cells.begin() + 1, record.cells.end(), is_whole);
}

struct Head {
  std::size_t end;  ///< The first record of the body.
  std::optional<std::size_t> labels;
};

/// Of the full lines above the numbers, the one that has the most of the names. Without any, it is
/// the one with the most different cells, which units have not. The lowest wins a tie.
std::optional<std::size_t> line_of_labels(const std::vector<Record>& records, std::size_t first,
                                          const Names& names) {
  constexpr std::size_t kMostLines = 100;
  std::optional<std::size_t> best;
  std::pair<std::size_t, std::size_t> most;
  for (std::size_t i = first; i-- > first - std::min(first, kMostLines);) {
    const Names texts = texts_of(records[i]);
    const bool is_prose = texts.size() > records[first].cells.size() + 1;
    const LabelMatch match(texts, names);
    if (filled_cells(records[i]) < names.size() ||
        (best && is_prose && !(match.is_whole() && texts.size() == records[*best].cells.size())))
      continue;
    const std::size_t variety =
        records[i].is_comment ? 0 : std::set(texts.begin(), texts.end()).size();
    const std::pair merit{match.count(), variety};
    if (best && merit <= most) continue;
    best = i;
    most = merit;
  }
  return best;
}

Head head_of(const std::vector<Record>& records, const Names& names) {
  std::size_t first = first_of_body(records, 0);
  if (first == records.size()) return {first, {}};
  // The names may stand below a preamble that has numbers in it.
  constexpr std::size_t kLongestPreamble = 100;
  for (std::size_t i = 0; i + 1 < std::min(records.size(), first + kLongestPreamble); ++i) {
    if (numbers_in(records[i]) > 0 || records[i].cells.size() < names.size()) continue;
    const LabelMatch match(texts_of(records[i]), names);
    if (!match.is_whole() || match.farthest == Nearness::in_part) continue;
    const std::size_t below = first_of_body(records, i + 1);
    if (i > first && below < records.size()) first = below;
    break;
  }
  const bool labels_above = first > 0 && filled_cells(records[first - 1]) >= names.size() &&
                            !records[first - 1].is_comment;
  if (!labels_above && numbers_the_columns(records[first]) && !is_like_the_rest(records, first))
    return {first + 1, first};
  if (has_numbers_for_labels(records, first, names)) first = first_of_body(records, first + 1);
  if (first == records.size()) return {first, {}};
  return {first, line_of_labels(records, first, names)};
}

/// Whether a record between two others labels the columns below it. A row of words for gaps, such
/// as "Ice, Ice", does not: it repeats itself, or has a row's name, or is short and follows the
/// data.
bool is_new_header(const Record& above, const Record& record, const Record& below) {
  if (record.is_comment || values_in(record) > 0) return false;
  const Names texts = texts_of(record);
  const bool stands_apart = record.line > above.line + 1 || values_in(above) == 0;
  const bool has_row_name = has_digit(texts[0]) || (!stands_apart && is_text(above.cells[0]) &&
                                                    !has_digit(above.cells[0].text));
  return !has_row_name && texts.size() == below.cells.size() &&
         std::set(texts.begin(), texts.end()).size() == texts.size() &&
         filled_cells(record) >= (stands_apart ? 2 : 3);
}

/// One past the last record of the table that starts at `first`. A second header ends it.
std::size_t end_of_table(const std::vector<Record>& records, std::size_t first, bool has_header,
                         const std::string& file_name, Notes& notes) {
  const auto is_row = [](const Record& record) {
    return !record.is_comment && numbers_in(record) > 0;
  };
  const auto repeats_header = [&](const Record& record) {
    return has_header &&
           std::ranges::equal(record.cells, records[first].cells, {}, &Cell::text, &Cell::text) &&
           !numbers_the_columns(record);
  };
  std::size_t rows = 0;
  std::size_t end = first;  // One past the last row so far.
  auto below = records.begin();
  for (std::size_t i = first + (has_header ? 1 : 0); i < records.size(); ++i) {
    below = std::find_if(std::max(below, records.begin() + static_cast<long>(i) + 1), records.end(),
                         is_row);
    if (below == records.end()) break;
    if (rows > 1 &&
        (repeats_header(records[i]) || is_new_header(records[i - 1], records[i], *below))) {
      notes.push_back(
          fmt::format("{}, line {}: a second header ends the table, and the rows below it are left "
                      "out. If they "
                      "belong to the table, delete that line",
                      file_name, records[i].line));
      return end;
    }
    if (!is_row(records[i])) continue;
    ++rows;
    end = i + 1;
  }
  return records.size();
}

}  // namespace

bool numbers_the_columns(const Record& record) {
  const std::size_t corner = record.cells[0].is_empty() ? 1 : 0;
  const double start = corner == 1 ? record.cells[1].number.value_or(0.5) : 0;
  for (std::size_t j = corner; j < record.cells.size(); ++j) {
    if (record.cells[j].text != fmt::format("{:.0f}", start + static_cast<double>(j - corner)))
      return false;
  }
  return record.cells.size() > corner + 1;
}

bool is_missing_value(const Cell& cell) {
  const std::string text = lower_case(cell.text);
  return text == "na" || text == "nan" || text == "n/a" || text == "#n/a" || text == "null" ||
         text == "inf" || text == "-inf" || is_spreadsheet_error(cell.text);
}

bool is_text(const Cell& cell) {
  return !cell.is_empty() && !cell.number && !is_missing_value(cell);
}

std::size_t numbers_in(const Record& record) {
  return std::ranges::count_if(record.cells,
                               [](const Cell& cell) { return cell.number.has_value(); });
}

bool names_a_summary(std::string_view label) {
  const std::string word = lower_case(label.substr(0, label.find_first_of(" :.(")));
  constexpr std::array kSummaries{"total", "totals",  "grand",   "sum",      "subtotal",
                                  "mean",  "average", "avg",     "median",   "sd",
                                  "std",   "stdev",   "stddev",  "variance", "min",
                                  "max",   "minimum", "maximum", "count",    "összesen"};
  return std::ranges::find(kSummaries, word) != kSummaries.end();
}

double Sheet::number_at(const Record& record, std::size_t column) const {
  const Cell& cell = cell_at(record.cells, column);
  if (cell.number) return *cell.number;
  refuse_at(file_name, record.line,
            cell.is_empty() ? fmt::format("the value in column {} is missing", column_name(column))
                            : fmt::format("{} in column {} is not a number", in_quotes(cell.text),
                                          column_name(column)));
}

std::string Sheet::column_name(std::size_t column) const {
  const DataFile::Column found = paired("", column);
  return found.label.empty() ? std::to_string(found.number) : in_quotes(found.label);
}

DataFile::Column Sheet::paired(const std::string& name, std::size_t column) const {
  return {name, column < column_labels.size() ? column_labels[column] : "",
          column < column_numbers.size() ? column_numbers[column] : column + 1};
}

std::size_t Sheet::width() const {
  std::size_t most = 0;
  for (const Record& record : records) most = std::max(most, record.cells.size());
  return most;
}

Sheet sheet_of(std::vector<Record> records, const std::string& file_name, const Names& names,
               Notes& notes) {
  Sheet sheet{.file_name = file_name};
  const std::size_t columns = names.size();
  auto [first, header] = head_of(records, names);
  if (first == records.size()) throw InputError(file_name + ": there are no numbers in it");
  if (header) {
    std::swap(records[*header], records[--first]);
    records[first].is_comment = false;
  }
  const std::size_t end = end_of_table(records, first, header.has_value(), file_name, notes);
  for (std::size_t i = 0; i < records.size(); ++i) {
    const Record& record = records[i];
    if (record.is_comment ? record.cells.size() >= columns : i < first || i >= end)
      sheet.lines_left_out.push_back(record.line);
  }
  records.resize(end);
  records.erase(records.begin(), records.begin() + static_cast<long>(first));
  std::erase_if(records, [](const Record& record) { return record.is_comment; });
  while (records.size() > 2 && is_footer(records.back()) &&
         !is_named_in(records.back(), records[0]) && (header || records.size() > columns)) {
    sheet.lines_left_out.push_back(records.back().line);
    records.pop_back();
  }
  sheet.column_numbers = drop_empty_columns(records);
  if (header) bring_labels_forward(records, sheet.column_numbers);

  Names& labels = sheet.column_labels;
  if (header) {
    labels = texts_of(records.front());
    records.erase(records.begin());
  }
  if (records.empty()) throw InputError(file_name + ": there are no numbers in it");
  const auto texts = std::count_if(records.begin(), records.end(),
                                   [](const Record& record) { return is_text(record.cells[0]); });
  const bool starts_with_text = 2 * texts > static_cast<long>(records.size());
  sheet.records = std::move(records);
  const bool no_corner = header && labels.size() + 1 == sheet.width() && sheet.width() > columns;
  if (starts_with_text || no_corner || (header && labels[0].empty())) {
    if (header && labels.size() >= sheet.width()) labels.erase(labels.begin());
    sheet.column_numbers.erase(sheet.column_numbers.begin());
    for (Record& record : sheet.records) {
      sheet.row_labels.push_back(record.cells[0].text);
      record.cells.erase(record.cells.begin());
    }
  }
  return sheet;
}

}  // namespace deak72::modern
