#include "read/csv.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "read/labels.hpp"
#include "read/numerals.hpp"

namespace deak72::modern {
namespace {

constexpr char kNoSeparator = '\n';
constexpr std::size_t kMostColumns = 65536;

/// Where the quote that starts the text is closed, or 0 if it is only a character of its cell.
std::size_t closing_quote(std::string_view text, char separator) {
  if (!text.starts_with('"')) return 0;
  std::size_t close = text.find('"', 1);
  while (close < text.size() && text.substr(close).starts_with("\"\""))
    close = text.find('"', close + 2);
  if (close == std::string_view::npos) return 0;
  const std::size_t line_end = text.substr(0, close).find('\n');
  if (line_end == std::string_view::npos) return close;
  // A ditto mark, or a quote that was left open, would swallow the rows down to the next one.
  const std::string_view rest = trimmed(text.substr(1, line_end - 1));
  const bool is_ditto = rest.empty() || rest[0] == separator || text[1] == separator;
  const char after = close + 1 < text.size() ? text[close + 1] : '\n';
  return !is_ditto && (is_space(after) || after == separator) ? close : 0;
}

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
  if (const std::size_t close = closing_quote(text, separator)) {
    for (at = 1; at < close; at += text[at] == '"' ? 2 : 1) cell += text[at];
    line += std::ranges::count(cell, '\n');
    at = close + 1;
  }
  for (; at < text.size() && !ends(text[at]); ++at) cell += text[at];
  text.remove_prefix(at);
  const bool is_padded = cell.ends_with(' ') && separator != '|';
  return {std::string(trimmed(cell)), {}, is_padded};
}

std::vector<Record> split_at(std::string_view text, char separator, const std::string& file_name) {
  std::vector<Record> records;
  std::vector<Cell> cells;
  for (std::size_t line = 1; !text.empty(); ++line) {
    Record record{.line = line, .is_comment = text.starts_with("# ") || text.starts_with("#\t")};
    if (record.is_comment) text.remove_prefix(1);
    cells.clear();
    for (bool more = true; more;) {
      Cell& cell = cells.emplace_back(take_cell(text, separator, line));
      cell.number = number_with(cell.text, '.');
      if (!cell.number) cell.number = number_with(cell.text, ',');
      if (cells.size() > kMostColumns) {
        refuse_at(file_name, line,
                  fmt::format("it has more than the limit of {} columns", kMostColumns));
      }
      more = !text.empty() && text[0] != '\n';
      if (!text.empty()) text.remove_prefix(1);
    }
    record.width = cells.size();
    while (!cells.empty() && cells.back().is_empty()) cells.pop_back();
    if (separator == ' ') record.width = cells.size();
    record.cells.assign(std::move_iterator(cells.begin()), std::move_iterator(cells.end()));
    if (!cells.empty()) records.push_back(std::move(record));
  }
  return records;
}

/// Whether the line above the first number is like "year,flow", and not like "flow, in tons".
bool has_comma_between_labels(const std::vector<Record>& whole_lines) {
  const auto first = std::ranges::find_if(whole_lines, &Record::numbers);
  if (first == whole_lines.begin()) return false;
  const std::string& labels = first[-1][0].text;
  return labels.find(',') != std::string::npos && labels.find(", ") == std::string::npos;
}

/// The one that parts the wanted labels, or else leaves the most digits in cells that are numbers.
/// The earlier wins a tie.
char find_separator(std::string_view text, const std::string& file_name, const Names& labels,
                    char decimal_mark) {
  const std::string_view sample = text.substr(0, kMostColumns - 1);
  const bool one_column = labels.size() == 1 && decimal_mark != '.' &&
                          !has_comma_between_labels(split_at(sample, kNoSeparator, file_name));
  const auto has_labels = [&](const Record& record) {
    return !one_column && record.numbers() == 0 && record.cells.size() >= labels.size() &&
           match_all_labels(record.texts(), labels);
  };
  char best = kNoSeparator;
  std::pair<bool, long> most{false, -1};
  long lines_split_by_best = 0;
  for (const char separator :
       {';', '\t', one_column ? kNoSeparator : ',', ',', '|', ' ', kNoSeparator}) {
    // Blanks split wherever tabs do, and within dates and footnotes too.
    if (separator == ' ' && (best == '\t' || best == ';') && lines_split_by_best > 1) continue;
    const std::vector<Record> records = split_at(sample, separator, file_name);
    long digits = 0;
    long split_lines = 0;
    long whole_lines = 0;
    for (const Record& record : records) {
      const long before = digits;
      for (const Cell& cell : record.cells) {
        if (record.is_comment || !cell.number) continue;
        if (separator == kNoSeparator && !one_column && cell.text.find(' ') != std::string::npos)
          continue;
        digits += std::ranges::count_if(cell.text, is_digit);
      }
      if (digits > before) ++(record.cells.size() > 1 ? split_lines : whole_lines);
    }
    // A stray blank in one cell makes no table.
    const bool splits = separator == kNoSeparator ||
                        (split_lines > 0 && (separator != ' ' || split_lines >= whole_lines));
    const std::pair merit{split_lines > 1 && std::ranges::any_of(records, has_labels), digits};
    if (!splits || merit <= most) continue;
    most = merit;
    best = separator;
    lines_split_by_best = split_lines;
  }
  return best;
}

/// #N/A, #DIV/0! and the like, in any language.
bool is_spreadsheet_error(std::string_view text) {
  if (!text.starts_with('#') || text.find(' ') != std::string_view::npos) return false;
  return text.starts_with("#N/") || text == "#NV" || text.ends_with('!') || text.ends_with('?');
}

}  // namespace

