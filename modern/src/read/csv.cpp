#include "read/csv.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "read/numerals.hpp"

namespace deak72::modern {
namespace {

constexpr char kNoSeparator = '\n';
constexpr std::size_t kMostColumns = 16384;

/// Cuts one cell off the text, and leaves its separator. A space stands for any run of blanks.
Cell take_cell(std::string_view& text, char separator, std::size_t& line) {
  const auto ends = [separator](char c) {
    return c == '\n' || c == separator || (separator == ' ' && c == '\t');
  };
  while (!text.empty() && is_space(text[0]) && text[0] != '\n' &&
         (separator == ' ' || text[0] != separator)) {
    text.remove_prefix(1);
  }
  std::string cell;
  std::size_t at = 0;
  if (text.starts_with('"') && text.find('"', 1) != std::string_view::npos) {
    for (at = 1; at < text.size(); ++at) {
      if (text[at] == '"' && (++at == text.size() || text[at] != '"')) break;
      line += text[at] == '\n' ? 1 : 0;
      cell += text[at];
    }
  }
  for (; at < text.size() && !ends(text[at]); ++at) cell += text[at];
  text.remove_prefix(at);
  const bool is_padded = cell.ends_with(' ') && separator != '|';
  return {std::string(trimmed(cell)), {}, is_padded};
}

/// Whether a line that starts with # has a name such as #3, and then a value for each column. A
/// year after the # is more likely a row that was commented out.
bool is_numbered_row(const std::vector<Cell>& cells, std::size_t columns) {
  const std::string& name = cells[0].text;
  const double number = to_number(name).value_or(0);
  if (!has_digit(name) || name.find_first_of(" .,:/-") != std::string::npos ||
      (number >= 1800 && number <= 2100))
    return false;
  const auto is_number = [](const Cell& cell) {
    return number_with(cell.text, '.') || number_with(cell.text, ',');
  };
  const std::size_t values = std::count_if(cells.begin() + 1, cells.end(), is_number);
  return columns > 0 && values >= columns;
}

std::vector<Record> split_at(std::string_view text, char separator, const std::string& file_name,
                             std::size_t columns) {
  std::vector<Record> records;
  for (std::size_t line = 1; !text.empty(); ++line) {
    Record record{line, {}, text.starts_with('#')};
    const bool has_bare_hash = text.starts_with("# ") || text.starts_with("#\t");
    if (record.is_comment) text.remove_prefix(1);
    for (bool more = true; more;) {
      record.cells.push_back(take_cell(text, separator, line));
      if (record.cells.size() > kMostColumns) {
        refuse_at(file_name, line,
                  fmt::format("it has more than the limit of {} columns", kMostColumns));
      }
      more = !text.empty() && text[0] != '\n';
      if (!text.empty()) text.remove_prefix(1);
    }
    if (record.is_comment && !has_bare_hash &&
        (is_spreadsheet_error('#' + record.cells[0].text) ||
         is_numbered_row(record.cells, columns))) {
      record.is_comment = false;
      record.cells[0].text.insert(0, 1, '#');
    }
    while (!record.cells.empty() && record.cells.back().is_empty()) record.cells.pop_back();
    if (!record.cells.empty()) records.push_back(std::move(record));
  }
  return records;
}

/// The one that leaves the most digits in cells that are numbers.
char find_separator(std::string_view text, const std::string& file_name, std::size_t columns) {
  const bool one_column = columns == 1;
  const std::string_view sample = text.substr(0, kMostColumns - 1);
  char best = kNoSeparator;
  long most = -1;
  for (const char separator :
       {';', '\t', one_column ? kNoSeparator : ',', ',', '|', ' ', kNoSeparator}) {
    long digits = 0;
    long split_lines = 0;
    long whole_lines = 0;
    for (const Record& record : split_at(sample, separator, file_name, columns)) {
      const long before = digits;
      for (const Cell& cell : record.cells) {
        if (record.is_comment || !(number_with(cell.text, '.') || number_with(cell.text, ',')))
          continue;
        if (separator == kNoSeparator && !one_column && cell.text.find(' ') != std::string::npos)
          continue;
        digits += std::count_if(cell.text.begin(), cell.text.end(), is_digit);
      }
      if (digits > before) ++(record.cells.size() > 1 ? split_lines : whole_lines);
    }
    // A stray blank in one cell makes no table.
    const bool splits = separator == kNoSeparator ||
                        (split_lines > 0 && (separator != ' ' || split_lines >= whole_lines));
    // Blanks split wherever tabs do, and in the prose of a footnote too.
    const long to_beat = separator == ' ' && best == '\t' ? most + most / 2 : most;
    if (!splits || digits <= to_beat) continue;
    most = digits;
    best = separator;
  }
  return best;
}

}  // namespace

bool is_spreadsheet_error(std::string_view text) {
  if (!text.starts_with('#')) return false;
  const bool is_one_word_in_capitals =
      std::ranges::none_of(text, [](char c) { return c == ' ' || (c >= 'a' && c <= 'z'); });
  return text.starts_with("#N/") || text == "#NV" ||
         (is_one_word_in_capitals && text.size() > 3 &&
          (text.ends_with('!') || text.ends_with('?')));
}

std::vector<Record> split_csv(std::string_view text, const std::string& file_name,
                              std::size_t columns, Notes& notes) {
  std::string plain = with_plain_signs(text);
  char separator = 0;
  // Excel's way to name the separator.
  if (plain.starts_with("sep=") && plain.size() > 5 && plain[5] == '\n') {
    separator = plain[4];
    plain.erase(0, 5);
  } else {
    separator = find_separator(plain, file_name, columns);
  }
  std::vector<Record> records = split_at(plain, separator, file_name, columns);
  read_numerals(records, separator, file_name, notes);
  return records;
}

}  // namespace deak72::modern
