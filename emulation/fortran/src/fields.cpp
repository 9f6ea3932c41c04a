#include "fields.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "processor/chosen_unit.hpp"

namespace deak72::fortran {
namespace {

/// 0.digits times 10^exponent. The first digit is not 0, and zero has no digits.
struct Decimal {
  std::string digits;
  int exponent = 0;

  static Decimal of(double x) {
    constexpr int kExactDecimals = 767;  // no double has more
    if (x == 0) return {};
    std::array<char, 2 * kExactDecimals> buffer{};
    char* end = std::to_chars(buffer.begin(), buffer.end(), std::abs(x),
                              std::chars_format::scientific, kExactDecimals)
                    .ptr;
    const std::string_view text(buffer.begin(), end);
    const std::size_t letter = text.find('e');
    std::string digits = text[0] + std::string(text.substr(2, letter - 2));
    digits.erase(digits.find_last_not_of('0') + 1);
    return {digits, std::stoi(std::string(text.substr(letter + 1))) + 1};
  }

  Decimal rounded(int kept) const {
    if (kept < 0) return {};
    if (kept >= std::ssize(digits)) return *this;
    const bool is_tie = digits.substr(kept) == "5";
    const bool is_odd = kept > 0 && digits[kept - 1] % 2 == 1;
    Decimal result{digits.substr(0, kept), exponent};
    if (is_tie ? !is_odd : digits[kept] < '5') return result;
    result.digits.erase(result.digits.find_last_not_of('9') + 1);
    if (result.digits.empty()) return {"1", exponent + 1};
    ++result.digits.back();
    return result;
  }

  /// With so many digits before the point, none if that is negative, and so many after it.
  std::string with_point(int before, int after) const {
    std::string text = std::string(std::clamp(-before, 0, after), '0') + digits;
    before = std::max(before, 0);
    text.resize(before + after, '0');
    return text.insert(before, ".");
  }
};

std::string right_justified(const std::string& text, int width) {
  if (std::ssize(text) > width) return std::string(width, '*');
  return std::string(width - text.size(), ' ') + text;
}

/// A zero goes before the point where there is room for it.
std::string signed_field(double x, std::string number, int width) {
  const std::string sign = x < 0 ? "-" : "";
  if (number == "." || (number[0] == '.' && std::ssize(sign + number) < width)) {
    number.insert(0, "0");
  }
  return right_justified(sign + number, width);
}

std::string fixed_field(double x, int width, int decimals, int scale) {
  Decimal decimal = Decimal::of(x);
  decimal.exponent += scale;
  decimal = decimal.rounded(decimal.exponent + decimals);
  const int before = decimal.digits.empty() ? 0 : decimal.exponent;
  return signed_field(x, decimal.with_point(before, decimals), width);
}

std::string exponent_field(double x, int width, int decimals, int scale) {
  if (scale <= -decimals || scale > decimals + 1) {
    throw Halt{
        fmt::format("the FORMAT's scale factor {}P does not suit E{}.{}", scale, width, decimals)};
  }
  const Decimal decimal = Decimal::of(x).rounded(decimals + std::min(scale, 1));
  const int exponent = x == 0 ? 0 : decimal.exponent - scale;
  const std::string digits = decimal.with_point(scale, scale > 0 ? decimals - scale + 1 : decimals);
  // A third digit takes the place of the letter.
  const char* letter = std::abs(exponent) < 100 ? "E" : "";
  return signed_field(x, fmt::format("{}{}{:+03}", digits, letter, exponent), width);
}

/// As F where that shows all its digits, with blanks for the exponent, and else as E.
std::string general_field(double x, int width, int decimals, int scale) {
  constexpr int kExponentColumns = 4;
  const int before = x == 0 ? 1 : Decimal::of(x).rounded(decimals).exponent;
  if (before < 0 || before > decimals || width <= kExponentColumns) {
    return exponent_field(x, width, decimals, scale);
  }
  const std::string text = fixed_field(x, width - kExponentColumns, decimals - before, 0);
  return text + std::string(kExponentColumns, text[0] == '*' ? '*' : ' ');
}

bool take_minus(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::optional<int> whole_number_in(std::string_view text) {
  const bool negative = take_minus(text);
  int value = 0;
  for (const char c : text) {
    value = 10 * value + (c - '0');
    if (!is_digit(c) || value > emulation::kMaxInteger) return std::nullopt;
  }
  return negative ? -value : value;
}

std::optional<double> real_number_in(std::string_view text, int decimals, int scale) {
  const bool negative = take_minus(text);
  const std::string_view mantissa = text.substr(0, text.find_first_not_of("0123456789."));
  text.remove_prefix(mantissa.size());
  std::optional<int> exponent = -scale;
  if (!text.empty()) {
    if (text[0] == 'E' || text[0] == 'D') text.remove_prefix(1);
    exponent = whole_number_in(text);
  }
  const auto points = std::ranges::count(mantissa, '.');
  if (!exponent || points > 1) return std::nullopt;
  const std::optional<double> size = ChosenUnit::from_decimal(
      fmt::format("0{}E{}", mantissa, points == 0 ? *exponent - decimals : *exponent));
  return size && negative ? -*size : size;
}

}  // namespace

std::string write_field(const Field& field, int scale, Cell value, Type type) {
  switch (field.letter) {
    case 'A':
      return right_justified(unpack(value, type).substr(0, field.width), field.width);
    case 'L':
      return right_justified(value.integer() != 0 ? "T" : "F", field.width);
    case 'I':
      return right_justified(std::to_string(value.integer()), field.width);
    case 'F':
      return fixed_field(value.real(), field.width, field.decimals, scale);
    case 'E':
      return exponent_field(value.real(), field.width, field.decimals, scale);
    default:
      return general_field(value.real(), field.width, field.decimals, scale);
  }
}

std::optional<Cell> read_field(const Field& field, int scale, std::string_view text, Type type) {
  if (field.letter == 'A') {
    return pack(text.substr(text.size() - std::min(text.size(), characters_in(type))), type)[0];
  }
  // Blanks before the number, and between an E and its sign, are not digits.
  std::string digits;
  for (const char c : text) {
    if (c != ' ') {
      digits += upper_case(c);
    } else if (!digits.empty() && !is_letter(digits.back())) {
      digits += '0';
    }
  }
  if (field.letter == 'L') {
    const char first = digits[digits.starts_with('.') ? 1 : 0];
    if (first == 'T' || first == 'F') return Cell::of_integer(first == 'T' ? 1 : 0);
  } else if (field.letter == 'I') {
    if (const auto value = whole_number_in(digits)) return Cell::of_integer(*value);
  } else if (const auto value = real_number_in(digits, field.decimals, scale)) {
    return Cell::of_real(*value);
  }
  return std::nullopt;
}

}  // namespace deak72::fortran
