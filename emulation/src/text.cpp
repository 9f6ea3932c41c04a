#include "emulation/text.hpp"

#include <fmt/format.h>
#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <vector>

namespace deak72::emulation {
namespace {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

constexpr std::size_t kLongestDecimal = 2000;
constexpr int kBeyondAnyPower = 10000;

/// digits * 10^power
struct Decimal {
  bool negative = false;
  Integer digits;
  int power = 0;
};

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::optional<Decimal> scan_decimal(std::string_view text) {
  Decimal decimal;
  decimal.negative = take_sign(text);
  bool point = false;
  bool any_digit = false;
  for (; !text.empty() && text[0] != 'e' && text[0] != 'E'; text.remove_prefix(1)) {
    if (text[0] == '.' && !point) {
      point = true;
      continue;
    }
    if (!is_digit(text[0])) return std::nullopt;
    decimal.digits = decimal.digits * 10 + (text[0] - '0');
    decimal.power -= point ? 1 : 0;
    any_digit = true;
  }
  if (!any_digit) return std::nullopt;
  if (text.empty()) return decimal;

  text.remove_prefix(1);
  const bool shrinks = take_sign(text);
  if (text.empty() || !std::all_of(text.begin(), text.end(), is_digit)) return std::nullopt;
  int power = 0;
  for (const char c : text) power = std::min(power * 10 + (c - '0'), kBeyondAnyPower);
  decimal.power += shrinks ? -power : power;
  return decimal;
}

Word read_operand(std::string_view text, Rounding rule) {
  if (text.starts_with("0o")) return from_octal(text.substr(2));
  return from_decimal(text, rule);
}

bool is_octal_group(std::string_view text) {
  return text.size() == 4 && text.find_first_not_of("01234567") == std::string_view::npos;
}

/// An operand, or an operand, an operator and an operand. Grouped octal is joined into one.
std::vector<std::string> parts_of(std::string_view expression) {
  std::istringstream stream{std::string(expression)};
  std::vector<std::string> parts;
  for (std::string part; stream >> part;) {
    parts.push_back(part);
    if (parts.size() < 4) continue;
    const auto groups = parts.end() - 4;
    const std::string first = groups[0].substr(groups[0].starts_with("0o") ? 2 : 0);
    if (!is_octal_group(first) || !std::all_of(groups + 1, parts.end(), is_octal_group)) continue;
    groups[0] = "0o" + first + groups[1] + groups[2] + groups[3];
    parts.erase(groups + 1, parts.end());
  }
  if (parts.size() != 1 && (parts.size() != 3 || parts[1].size() != 1 ||
                            parts[1].find_first_of("+-*/") == std::string::npos)) {
    throw std::invalid_argument(fmt::format(
        "'{}' is not one number, or two around one of + - * / with spaces", expression));
  }
  return parts;
}

/// The denominator is positive.
struct Ratio {
  Integer numerator;
  Integer denominator = 1;
};

Ratio ratio_of(Word word) {
  Ratio ratio{Integer(word.fraction())};
  const int power = word.exponent() - kFractionBits;
  (power >= 0 ? ratio.numerator : ratio.denominator) <<= std::abs(power);
  if (word.negative()) ratio.numerator = -ratio.numerator;
  return ratio;
}

Ratio exact_result(const Ratio& a, char operation, const Ratio& b) {
  const Integer left = a.numerator * b.denominator;
  const Integer right = b.numerator * a.denominator;
  if (operation == '/') return {left * right.sign(), abs(right)};
  const Integer common = a.denominator * b.denominator;
  if (operation == '*') return {a.numerator * b.numerator, common};
  return {operation == '+' ? left + right : left - right, common};
}

/// With a power of ten where to_decimal() has one.
std::string decimal_of(const Ratio& ratio) {
  constexpr int kShownDigits = 40;
  if (ratio.numerator == 0) return "0";
  // This many places give the quotient at least the digits that are shown.
  const int places = kShownDigits + static_cast<int>(ratio.denominator.str().size());
  const Integer scaled = abs(ratio.numerator) * pow(Integer(10), places);
  std::string digits = (scaled / ratio.denominator).str();
  const int power = static_cast<int>(digits.size()) - places - 1;
  const std::size_t significant = digits.find_last_not_of('0') + 1;
  const bool is_cut = significant > kShownDigits || scaled % ratio.denominator != 0;
  digits.resize(is_cut ? kShownDigits : significant);

  const bool is_plain = power >= -4 && power < 12;
  if (is_plain && power < 0) digits.insert(0, -power, '0');
  const std::size_t whole = is_plain && power > 0 ? power + 1 : 1;
  if (digits.size() > whole) {
    digits.insert(whole, 1, '.');
  } else {
    digits.resize(whole, '0');
  }
  return fmt::format("{}{}{}{}", ratio.numerator < 0 ? "-" : "", digits, is_cut ? "..." : "",
                     is_plain ? "" : fmt::format("e{:+03}", power));
}

}  // namespace

std::string to_octal(Word word) { return fmt::format("{:016o}", word.bits()); }

Word from_octal(std::string_view digits) {
  if (digits.size() != 16 || digits.find_first_not_of("01234567") != std::string_view::npos) {
    throw std::invalid_argument(fmt::format(
        "'0o{}' is not a word: it needs exactly 16 octal digits, as in 0o2001400000000000",
        digits));
  }
  return Word::from_bits(std::stoull(std::string(digits), nullptr, 8));
}

std::string to_decimal(Word word) { return fmt::format("{:.12g}", to_double(word)); }

Word from_decimal(std::string_view text, Rounding rule) {
  if (text.size() > kLongestDecimal) {
    throw std::invalid_argument(
        fmt::format("a decimal may have at most {} characters", kLongestDecimal));
  }
  const std::optional<Decimal> decimal = scan_decimal(text);
  if (!decimal) {
    throw std::invalid_argument(fmt::format(
        "'{}' is neither a decimal such as -1.5e3 nor 0o and 16 octal digits (an operator needs "
        "spaces around it)",
        text));
  }
  if (decimal->digits == 0) return decimal->negative ? -Word() : Word();

  Integer numerator = decimal->digits;
  Integer denominator = 1;
  (decimal->power >= 0 ? numerator : denominator) *= pow(Integer(10), std::abs(decimal->power));
  // Bring the quotient into [1/2, 1), so that the rule cdc rounds at the last bit that is kept.
  int exponent = static_cast<int>(msb(numerator)) - static_cast<int>(msb(denominator));
  (exponent >= 0 ? denominator : numerator) <<= std::abs(exponent);
  if (numerator >= denominator) {
    denominator <<= 1;
    ++exponent;
  }
  numerator <<= detail::kWideBits;
  const std::uint64_t wide =
      static_cast<std::uint64_t>(numerator / denominator) | (numerator % denominator != 0 ? 1 : 0);
  return with_rounding(rule, [&]<Rounding chosen>() {
    return detail::round_and_pack<chosen>(decimal->negative, exponent, wide);
  });
}

Word evaluate(std::string_view expression, Rounding rule) {
  const std::vector<std::string> parts = parts_of(expression);
  if (parts.size() == 1) return read_operand(parts[0], rule);
  const Word a = read_operand(parts[0], rule);
  const Word b = read_operand(parts[2], rule);
  return with_rounding(rule, [&]<Rounding chosen>() {
    if (parts[1] == "+") return add<chosen>(a, b);
    if (parts[1] == "-") return subtract<chosen>(a, b);
    if (parts[1] == "*") return multiply<chosen>(a, b);
    return divide<chosen>(a, b);
  });
}

std::string exact_decimal(std::string_view expression, Rounding rule) {
  const std::vector<std::string> parts = parts_of(expression);
  const Ratio a = ratio_of(read_operand(parts[0], rule));
  if (parts.size() == 1) return parts[0].starts_with("0o") ? decimal_of(a) : parts[0];
  const Ratio result = exact_result(a, parts[1][0], ratio_of(read_operand(parts[2], rule)));
  // The machine's own division raises the fault.
  if (result.denominator == 0) return to_decimal(evaluate(expression, rule));
  return decimal_of(result);
}

}  // namespace deak72::emulation
