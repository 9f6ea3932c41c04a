#include "read/numerals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace deak72::modern {
namespace {

struct Numeral {
  std::string_view digits;
  bool is_negated = false;
  bool is_bracketed = false;
  bool is_percent = false;
  bool is_money = false;
};

bool strip_either_end(std::string_view& text, std::string_view mark) {
  const bool in_front = text.starts_with(mark);
  if (!in_front && !text.ends_with(mark)) return false;
  text = trimmed(in_front ? text.substr(mark.size()) : text.substr(0, text.size() - mark.size()));
  return true;
}

Numeral numeral_of(std::string_view text) {
  Numeral numeral{text};
  if (text.size() < 2 || (is_digit(text.back()) && is_digit(text[text[0] == '-' ? 1 : 0])))
    return numeral;
  while (text.ends_with('*') || text.ends_with("†") || text.ends_with("‡"))
    text = trimmed(
        text.substr(0, text.size() - (text.ends_with('*') ? 1 : std::string_view("†").size())));
  const auto strip_currency = [&] {
    constexpr std::array kCurrencies{"US$", "R$",  "$",   "€",   "£",  "¥",  "₹",  "USD",
                                     "EUR", "GBP", "CHF", "HUF", "Ft", "kr", "zł", "Kč"};
    return std::ranges::any_of(kCurrencies,
                               [&](const char* sign) { return strip_either_end(text, sign); });
  };
  numeral.is_money = strip_currency();
  // An accountant's minus. A bare (1) is more likely a label.
  numeral.is_bracketed = text.starts_with('(') && text.ends_with(')') &&
                         (numeral.is_money || text.find_first_not_of("()0123456789") < text.size());
  if (numeral.is_bracketed) text = trimmed(text.substr(1, text.size() - 2));
  const bool has_minus = !numeral.is_bracketed && text.starts_with('-');
  if (has_minus) text.remove_prefix(1);
  numeral.is_negated = numeral.is_bracketed || has_minus;
  numeral.is_money = numeral.is_money || strip_currency();
  numeral.is_percent = text.ends_with('%');
  numeral.digits = numeral.is_percent ? trimmed(text.substr(0, text.size() - 1)) : text;
  if (numeral.is_negated && numeral.digits.find_first_of("+-") == 0) numeral.digits = {};
  return numeral;
}

/// With this decimal mark. Another mark, a space or an apostrophe may group the thousands.
std::optional<double> plain_number(std::string_view text, char decimal_mark) {
  if (text.empty() || !(is_digit(text.back()) || text.back() == decimal_mark)) return {};
  const std::size_t whole =
      std::ranges::find_if(text,
                           [=](char c) { return c == decimal_mark || c == 'e' || c == 'E'; }) -
      text.begin();
  const std::size_t first = text[0] == '-' || text[0] == '+' ? 1 : 0;
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (is_digit(text[i]) || text[i] == decimal_mark ||
        std::string_view(".,' ").find(text[i]) == std::string_view::npos) {
      plain += text[i] == decimal_mark ? '.' : text[i];
    } else if (i >= whole || (whole - i) % 4 != 0 || i == first || text[first] == '0' ||
               (i > first + 3 && text[i - 4] != text[i])) {
      return {};
    }
  }
  return to_number(plain);
}

/// Word processors and Swiss spreadsheets have other characters for an apostrophe.
std::string with_plain_apostrophes(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    std::size_t length = 0;
    for (const std::string_view mark : {"’", "‘", "ʼ", "´", "′"}) {
      if (text.starts_with(mark)) length = mark.size();
    }
    plain += length > 0 ? '\'' : text[0];
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return plain;
}

struct Witness {
  std::string text;
  std::size_t line = 0;
};

/// What the numbers of a file show of one mark.
struct Evidence {
  Witness decimal;  ///< A number in which it can only be the decimal mark, or the other a group's.
  Witness unsure;   ///< One such as 1.234.
};

/// The sizes in one column of the numbers such as 1.234, and of the whole numbers.
struct ColumnSizes {
  Vector unsure;
  Vector whole;
};

