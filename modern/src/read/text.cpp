#include "read/text.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <memory>

#include "modern/first_few.hpp"

namespace deak72::modern {
namespace {

/// As utf8proc maps it. Text that is not UTF-8 stays as it is.
std::string mapped(std::string_view text, int options) {
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t length =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text),
                   &result, static_cast<utf8proc_option_t>(options));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(result, std::free);
  return length < 0 ? std::string(text) : std::string(result, result + length);
}

}  // namespace

std::string folded(std::string_view text) {
  if (std::ranges::none_of(text, [](char c) { return (c & 0x80) != 0; })) return lower_case(text);
  return mapped(text, UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK);
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string with_plain_signs(std::string_view text) {
  constexpr std::pair<std::string_view, std::string_view> kSigns[] = {
      {"−", "-"},  {"–", "-"},  {"—", "-"},   {"‐", "-"},      {"‑", "-"},      {"≥", ">="},
      {"≤", "<="}, {"⩾", ">="}, {"⩽", "<="},  {"≧", ">="},     {"≦", "<="},     {"×", "*"},
      {"·", "*"},  {"⋅", "*"},  {"∞", "inf"}, {"\u00a0", " "}, {"\u2009", " "}, {"\u202f", " "},
      {"≠", "!="}, {"．", "."}, {"－", "-"},  {"²", "^2"},     {"\u200b", ""},  {"\ufeff", ""}};
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    std::size_t taken = 0;
    if (static_cast<unsigned char>(text.front()) >= 0xc0) {
      for (const auto& [sign, ascii] : kSigns) {
        if (!text.starts_with(sign)) continue;
        plain += ascii;
        taken = sign.size();
      }
      if (text.size() >= 3 && text.substr(0, 3) >= "０" && text.substr(0, 3) <= "９") {
        plain += static_cast<char>('0' + (text[2] & 0x0f));
        taken = 3;
      }
    }
    if (taken == 0) plain += text[taken++];
    text.remove_prefix(taken);
  }
  // macOS saves an accent apart from its letter. In UTF-8 such accents start with this byte.
  return plain.find('\xcc') == std::string::npos ? plain : mapped(plain, UTF8PROC_COMPOSE);
}

std::optional<double> to_number_or_infinity(std::string_view text) {
  constexpr std::string_view kMinus = "−";
  text = trimmed(text);
  const bool has_minus = text.starts_with(kMinus);
  if (has_minus || text.starts_with('+')) {
    text.remove_prefix(has_minus ? kMinus.size() : 1);
    if (text.starts_with('-')) return {};
  }
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || std::isnan(value)) return {};
  return has_minus ? -value : value;
}

std::optional<double> to_number(std::string_view text) {
  const std::optional<double> value = to_number_or_infinity(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

std::size_t number_length(std::string_view text) {
  const auto after_digits = [&](std::size_t at) {
    while (at < text.size() && is_digit(text[at])) ++at;
    return at;
  };
  const auto is_at = [&](std::size_t at, std::string_view any) {
    return at < text.size() && any.find(text[at]) != std::string_view::npos;
  };
  std::size_t end = after_digits(0);
  if (is_at(end, ".") && (end > 0 || after_digits(1) > 1)) end = after_digits(end + 1);
  if (end == 0 || !is_at(end, "eE")) return end;
  const std::size_t exponent = end + (is_at(end + 1, "+-") ? 2 : 1);
  return after_digits(exponent) > exponent ? after_digits(exponent) : end;
}

std::vector<std::string_view> words_of(std::string_view line) {
  std::vector<std::string_view> words;
  for (line = trimmed(line); !line.empty(); line = trimmed(line.substr(words.back().size()))) {
    words.push_back(
        line.substr(0, std::find_if(line.begin(), line.end(), is_space) - line.begin()));
  }
  return words;
}

std::string in_quotes(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length < text.size() && (text[length] & 0xc0) == 0x80) ++length;
  return "'" + printable(text.substr(0, length)) + (length < text.size() ? "...'" : "'");
}

std::string first_few(const std::vector<std::string_view>& names) {
  return first_few(names.size(), [&](std::size_t i) { return in_quotes(names[i]); });
}

std::string extension_of(const std::filesystem::path& path) {
  const std::string extension = lower_case(path.extension().string());
  return extension == ".gz" ? lower_case(path.stem().extension().string()) : extension;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  // Optimal string alignment: between(i, j) is the distance of the first i bytes from the first j.
  std::vector<std::size_t> table((a.size() + 1) * (b.size() + 1));
  const auto between = [&](std::size_t i, std::size_t j) -> std::size_t& {
    return table[i * (b.size() + 1) + j];
  };
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      between(i, j) = i + j;
      if (i == 0 || j == 0) continue;
      between(i, j) = std::min({between(i - 1, j) + 1, between(i, j - 1) + 1,
                                between(i - 1, j - 1) + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        between(i, j) = std::min(between(i, j), between(i - 2, j - 2) + 1);
    }
  }
  return table.back();
}

std::string suggestion(std::string_view given, const std::vector<std::string>& known) {
  constexpr std::size_t kLongest = 64;
  const std::string lower = lower_case(given.substr(0, kLongest));
  std::size_t least = std::max<std::size_t>(2, lower.size() / 3) + 1;
  std::string nearest;
  for (const std::string& name : known) {
    if (name.empty() || name.size() > kLongest) continue;
    const bool abbreviates = lower.size() > 2 && name.starts_with(lower);
    const std::size_t distance = abbreviates ? 1 : edit_distance(lower, lower_case(name));
    if (distance >= least) continue;
    least = distance;
    nearest = name;
  }
  return nearest.empty() ? "" : "; did you mean " + in_quotes(nearest) + "?";
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

void refuse_at(const std::string& file_name, std::size_t line, const std::string& cause) {
  throw InputError(printable(fmt::format("{}, line {}: {}", file_name, line, cause)));
}

}  // namespace deak72::modern
