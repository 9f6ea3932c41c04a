#include "read/labels.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <set>

namespace deak72::modern {
namespace {

/// Its letters and digits, folded, with a blank for anything else.
std::string plain_words(std::string_view text) {
  std::string words = folded(text);
  const auto is_mark = [](char c) { return !is_digit(c) && (c < 'a' || c > 'z') && !(c & 0x80); };
  std::ranges::replace_if(words, is_mark, ' ');
  return words;
}

std::string as_written(std::string_view text) { return std::string(text); }

std::string letters_and_digits(std::string_view text) {
  std::string letters = plain_words(text);
  std::erase(letters, ' ');
  return letters;
}

std::string without_unit(std::string_view text) {
  return letters_and_digits(text.substr(0, text.find_first_of("([")));
}

bool has_any(const Names& texts) {
  return std::ranges::any_of(texts, [](const std::string& text) { return !text.empty(); });
}

/// A proposal for the key: each name's own label, or else one that holds the name, or else the
/// next that is free.
Places likely_places(const Names& labels, const Names& names) {
  std::vector<std::optional<std::size_t>> found = match_labels(labels, names);
  Places free = in_order(labels.size());
  for (const auto& place : found) std::erase(free, place);
  const auto give = [&](std::size_t i, Places::iterator place) {
    if (found[i] || place == free.end()) return;
    found[i] = *place;
    free.erase(place);
  };
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string name = letters_and_digits(names[i]);
    give(i, std::ranges::find_if(free, [&](std::size_t j) {
           const std::string label = without_unit(labels[j]);
           return !name.empty() && !label.empty() &&
                  (label.find(name) != std::string::npos || name.starts_with(label));
         }));
  }
  Places places;
  for (std::size_t i = 0; i < names.size(); ++i) {
    give(i, free.begin());
    places.push_back(found[i].value_or(0));
  }
  return places;
}

}  // namespace

Places in_order(std::size_t count) {
  Places places(count);
  std::iota(places.begin(), places.end(), 0);
  return places;
}

std::vector<std::optional<std::size_t>> match_labels(const Names& labels, const Names& names) {
  std::vector<std::optional<std::size_t>> places(names.size());
  std::vector<bool> is_taken(labels.size());
  for (const auto key_of : {as_written, letters_and_digits, without_unit}) {
    // A name has no unit: its brackets hold a subscript.
    const auto name_key_of = key_of == without_unit ? letters_and_digits : key_of;
    std::map<std::string, std::pair<Places, Places>> names_and_labels;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (!places[i]) names_and_labels[name_key_of(names[i])].first.push_back(i);
    }
    for (std::size_t j = 0; j < labels.size(); ++j) {
      if (!is_taken[j]) names_and_labels[key_of(labels[j])].second.push_back(j);
    }
    for (const auto& [key, both] : names_and_labels) {
      if (key.empty() || both.first.size() != 1 || both.second.size() != 1) continue;
      places[both.first[0]] = both.second[0];
      is_taken[both.second[0]] = true;
    }
  }
  return places;
}

std::optional<Places> match_all_labels(const Names& labels, const Names& names) {
  if (labels.size() < names.size()) return {};
  Places places;
  for (const auto& place : match_labels(labels, names)) {
    if (!place) return {};
    places.push_back(*place);
  }
  return places;
}

bool only_count(const Names& labels) {
  const auto count_from = [&](const char* prefix, std::size_t start) {
    return std::ranges::all_of(in_order(labels.size()), [&](std::size_t j) {
      return labels[j] == prefix + std::to_string(start + j);
    });
  };
  return count_from("", 0) || count_from("", 1) || count_from("V", 1);
}

bool names_a_summary(std::string_view label) {
  constexpr std::array kWords{
      "total",      "totals", "subtotal", "sum",     "mean",     "average",   "avg",
      "median",     "sd",     "std",      "stdev",   "stddev",   "deviation", "variance",
      "min",        "max",    "minimum",  "maximum", "count",    "summe",     "gesamt",
      "mittelwert", "somme",  "moyenne",  "suma",    "promedio", "osszesen",  "atlag"};
  const std::string plain = plain_words(label.substr(0, label.find('(')));
  const std::vector<std::string_view> words = words_of(plain);
  return !words.empty() && std::ranges::any_of(kWords, [&](std::string_view word) {
    return word == words.front() || word == words.back();
  });
}

