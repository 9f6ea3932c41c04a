#include "read/numerals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>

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
  std::string plain(text);
  for (const char* mark : {"’", "‘", "ʼ", "´", "′"}) boost::replace_all(plain, mark, "'");
  return plain;
}

struct Witness {
  std::string text;
  std::size_t line = 0;
};

/// The first cell of each kind that tells something of the decimal mark.
struct Witnesses {
  explicit Witnesses(const std::vector<Record>& rows) {
    for (const Record& row : rows) {
      for (const Cell& cell : row.cells) {
        Witness* const witness = cell.number ? &kind_of(cell.text) : nullptr;
        if (witness != nullptr && witness->line == 0) *witness = {cell.text, row.line};
      }
    }
  }

  Witness& kind_of(std::string_view text) {
    if (std::ranges::none_of(text, [](char c) { return c == '.' || c == ','; })) return whole;
    if (!number_with(text, ',')) return point;
    if (!number_with(text, '.')) return comma;
    return text.find('.') != std::string_view::npos ? unsure_point : unsure_comma;
  }

  Witness point, comma;                ///< Only that decimal mark makes a number of it.
  Witness unsure_point, unsure_comma;  ///< Such as 1.363 and 1,363.
  Witness whole;
};

char find_decimal_mark(const std::vector<Record>& rows, const Csv& csv) {
  const Witnesses seen(rows);
  if (seen.point.line > 0 && seen.comma.line > 0) {
    refuse_at(csv.file_name, seen.comma.line,
              fmt::format("the decimal mark is ambiguous: {} is here, and {} on line {}. Use one "
                          "mark in the whole file",
                          in_quotes(seen.comma.text), in_quotes(seen.point.text), seen.point.line));
  }
  if (seen.point.line > 0) return '.';
  if (seen.comma.line > 0) return ',';
  const bool has_point = seen.unsure_point.line > 0;
  const bool has_comma = seen.unsure_comma.line > 0;
  const bool has_whole = seen.whole.line > 0;
  if (!has_comma && (!has_point || csv.separator == ',')) return '.';
  if (!has_point && !has_whole && csv.separator == ';') return ',';

  const Witness& unsure = has_comma ? seen.unsure_comma : seen.unsure_point;
  const auto reading = [&](char mark) {
    return fmt::format(R"(decimal = "{}" if it is {})", mark,
                       number_with(unsure.text, mark).value_or(0));
  };
  // The likelier reading comes first. Beside whole numbers, that is the one with thousands.
  const bool point_first = has_comma == (has_whole || csv.separator == ',');
  csv.ask(unsure.line,
          fmt::format("{} is ambiguous: no other cell shows whether its mark is for decimals or "
                      "thousands",
                      in_quotes(unsure.text)),
          reading(point_first ? '.' : ',') + ", or " + reading(point_first ? ',' : '.'),
          "Write a decimal with one more digit, and thousands with no mark");
}

}  // namespace

std::optional<double> number_with(std::string_view text, char decimal_mark) {
  if (!has_digit(text)) return {};
  if (decimal_mark == '.') {
    if (const std::optional<double> plain = to_number(text)) return plain;
  }
  const Numeral numeral = numeral_of(text);
  const bool is_ascii =
      std::ranges::none_of(numeral.digits, [](char c) { return (c & 0x80) != 0; });
  const std::optional<double> size =
      is_ascii ? plain_number(numeral.digits, decimal_mark)
               : plain_number(with_plain_apostrophes(numeral.digits), decimal_mark);
  if (!size) return {};
  return (numeral.is_negated ? -*size : *size) / (numeral.is_percent ? 100 : 1);
}

bool is_accounting_zero(const Cell& cell) {
  if (cell.number) return false;
  const Numeral numeral = numeral_of(cell.text);
  return cell.text == "-" ? cell.is_padded
                          : numeral.is_money && numeral.is_negated && numeral.digits.empty();
}

void read_numerals(std::vector<Record>& rows, const Csv& csv) {
  const char mark = csv.keys.decimal != 0 ? csv.keys.decimal : find_decimal_mark(rows, csv);
  for (Record& row : rows) {
    for (Cell& cell : row.cells) {
      cell.number = number_with(cell.text, mark);
    }
  }
}

}  // namespace deak72::modern
