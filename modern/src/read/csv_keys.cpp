#include "read/csv_keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>

namespace deak72::modern {
namespace {

CsvKeys::Column column_at(const Document& document, const toml::node& node) {
  const std::int64_t number = node.value_exact<std::int64_t>().value_or(0);
  if (number > 0) return {"", static_cast<std::size_t>(number)};
  if (!node.is_string() || document.text(node, "columns").empty())
    document.refuse(node, "an entry of columns is a label in quotes, or a column's number from 1");
  return {with_plain_signs(document.text(node, "columns"))};
}

CsvKeys::Range range_at(const Document& document, const toml::node& node) {
  const std::string text = node.is_integer() ? std::to_string(node.as_integer()->get())
                                             : with_plain_signs(document.text(node, "lines"));
  const auto line_in = [](std::string_view digits) {
    const double line = has_only_digits(trimmed(digits)) ? to_number(digits).value_or(0) : 0;
    return line <= kMaxFileBytes ? static_cast<std::size_t>(line) : 0;
  };
  const std::size_t dash = text.find('-');
  const CsvKeys::Range range{line_in(text.substr(0, dash)),
                             line_in(dash == std::string::npos ? text : text.substr(dash + 1))};
  if (range.first == 0 || range.last < range.first)
    document.refuse(node, R"(lines is a range such as "2-31", or a list of such ranges)");
  return range;
}

}  // namespace

CsvKeys read_csv_keys(const Document& document, std::size_t count) {
  const auto chance = document.root()["chance"];
  CsvKeys keys{.can_be_given = true};
  if (const toml::node* node = chance["columns"].node()) {
    for (const toml::node* entry : document.entries(node))
      keys.columns.push_back(column_at(document, *entry));
    if (keys.columns.size() != count) {
      document.refuse(*node, fmt::format("columns has {} entries, but there are {} {}",
                                         keys.columns.size(), count, document.things_counted()));
    }
  }
  if (const toml::node* node = chance["lines"].node()) {
    for (const toml::node* entry : document.entries(node))
      keys.lines.push_back(range_at(document, *entry));
    if (keys.lines.empty()) document.refuse(*node, "lines is empty: give a range, or leave it out");
    std::ranges::sort(keys.lines, {}, &CsvKeys::Range::first);
    const auto overlap = [](const auto& a, const auto& b) { return a.last >= b.first; };
    if (std::ranges::adjacent_find(keys.lines, overlap) != keys.lines.end())
      document.refuse(*node, "two ranges of lines overlap");
  }
  if (const toml::node* node = chance["missing"].node()) {
    Vector codes;
    for (const toml::node* entry : document.entries(node))
      codes.push_back(document.number(*entry, "an entry of missing"));
    keys.missing = std::move(codes);
  }
  if (const toml::node* node = chance["decimal"].node()) {
    const std::string& mark = document.text(*node, "decimal");
    if (mark != "." && mark != ",") document.refuse(*node, R"(decimal is "." or ",")");
    keys.decimal = mark[0];
  }
  return keys;
}

void refuse_idle_csv_keys(const Document& document) {
  const auto chance = document.root()["chance"];
  if (chance["samples"]) return;
  if (const toml::node* node = chance["missing"].node())
    document.refuse(*node, "missing goes only with samples");
  if (chance["correlation"].is_string() || chance["covariance"].is_string()) return;
  for (const char* key : {"columns", "lines", "decimal"}) {
    if (const toml::node* node = chance[key].node())
      document.refuse(*node, fmt::format("{} goes only with a CSV file", key));
  }
}

}  // namespace deak72::modern