double middle_of(Vector values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

std::vector<ColumnSizes> sizes_by_column(const std::vector<Record>& records, char mark) {
  std::vector<ColumnSizes> columns;
  for (const Record& record : records) {
    columns.resize(std::max(columns.size(), record.cells.size()));
    for (std::size_t j = 0; j < record.cells.size() && !record.is_comment; ++j) {
      const double value = number_with(record.cells[j].text, mark).value_or(0);
      // -999 and -9999 are codes for a missing value, and say nothing of the column's size.
      if (value == 0 || value == -999 || value == -9999) continue;
      const double size = std::abs(value);
      const bool is_whole = record.cells[j].text.find(mark) == std::string::npos;
      (is_whole ? columns[j].whole : columns[j].unsure).push_back(size);
    }
  }
  return columns;
}

/// Beside 961, 1.363 is more likely 1363; beside 2, it is not.
bool reads_better_as_thousands(const std::vector<ColumnSizes>& columns) {
  const double half_of_three_decades = std::sqrt(1000.0);
  int votes = 0;
  for (const ColumnSizes& column : columns) {
    // A file that groups its thousands has no bare 1200, unless as a name in its header.
    Vector small = column.whole;
    const std::size_t bare = std::erase_if(small, [](double size) { return size >= 1000; });
    if (column.unsure.empty() || (small.empty() && bare <= 1)) continue;
    const bool is_grouped =
        bare <= 1 && middle_of(small) > half_of_three_decades * middle_of(column.unsure);
    votes += is_grouped ? 1 : -1;
  }
  return votes > 0;
}

char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

std::string note_on(const Witness& witness, bool as_thousands, const std::string& file_name) {
  return fmt::format(
      "{}, line {}: in {} the mark is read as one for {}. If it is for {}, save the file with no "
      "mark for thousands",
      file_name, witness.line, in_quotes(witness.text), as_thousands ? "thousands" : "decimals",
      as_thousands ? "decimals" : "thousands");
}

/// Where every number with a mark is like 1.234.
char decide_by_sizes(const std::vector<Record>& records, const Witness& unsure, char mark,
                     char separator, const std::string& file_name, Notes& notes) {
  const std::vector<ColumnSizes> columns = sizes_by_column(records, mark);
  const bool is_dollars = mark == ',' && unsure.text.find('$') != std::string::npos;
  if (is_dollars || reads_better_as_thousands(columns)) {
    notes.push_back(note_on(unsure, true, file_name));
    return other_mark(mark);
  }
  if (mark == ',' && separator != ';') {
    refuse_at(file_name, unsure.line,
              in_quotes(unsure.text) +
                  " is ambiguous: the comma could mark decimals or "
                  "thousands. Use a decimal point, and no mark for thousands");
  }
  // A point between commas is a decimal point. The first column may be a count or a year.
  const bool has_whole = std::any_of(columns.begin() + 1, columns.end(),
                                     [](const ColumnSizes& c) { return c.whole.size() > 1; });
  if ((separator == ';' && mark == '.') || (separator != ',' && has_whole))
    notes.push_back(note_on(unsure, false, file_name));
  return mark;
}

/// 1,234 could be either, so the other numbers of the file must decide.
char find_decimal_mark(const std::vector<Record>& records, char separator,
                       const std::string& file_name, Notes& notes) {
  Evidence point;
  Evidence comma;
  for (const Record& record : records) {
    for (const Cell& cell : record.cells) {
      const bool has_point = cell.text.find('.') != std::string::npos;
      const bool has_comma = cell.text.find(',') != std::string::npos;
      if (record.is_comment || !(has_point || has_comma)) continue;
      const bool by_point = number_with(cell.text, '.').has_value();
      const bool by_comma = number_with(cell.text, ',').has_value();
      if (!by_point && !by_comma) continue;
      Witness& witness = by_point && by_comma ? (has_point ? point : comma).unsure
                                              : (by_point ? point : comma).decimal;
      if (witness.line == 0) witness = {cell.text, record.line};
    }
  }
  const bool is_shown = point.decimal.line > 0 || comma.decimal.line > 0;
  const Witness& for_point = is_shown ? point.decimal : point.unsure;
  const Witness& for_comma = is_shown ? comma.decimal : comma.unsure;
  if (for_point.line > 0 && for_comma.line > 0) {
    refuse_at(file_name, for_comma.line,
              fmt::format("the decimal mark is ambiguous: {} is here, and {} on line {}. Use one "
                          "mark, and none for thousands",
                          in_quotes(for_comma.text), in_quotes(for_point.text), for_point.line));
  }
  const char mark = for_comma.line > 0 ? ',' : '.';
  const Witness& witness = mark == ',' ? for_comma : for_point;
  if (witness.line == 0) return mark;
  if (!is_shown) return decide_by_sizes(records, witness, mark, separator, file_name, notes);
  const Witness& grouped = (mark == ',' ? point : comma).unsure;
  if (grouped.line > 0) notes.push_back(note_on(grouped, true, file_name));
  return mark;
}

}  // namespace

std::optional<double> number_with(std::string_view text, char decimal_mark) {
  const Numeral numeral = numeral_of(text);
  const bool is_ascii =
      std::ranges::none_of(numeral.digits, [](char c) { return (c & 0x80) != 0; });
  const std::optional<double> size =
      is_ascii ? plain_number(numeral.digits, decimal_mark)
               : plain_number(with_plain_apostrophes(numeral.digits), decimal_mark);
  if (!size) return {};
  return (numeral.is_negated ? -*size : *size) / (numeral.is_percent ? 100 : 1);
}

bool has_unit_sign(std::string_view text) {
  const Numeral numeral = numeral_of(text);
  return numeral.is_percent || numeral.is_money;
}

void read_accounting_zeros(std::vector<Record>& records) {
  bool has_brackets = false;
  std::set<std::size_t> columns_with_zero;
  for (const Record& record : records) {
    for (std::size_t j = 0; j < record.cells.size() && !record.is_comment; ++j) {
      const Cell& cell = record.cells[j];
      if (cell.number == 0.0) columns_with_zero.insert(j);
      has_brackets = has_brackets || (cell.number && numeral_of(cell.text).is_bracketed);
    }
  }
  for (Record& record : records) {
    for (std::size_t j = 0; j < record.cells.size(); ++j) {
      Cell& cell = record.cells[j];
      if (has_digit(cell.text) || columns_with_zero.contains(j)) continue;
      const Numeral numeral = numeral_of(cell.text);
      if (cell.text == "-" ? cell.is_padded || has_brackets
                           : numeral.is_money && numeral.is_negated && numeral.digits.empty())
        cell.number = 0;
    }
  }
}

void read_numerals(std::vector<Record>& records, char separator, const std::string& file_name,
                   Notes& notes) {
  const char decimal_mark = find_decimal_mark(records, separator, file_name, notes);
  bool has_brackets = false;
  for (Record& record : records) {
    for (Cell& cell : record.cells) {
      cell.number = number_with(cell.text, decimal_mark);
      if (has_brackets || record.is_comment || !cell.number || !numeral_of(cell.text).is_bracketed)
        continue;
      has_brackets = true;
      notes.push_back(
          fmt::format("{}, line {}: a number in brackets, such as {}, is read as negative",
                      file_name, record.line, in_quotes(cell.text)));
    }
  }
}

}  // namespace deak72::modern
