#include "read/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace deak72::modern {
namespace {

bool is_missing_value(const Cell& cell) {
  const std::string text = lower_case(cell.text);
  return text == "na" || text == "nan" || text == "n/a" || text == "#n/a" || text == "null" ||
         text == "inf" || text == "-inf";
}

std::size_t values_in(const Record& record) {
  return std::count_if(record.cells.begin(), record.cells.end(),
                       [](const Cell& cell) { return cell.number || is_missing_value(cell); });
}

bool is_text(const Cell& cell) {
  return !cell.is_empty() && !cell.number && !is_missing_value(cell);
}

std::size_t filled_cells(const Record& record) {
  return std::count_if(record.cells.begin(), record.cells.end(),
                       [](const Cell& cell) { return !cell.is_empty(); });
}

/// A table need not start in the first column, and may have empty ones within it.
void drop_empty_columns(std::vector<Record>& records) {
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
  const std::string label = lower_case(record.cells[0].text);
  const std::string word = label.substr(0, label.find_first_of(" :.("));
  constexpr std::array kSummaries{"total", "totals", "grand", "sum",     "mean",  "average",
                                  "avg",   "median", "sd",    "std",     "stdev", "variance",
                                  "min",   "max",    "count", "összesen"};
  return std::find(kSummaries.begin(), kSummaries.end(), word) != kSummaries.end() ||
         (record.cells.size() == 1 && label.find_first_of(" :") != std::string::npos);
}

/// A matrix's row labels may be in any column. This moves them to the first.
void bring_labels_forward(std::vector<Record>& records) {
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
    return;
  }
}

/// The first record of numbers. A title may have a number in it, such as a year.
std::size_t first_of_body(const std::vector<Record>& records) {
  std::size_t first = 0;
  for (std::size_t i = 0; i < records.size(); ++i) {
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

/// 0, 1, 2 and so on over the columns, as pandas writes when they have no names.
bool numbers_the_columns(const Record& record) {
  const std::size_t corner = record.cells[0].is_empty() ? 1 : 0;
  const double start = corner == 1 ? record.cells[1].number.value_or(0.5) : 0;
  for (std::size_t j = corner; j < record.cells.size(); ++j) {
    if (record.cells[j].text != fmt::format("{:.0f}", start + static_cast<double>(j - corner)))
      return false;
  }
  return record.cells.size() > corner + 1;
}

}  // namespace

double Sheet::number_at(const Record& record, std::size_t column) const {
  const Cell absent;
  const Cell& cell = column < record.cells.size() ? record.cells[column] : absent;
  if (cell.number) return *cell.number;
  const std::string which =
      column < column_labels.size() ? in_quotes(column_labels[column]) : std::to_string(column + 1);
  refuse_at(file_name, record.line,
            cell.is_empty()
                ? fmt::format("the value in column {} is missing", which)
                : fmt::format("{} in column {} is not a number", in_quotes(cell.text), which));
}

std::size_t Sheet::width() const {
  std::size_t most = 0;
  for (const Record& record : records) most = std::max(most, record.cells.size());
  return most;
}

Sheet parse_sheet(std::string_view text, const std::string& file_name, std::size_t columns) {
  Sheet sheet{file_name, {}, {}, split_csv(text, file_name, columns == 1)};
  std::vector<Record>& records = sheet.records;
  std::size_t first = first_of_body(records);
  if (first == records.size()) throw InputError(file_name + ": there are no numbers in it");
  const bool labels_above =
      first > 0 && filled_cells(records[first - 1]) >= columns && !records[first - 1].is_comment;
  const bool numbered = !labels_above && numbers_the_columns(records[first]);
  // The labels are the lowest full line above the numbers.
  std::optional<std::size_t> header;
  if (numbered) header = first++;
  for (std::size_t i = first; !header && i-- > 0;) {
    if (filled_cells(records[i]) >= columns) header = i;
  }
  if (header) std::swap(records[*header], records[--first]);
  if (header) records[first].is_comment = false;
  records.erase(records.begin(), records.begin() + static_cast<long>(first));
  std::erase_if(records, [](const Record& record) { return record.is_comment; });
  while (records.size() > 2 && is_footer(records.back()) &&
         !is_named_in(records.back(), records[0]) && (header || records.size() > columns)) {
    records.pop_back();
  }
  drop_empty_columns(records);
  if (header) bring_labels_forward(records);

  std::vector<std::string>& labels = sheet.column_labels;
  if (header) {
    for (const Cell& cell : records.front().cells) labels.push_back(cell.text);
    records.erase(records.begin());
  }
  if (records.empty()) throw InputError(file_name + ": there are no numbers in it");
  const auto texts = std::count_if(records.begin(), records.end(),
                                   [](const Record& record) { return is_text(record.cells[0]); });
  const bool no_corner = header && labels.size() + 1 == sheet.width() && sheet.width() > columns;
  if (2 * texts > static_cast<long>(records.size()) || no_corner || (header && labels[0].empty())) {
    if (header && labels.size() >= sheet.width()) labels.erase(labels.begin());
    for (Record& record : records) {
      sheet.row_labels.push_back(record.cells[0].text);
      record.cells.erase(record.cells.begin());
    }
  }
  return sheet;
}

std::optional<std::vector<std::size_t>> match_labels(const std::vector<std::string>& labels,
                                                     const std::vector<std::string>& names,
                                                     const std::string& file_name) {
  // A label may have a space or a hyphen where a name cannot.
  const auto loosely = [](const std::string& text) {
    std::string key = lower_case(text);
    std::replace_if(
        key.begin(), key.end(), [](char c) { return c == ' ' || c == '-'; }, '_');
    return key;
  };
  std::vector<std::string> keys(labels.size());
  std::transform(labels.begin(), labels.end(), keys.begin(), loosely);
  std::vector<std::size_t> places;
  std::optional<std::size_t> unmatched;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const bool exact = std::find(labels.begin(), labels.end(), names[i]) != labels.end();
    const std::vector<std::string>& among = exact ? labels : keys;
    const std::string name = exact ? names[i] : loosely(names[i]);
    const auto found = std::find(among.begin(), among.end(), name);
    if (name.empty() || found == among.end()) {
      unmatched = unmatched.value_or(i);
    } else if (std::count(found, among.end(), name) > 1 ||
               std::count(places.begin(), places.end(), found - among.begin()) > 0) {
      throw InputError(fmt::format("{}: the label {} is ambiguous: it fits more than one",
                                   file_name, in_quotes(names[i])));
    } else {
      places.push_back(found - among.begin());
    }
  }
  if (places.empty()) return {};
  if (!unmatched) return places;
  const std::string& name = names[*unmatched];
  std::vector<std::string> spare = labels;
  for (const std::size_t place : places) spare[place].clear();
  throw InputError(fmt::format("{}: its labels name some of the chance rows, but not row {}{}",
                               file_name,
                               name.empty() ? std::to_string(*unmatched + 1) : in_quotes(name),
                               name.empty() ? ", which has no name" : suggestion(name, spare)));
}

}  // namespace deak72::modern
