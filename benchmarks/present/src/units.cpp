#include "units.hpp"

#include <algorithm>
#include <cctype>
#include <string_view>

namespace deak72::benchmarks {
namespace {

/// Each may also have an s at its end.
constexpr std::string_view kUnitNames[] = {
    "%",    "ns",          "µs",          "μs",      "ms",     "s",       "min",
    "h",    "microsecond", "millisecond", "second",  "minute", "hour",    "day",
    "year", "bit",         "byte",        "word",    "digit",  "decimal", "kB",
    "MB",   "GB",          "KiB",         "MiB",     "GiB",    "GHz",     "point",
    "run",  "iteration",   "time",        "million", "billion"};

bool starts_with_unit(std::string_view text) {
  return std::ranges::any_of(kUnitNames, [&](std::string_view unit) {
    if (!text.starts_with(unit)) return false;
    std::string_view rest = text.substr(unit.size());
    if (rest.starts_with('s')) rest.remove_prefix(1);
    return rest.empty() || std::isalnum(static_cast<unsigned char>(rest.front())) == 0;
  });
}

/// The length of the tag that `html` starts with. For code and scripts it includes their text.
std::size_t length_of_markup(std::string_view html) {
  std::size_t last_tag = 0;
  for (const std::string name : {"pre", "code", "script"}) {
    if (html.starts_with("<" + name)) last_tag = html.find("</" + name);
  }
  return std::min(html.find('>', last_tag), html.size() - 1) + 1;
}

}  // namespace

std::string with_units_tied(const std::string& html) {
  std::string tied;
  bool is_after_digit = false;  // a tag, such as the end of a link, may stand between
  for (std::string_view rest = html; !rest.empty();) {
    const char first = rest.front();
    const std::size_t length = first == '<' ? length_of_markup(rest) : 1;
    const bool is_tie =
        is_after_digit && (first == ' ' || first == '\n') && starts_with_unit(rest.substr(1));
    tied += is_tie ? "\u00a0" : rest.substr(0, length);
    if (first != '<') is_after_digit = first >= '0' && first <= '9';
    rest.remove_prefix(length);
  }
  return tied;
}

}  // namespace deak72::benchmarks