std::optional<std::size_t> labels_above(const Csv& csv, std::size_t row, const Places& columns,
                                        const Names& names) {
  const auto is_of_numbers = [&](std::size_t i) {
    return 2 * csv.records[i].numbers_in(columns) >= columns.size();
  };
  const std::size_t width = csv.records[row].cells.size();
  while (row > 0 && is_of_numbers(row - 1)) --row;
  // The most names win, and then the most different cells, which a line of units has not.
  std::optional<std::size_t> best;
  std::pair<std::size_t, std::size_t> most;
  for (; row > 0 && !is_of_numbers(row - 1); --row) {
    const Record& record = csv.records[row - 1];
    const Names texts = record.texts();
    if (record.is_comment && texts.size() > width) continue;
    const std::size_t named =
        names.size() - std::ranges::count(match_labels(texts, names), std::optional<std::size_t>());
    if (named == 0 && texts.size() < columns.size()) continue;
    const std::pair merit{named, std::min(std::set(texts.begin(), texts.end()).size(), width)};
    if (merit <= most) continue;
    best = row - 1;
    most = merit;
  }
  return best;
}

Wanted::Wanted(const Names& names, const CsvKeys& keys)
    : names_(names), keys_(keys), labels_(names) {
  std::ranges::transform(keys.columns, labels_.begin(), &CsvKeys::Column::label);
}

bool Wanted::has_labels() const { return has_any(labels_); }

std::optional<Places> Wanted::among(const Names& labels, const Places& file_columns) const {
  if (keys_.columns.empty()) return match_all_labels(labels, labels_);
  Places places;
  for (const CsvKeys::Column& column : keys_.columns) {
    // One by one, since two rows may share a column.
    const std::size_t place =
        column.label.empty()
            ? std::ranges::find(file_columns, column.number - 1) - file_columns.begin()
            : match_labels(labels, {column.label})[0].value_or(labels.size());
    if (place == labels.size()) return {};
    places.push_back(place);
  }
  return places;
}

bool Wanted::can_go_by_order(const Names& labels, std::size_t count) const {
  return keys_.columns.empty() && count == names_.size() &&
         (count == 1 || !has_labels() || !has_any(labels) || only_count(labels));
}

void Wanted::ask_for_columns(const Csv& csv, std::size_t line, const Names& labels,
                             const Places& file_columns) const {
  const auto listed = [](const Names& texts) { return first_few({texts.begin(), texts.end()}); };
  if (std::ranges::any_of(labels, has_undecoded) && has_labels()) {
    refuse_at(csv.file_name, line,
              fmt::format("the labels {} have bytes that do not decode. {}. In Western Europe it "
                          "is more often windows-1252",
                          listed(labels), advice_on_encoding("ISO-8859-2")));
  }
  const std::string found = fmt::format("it has {} columns of numbers{}", labels.size(),
                                        has_any(labels) ? ", labelled " + listed(labels) : "");
  if (labels.size() < names_.size()) {
    refuse_at(csv.file_name, line,
              fmt::format("{}, but there are {} chance rows or random quantities. Each needs a "
                          "column, and each observation a line",
                          found, names_.size()));
  }
  Names entries;
  for (const std::size_t j : likely_places(labels, has_labels() ? labels_ : names_)) {
    const bool can_be_named = !labels[j].empty() && std::ranges::count(labels, labels[j]) == 1 &&
                              printable(labels[j]) == labels[j] && !has_undecoded(labels[j]) &&
                              labels[j].find_first_of("\"\\") == std::string::npos;
    entries.push_back(can_be_named ? '"' + labels[j] + '"' : std::to_string(file_columns[j] + 1));
  }
  const std::string asked = has_any(names_) ? listed(names_) : "the chance rows";
  csv.ask(line,
          keys_.columns.empty() ? fmt::format("{}, and it is not clear which are {}", found, asked)
                                : found + ", and the key columns asks for another",
          fmt::format("columns = [{}], once you have checked that these are {} in turn",
                      fmt::join(entries, ", "), asked),
          "Label the columns with those names");
}

}  // namespace deak72::modern
