#include "read/document.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>

#include "read/nesting.hpp"

namespace deak72::modern {
namespace {

/// As a word processor leaves it: with curly quotes, and typographic signs outside the strings.
std::string straightened(std::string text) {
  for (const char* quote : {"“", "”", "„"}) boost::replace_all(text, quote, "\"");
  return with_plain_signs(text);
}

std::string hint_for(std::string_view description, std::string_view line) {
  if (description.find("escape") != std::string_view::npos)
    return "; write a path with / in place of \\";
  if (line.find('%') != std::string_view::npos)
    return "; write a percentage as a fraction, such as 0.8";
  const std::size_t comma = line.find(',');
  const bool decimal_comma = line.find_first_of("[\"") == std::string_view::npos &&
                             comma < line.size() - 1 && is_digit(line[comma + 1]);
  return decimal_comma ? "; write a decimal point, not a comma" : "";
}

toml::table parse(const std::string& text, const std::string& name) {
  try {
    if (!find_excess(text)) return toml::parse(text);
  } catch (const toml::parse_error&) {  // the second try reports it
  }
  const std::string straight = straightened(text);
  if (const auto excess = find_excess(straight)) refuse_at(name, excess->line, excess->cause);
  try {
    return toml::parse(straight);
  } catch (const toml::parse_error& error) {
    std::string_view rest = text;
    std::string_view line;
    for (std::size_t i = 0; i < error.source().begin.line; ++i) line = take_line(rest);
    const std::string extension = extension_of(name);
    const std::string hint = extension == ".mps" || extension == ".lp"
                                 ? "; a linear program is named in a model file, by lp = \"FILE\""
                                 : hint_for(error.description(), line);
    refuse_at(name, error.source().begin.line,
              fmt::format("this is not valid TOML: {}{}", error.description(), hint));
  }
}

}  // namespace

Document::Document(const std::string& text, std::filesystem::path path)
    : path_(std::move(path)), root_(parse(text, path_.string())) {}

void Document::refuse(const toml::node& node, const std::string& cause) const {
  refuse_at(name(), std::max<std::size_t>(node.source().begin.line, 1), cause);
}

void Document::refuse_unknown_keys(const toml::table& table, const std::vector<std::string>& known,
                                   const std::vector<std::string>& elsewhere) const {
  for (const auto& [key, node] : table) {
    if (std::find(known.begin(), known.end(), key.str()) != known.end()) continue;
    std::string help = suggestion(key.str(), known);
    if (std::find(elsewhere.begin(), elsewhere.end(), key.str()) != elsewhere.end()) {
      help = &table == &root_ ? " here; it belongs under [chance]"
                              : " here; it belongs above [chance]";
    }
    if (help.empty()) help = fmt::format("; the keys here are {}", fmt::join(known, ", "));
    refuse(node, fmt::format("unknown key {}{}", in_quotes(key.str()), help));
  }
}

const std::string& Document::text(const toml::node& node, std::string_view key) const {
  if (!node.is_string()) refuse(node, fmt::format("{} must be text in quotes", key));
  const std::string& text = node.as_string()->get();
  if (has_undecoded(text)) {
    refuse(node,
           fmt::format("{} has bytes that do not decode. Save the model as UTF-8, or name its "
                       "encoding, such as --encoding windows-1252",
                       in_quotes(text)));
  }
  return text;
}

std::string Document::encoding() const {
  const toml::node* const node = root_.get("encoding");
  if (node == nullptr) return {};
  const std::string& name = text(*node, "encoding");
  if (trimmed(name).empty()) refuse(*node, "encoding is empty: name one, or leave the key out");
  return name;
}

double Document::number(const toml::node& node, std::string_view key) const {
  const double value = node.is_integer() ? static_cast<double>(node.as_integer()->get())
                                         : node.value_or(std::nan(""));
  if (!node.is_number() || !std::isfinite(value))
    refuse(node, fmt::format("{} must be a finite number, without quotes", key));
  return value;
}

Vector Document::numbers(const toml::node& node, std::string_view key, std::size_t count) const {
  if (!node.is_array()) refuse(node, fmt::format("{} must be a list of numbers", key));
  const toml::array& list = *node.as_array();
  if (list.size() != count) {
    refuse(node, fmt::format("{} has {} entries, but there are {} {}", key, list.size(), count,
                             things_counted()));
  }
  Vector values;
  for (const toml::node& entry : list) values.push_back(number(entry, key));
  return values;
}

std::vector<const toml::node*> Document::entries(const toml::node* node) const {
  if (node == nullptr) return {};
  if (!node->is_array()) return {node};
  if (node->as_array()->size() > kMaxRowsOrVariables)
    refuse(*node, "the list is past the limit of a million rows");
  std::vector<const toml::node*> all;
  for (const toml::node& entry : *node->as_array()) all.push_back(&entry);
  return all;
}

std::filesystem::path Document::path(const toml::node& node, std::string_view key) const {
  std::string given = text(node, key);
  if (trimmed(given).empty())
    refuse(node, fmt::format("{} is empty: give {}the name of a file, or leave the key out", key,
                             key == "correlation" ? "a number, a matrix or " : ""));
  std::error_code ignored;
  if (!exists(path_.parent_path() / given, ignored))
    std::replace(given.begin(), given.end(), '\\', '/');
  return path_.parent_path() / given;
}

}  // namespace deak72::modern
