#include "read/csv.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace deak72::modern {
namespace {

constexpr char kNoSeparator = '\n';
constexpr std::size_t kMostColumns = 16384;

/// Cuts one cell off the text, and leaves its separator. A space stands for any run of blanks.
std::string take_cell(std::string_view& text, char separator, std::size_t& line) {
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
  return std::string(trimmed(cell));
}

std::vector<Record> split_at(std::string_view text, char separator, const std::string& file_name) {
  std::vector<Record> records;
  for (std::size_t line = 1; !text.empty(); ++line) {
    Record record{line, {}, text.starts_with('#') && !text.starts_with("#N/A")};
    if (record.is_comment) text.remove_prefix(1);
    for (bool more = true; more;) {
      record.cells.push_back({take_cell(text, separator, line), {}});
      if (record.cells.size() > kMostColumns) {
        refuse_at(file_name, line,
                  fmt::format("it has more than the limit of {} columns", kMostColumns));
      }
      more = !text.empty() && text[0] != '\n';
      if (!text.empty()) text.remove_prefix(1);
    }
    while (!record.cells.empty() && record.cells.back().is_empty()) record.cells.pop_back();
    if (!record.cells.empty()) records.push_back(std::move(record));
  }
  return records;
}

/// With this decimal mark. Another mark, a space or an apostrophe may group the thousands.
std::optional<double> number_with(std::string_view text, char decimal_mark) {
  if (text.empty() || !(is_digit(text.back()) || text.back() == decimal_mark)) return {};
  const std::size_t whole =
      std::min({text.find(decimal_mark), text.find_first_of("eE"), text.size()});
  const std::size_t first = text[0] == '-' || text[0] == '+' ? 1 : 0;
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == decimal_mark ||
        std::string_view(".,' ").find(text[i]) == std::string_view::npos) {
      plain += text[i] == decimal_mark ? '.' : text[i];
    } else if (i >= whole || (whole - i) % 4 != 0 || i == first || text[first] == '0' ||
               (i > first + 3 && text[i - 4] != text[i])) {
      return {};
    }
  }
  return to_number(plain);
}

/// The one that leaves the most digits in cells that are numbers.
char find_separator(std::string_view text, const std::string& file_name, bool one_column) {
  const std::string_view sample = text.substr(0, kMostColumns - 1);
  char best = kNoSeparator;
  long most = -1;
  for (const char separator :
       {';', '\t', one_column ? kNoSeparator : ',', ',', '|', ' ', kNoSeparator}) {
    long digits = 0;
    bool splits = separator == kNoSeparator;
    for (const Record& record : split_at(sample, separator, file_name)) {
      for (const Cell& cell : record.cells) {
        if (record.is_comment || !(number_with(cell.text, '.') || number_with(cell.text, ',')))
          continue;
        if (separator == kNoSeparator && !one_column && cell.text.find(' ') != std::string::npos)
          continue;
        digits += std::count_if(cell.text.begin(), cell.text.end(), is_digit);
        splits = splits || record.cells.size() > 1;
      }
    }
    if (!splits || digits <= most) continue;
    most = digits;
    best = separator;
  }
  return best;
}

struct Witness {
  std::string text;
  std::size_t line = 0;
};

/// 1,234 could be either, so the other numbers of the file must decide.
char find_decimal_mark(const std::vector<Record>& records, char separator,
                       const std::string& file_name) {
  Witness point, comma, unsure_point, unsure_comma;
  bool groups_thousands = false;
  for (const Record& record : records) {
    for (const Cell& cell : record.cells) {
      const bool has_point = cell.text.find('.') != std::string::npos;
      const bool has_comma = cell.text.find(',') != std::string::npos;
      if (record.is_comment || !(has_point || has_comma)) continue;
      const bool by_point = number_with(cell.text, '.').has_value();
      const bool by_comma = number_with(cell.text, ',').has_value();
      if (!by_point && !by_comma) continue;
      groups_thousands = groups_thousands || (has_point && has_comma);
      Witness& witness = by_point && by_comma ? (has_point ? unsure_point : unsure_comma)
                                              : (by_point ? point : comma);
      if (witness.line == 0) witness = {cell.text, record.line};
    }
  }
  const Witness& for_point = point.line > 0 || groups_thousands ? point : unsure_point;
  const Witness& for_comma = comma.line > 0 || groups_thousands ? comma : unsure_comma;
  if (for_point.line > 0 && for_comma.line > 0) {
    refuse_at(file_name, for_comma.line,
              fmt::format("the decimal mark is ambiguous: {} is here, and {} on line {}. Use one "
                          "mark, and none for thousands",
                          in_quotes(for_comma.text), in_quotes(for_point.text), for_point.line));
  }
  if (comma.line == 0 && for_comma.line > 0 && separator != ';') {
    refuse_at(file_name, for_comma.line,
              in_quotes(for_comma.text) +
                  " is ambiguous: the comma could mark decimals or "
                  "thousands. Use a decimal point, and no mark for thousands");
  }
  return for_comma.line > 0 ? ',' : '.';
}

}  // namespace

std::vector<Record> split_csv(std::string_view text, const std::string& file_name,
                              bool one_column) {
  std::string plain = with_plain_signs(text);
  char separator = 0;
  // Excel's way to name the separator.
  if (plain.starts_with("sep=") && plain.size() > 5 && plain[5] == '\n') {
    separator = plain[4];
    plain.erase(0, 5);
  } else {
    separator = find_separator(plain, file_name, one_column);
  }
  std::vector<Record> records = split_at(plain, separator, file_name);
  const char decimal_mark = find_decimal_mark(records, separator, file_name);
  for (Record& record : records) {
    for (Cell& cell : record.cells) cell.number = number_with(cell.text, decimal_mark);
  }
  return records;
}

}  // namespace deak72::modern
