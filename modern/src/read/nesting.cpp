#include "read/nesting.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace deak72::modern {
namespace {

// A model has a dozen keys, and is four deep.
constexpr int kDeepest = 32;
constexpr int kMostKeys = 10000;

/// Of any of TOML's four kinds of string, which starts the text.
std::size_t string_length(std::string_view text) {
  const char quote = text[0];
  const std::string three(3, quote);
  const bool has_lines = text.starts_with(three);
  for (std::size_t at = has_lines ? 3 : 1; at < text.size(); ++at) {
    if (text[at] == '\\' && quote == '"') {
      ++at;
    } else if (!has_lines && (text[at] == quote || text[at] == '\n')) {
      return at + 1;
    } else if (has_lines && text.substr(at).starts_with(three)) {
      // It may end in one or two quotes of its own.
      return std::min({text.find_first_not_of(quote, at), at + 5, text.size()});
    }
  }
  return text.size();
}

}  // namespace

std::optional<Excess> find_excess(std::string_view toml) {
  constexpr std::string_view kMarks = " \t\r\n.,=[]{}#\"'";
  int brackets = 0;
  int parts = 0;
  int keys = 0;
  char previous = 0;
  for (std::size_t at = 0, length = 1; at < toml.size(); at += length) {
    const std::string_view rest = toml.substr(at);
    const char c = rest[0];
    const bool is_string = c == '"' || c == '\'';
    const bool is_word = kMarks.find(c) == std::string_view::npos;
    length = is_string  ? string_length(rest)
             : is_word  ? std::min(rest.find_first_of(kMarks), rest.size())
             : c == '#' ? std::min(rest.find('\n'), rest.size())
                        : 1;
    if (c == ' ' || c == '\t') continue;
    if (is_string || is_word) parts = previous == '.' ? parts + 1 : 1;
    if ((c == '=' && previous != '<' && previous != '>') || (c == '[' && brackets == 0)) ++keys;
    if (c == '[' || c == '{') ++brackets;
    if ((c == ']' || c == '}') && brackets > 0) --brackets;
    previous = rest[length - 1];
    if (parts <= kDeepest && brackets <= kDeepest && keys <= kMostKeys) continue;
    const auto line = static_cast<std::size_t>(std::count(toml.begin(), rest.begin(), '\n')) + 1;
    if (keys > kMostKeys) return Excess{line, fmt::format("it has more than {} keys", kMostKeys)};
    return Excess{line,
                  fmt::format("{} nested more than {} deep",
                              parts > kDeepest ? "a key is" : "lists or tables are", kDeepest)};
  }
  return {};
}

}  // namespace deak72::modern