bool CsvKeys::allows(std::size_t line) const {
  const auto range = std::ranges::lower_bound(lines, line, {}, &Range::last);
  return lines.empty() || (range != lines.end() && range->first <= line);
}

bool Cell::is_gap() const {
  if (number) return false;
  constexpr std::array kWords{"na", "n/a", "n.a.", "<na>", "nan", "null", "none", "missing"};
  const auto is_mark = [](unsigned char c) { return std::ispunct(c) != 0; };
  return std::ranges::all_of(text, is_mark) || is_spreadsheet_error(text) ||
         std::ranges::find(kWords, lower_case(text)) != kWords.end();
}

const Cell& Record::operator[](std::size_t column) const {
  static const Cell absent;
  return column < cells.size() ? cells[column] : absent;
}

std::size_t Record::numbers() const {
  return std::ranges::count_if(cells, [](const Cell& cell) { return cell.number.has_value(); });
}

std::size_t Record::numbers_in(const Places& columns) const {
  return std::ranges::count_if(columns,
                               [&](std::size_t j) { return (*this)[j].number.has_value(); });
}

Names Record::texts() const {
  Names texts(cells.size());
  std::ranges::transform(cells, texts.begin(), &Cell::text);
  return texts;
}

void Record::keep(const Places& columns) {
  std::vector<Cell> kept;
  kept.reserve(columns.size());
  for (const std::size_t j : columns) kept.push_back((*this)[j]);
  cells = std::move(kept);
}

Csv::Csv(std::string_view text, std::string name, CsvKeys given, const Names& names)
    : file_name(std::move(name)), keys(std::move(given)) {
  std::string plain = with_plain_signs(text);
  // Excel's way to name the separator.
  if (plain.starts_with("sep=") && plain.size() > 5 && plain[5] == '\n') {
    separator = plain[4];
    plain.erase(0, 5);
  } else {
    separator = find_separator(plain, file_name, Wanted(names, keys).labels(), keys.decimal);
  }
  records = split_at(plain, separator, file_name);
  const auto line_ends = static_cast<std::size_t>(std::ranges::count(plain, '\n'));
  const std::size_t last_line = line_ends + (plain.ends_with('\n') ? 0 : 1);
  if (!keys.lines.empty() && keys.lines.back().last > last_line) {
    throw InputError(fmt::format("{}: lines goes up to {}, but the file ends at line {}", file_name,
                                 keys.lines.back().last, last_line));
  }
}

void Csv::ask(std::size_t line, const std::string& cause, const std::string& by_key,
              const std::string& by_hand) const {
  refuse_at(file_name, line,
            cause + ". " + (keys.can_be_given ? "Under [chance], write " + by_key : by_hand));
}

void Csv::refuse_as_empty() const {
  for (const Record& record : records) {
    for (std::size_t j = 0; j < record.cells.size(); ++j) {
      if (has_undecoded(record[j].text) && has_digit(record[j].text))
        refuse_cell(record.line, record[j], {"", "", j + 1});
    }
  }
  throw InputError(fmt::format("{}: there are no rows of numbers in {}", file_name,
                               keys.lines.empty() ? "it" : "the lines that are given"));
}

void Csv::refuse_cell(std::size_t line, const Cell& cell, const DataFile::Column& column) const {
  const std::string place =
      column.label.empty() ? std::to_string(column.number) : in_quotes(column.label);
  if (cell.is_empty())
    refuse_at(file_name, line, fmt::format("the value in column {} is missing", place));
  const std::string remedy =
      has_undecoded(cell.text) ? advice_on_encoding("windows-1252") : "Mend the cell";
  refuse_at(
      file_name, line,
      fmt::format("{} in column {} is not a number. {}", in_quotes(cell.text), place, remedy));
}

std::string Csv::lines_key(const Places& chosen) const {
  Names ranges;
  for (std::size_t first = 0, last = 0; first < chosen.size(); first = ++last) {
    while (last + 1 < chosen.size() && chosen[last + 1] == chosen[last] + 1) ++last;
    ranges.push_back(
        fmt::format("\"{}-{}\"", records[chosen[first]].line, records[chosen[last]].line));
  }
  return ranges.size() == 1 ? "lines = " + ranges[0]
                            : fmt::format("lines = [{}]", fmt::join(ranges, ", "));
}

}  // namespace deak72::modern
