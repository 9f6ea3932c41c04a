#include "fields.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>

#include "processor/chosen_unit.hpp"
#include "processor/double_precision.hpp"

namespace deak72::fortran {
namespace {

/// 0.digits times 10^exponent. The first digit is not 0, and zero has no digits.
struct Decimal {
  std::string digits;
  int exponent = 0;

  /// Exactly. A REAL is a number with no low part.
  static Decimal of(DoublePrecision x) {
    if (x.high == 0) return {};
    // Each binary place of the fraction, and each of the exponent, adds one digit at most.
    constexpr int kPlaces = std::numeric_limits<double>::digits;
    const int decimals = (x.low == 0 ? kPlaces : 2 * kPlaces) + std::abs(std::ilogb(x.high));
    std::string text(decimals + sizeof("1.e-308"), 0);
    if (x.low == 0) {
      std::to_chars(text.data(), &text.back(), std::abs(x.high), std::chars_format::scientific,
                    decimals);
    } else {
      text = scientific(x, decimals);
    }
    const std::size_t letter = text.find('e');
    std::string digits = text[0] + text.substr(2, letter - 2);
    digits.erase(digits.find_last_not_of('0') + 1);
    return {digits, std::stoi(text.substr(letter + 1)) + 1};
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
std::string signed_field(DoublePrecision x, std::string number, int width) {
  const std::string sign = x.high < 0 ? "-" : "";
  if (number == "." || (number[0] == '.' && std::ssize(sign + number) < width)) {
    number.insert(0, "0");
  }
  return right_justified(sign + number, width);
}

std::string fixed_field(DoublePrecision x, int width, int decimals, int scale) {
  Decimal decimal = Decimal::of(x);
  decimal.exponent += scale;
  decimal = decimal.rounded(decimal.exponent + decimals);
  const int before = decimal.digits.empty() ? 0 : decimal.exponent;
  return signed_field(x, decimal.with_point(before, decimals), width);
}

std::string exponent_field(DoublePrecision x, char letter, int width, int decimals, int scale) {
  if (scale <= -decimals || scale > decimals + 1) {
    throw Halt{fmt::format("the FORMAT's scale factor {}P does not suit {}{}.{}", scale, letter,
                           width, decimals)};
  }
  const Decimal decimal = Decimal::of(x).rounded(decimals + std::min(scale, 1));
  const int exponent = x.high == 0 ? 0 : decimal.exponent - scale;
  const std::string digits = decimal.with_point(scale, scale > 0 ? decimals - scale + 1 : decimals);
  // A third digit takes the place of the letter.
  const std::string mark(std::abs(exponent) < 100 ? 1 : 0, letter);
  return signed_field(x, fmt::format("{}{}{:+03}", digits, mark, exponent), width);
}

/// As F where that shows all its digits, with blanks for the exponent, and else as E.
std::string general_field(DoublePrecision x, int width, int decimals, int scale) {
  constexpr int kExponentColumns = 4;
  const int before = x.high == 0 ? 1 : Decimal::of(x).rounded(decimals).exponent;
  if (before < 0 || before > decimals || width <= kExponentColumns) {
    return exponent_field(x, 'E', width, decimals, scale);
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

std::optional<Value> real_number_in(std::string_view text, int decimals, int scale, Type type) {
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
  const std::string decimal = fmt::format("{}0{}E{}", negative ? "-" : "", mantissa,
                                          points == 0 ? *exponent - decimals : *exponent);
  if (type == Type::double_precision) {
    if (const auto number = double_precision_from(decimal)) return number->value();
  } else if (const auto number = ChosenUnit::from_decimal(decimal)) {
    return Cell::of_real(*number);
  }
  return std::nullopt;
}

// Each storage unit of a DOUBLE PRECISION holds text as a REAL does.

std::string text_in(Value value, Type type) {
  if (type != Type::double_precision) return unpack(value.first, type);
  return unpack(value.first, Type::real) + unpack(value.second, Type::real);
}

Value value_of_text(std::string text, Type type) {
  text.resize(characters_in(type), ' ');
  return Value::at(pack(text, type == Type::double_precision ? Type::real : type).data(), type);
}

}  // namespace

std::string write_field(const Field& field, int scale, Value value, Type type) {
  const auto number = [&] {
    if (type == Type::real) return DoublePrecision{value.real()};
    // The sum mends parts that a program has set one by one.
    return DoublePrecision::in(value) + DoublePrecision{};
  };
  switch (field.letter) {
    case 'A':
      return right_justified(text_in(value, type).substr(0, field.width), field.width);
    case 'L':
      return right_justified(value.integer() != 0 ? "T" : "F", field.width);
    case 'I':
      return right_justified(std::to_string(value.integer()), field.width);
    case 'F':
      return fixed_field(number(), field.width, field.decimals, scale);
    case 'E':
    case 'D':
      return exponent_field(number(), field.letter, field.width, field.decimals, scale);
    default:
      return general_field(number(), field.width, field.decimals, scale);
  }
}

std::optional<Value> read_field(const Field& field, int scale, std::string_view text, Type type) {
  if (field.letter == 'A') {
    text.remove_prefix(text.size() - std::min(text.size(), characters_in(type)));
    return value_of_text(std::string(text), type);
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
  } else {
    return real_number_in(digits, field.decimals, scale, type);
  }
  return std::nullopt;
}

}  // namespace deak72::fortran
