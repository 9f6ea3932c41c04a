#include "read/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "modern/first_few.hpp"

namespace deak72::modern {
namespace {

/// Its runs of letters and of digits, in lower case, each with a space before and after.
std::string spaced_words(std::string_view text) {
  std::string words = " ";
  char before = ' ';
  for (char c : lower_case(text)) {
    // In UTF-8, the capitals of Latin-1 lie 32 below their small letters.
    if (before == '\xc3' && static_cast<unsigned char>(c) < 0x9f) c = static_cast<char>(c + ' ');
    const bool counts = is_digit(c) || (c >= 'a' && c <= 'z') || (c & 0x80) != 0;
    if (words.back() != ' ' && (!counts || is_digit(c) != is_digit(before))) words += ' ';
    if (counts) words += c;
    before = c;
  }
  return words.back() == ' ' ? words : words + ' ';
}

std::string without_brackets(std::string_view text) {
  std::string outside;
  int depth = 0;
  for (const char c : text) {
    depth += c == '(' || c == '[' ? 1 : 0;
    if (depth <= 0) outside += c;
    depth -= c == ')' || c == ']' ? 1 : 0;
  }
  return outside;
}

/// What is compared, for each Nearness.
using Keys = std::array<std::string, 5>;

Keys keys_of(const std::string& text, bool may_have_unit) {
  std::string lower = lower_case(text);
  std::ranges::replace_if(
      lower, [](char c) { return c == ' ' || c == '-'; }, '_');
  const auto joined = [](std::string words) {
    std::erase(words, ' ');
    return words;
  };
  const std::string words = spaced_words(text);
  return {text, lower, joined(words),
          joined(may_have_unit ? spaced_words(without_brackets(text)) : words), words};
}

bool fits(const Keys& label, const Keys& name, Nearness nearness) {
  const std::string& a = label[static_cast<int>(nearness)];
  const std::string& b = name[static_cast<int>(nearness)];
  if (trimmed(a).empty() || trimmed(b).empty()) return false;
  if (nearness != Nearness::in_part) return a == b;
  // A column's number, such as 1, is no part of the name x1.
  constexpr std::size_t kShortestPart = 3;
  return a.find(b) != std::string::npos ||
         (trimmed(a).size() >= kShortestPart && b.find(a) != std::string::npos);
}

std::string pairs_text(const std::vector<DataFile::Column>& columns) {
  constexpr std::size_t kMostShown = 12;
  const auto pair = [&](std::size_t i) {
    return fmt::format(
        "{} is {}",
        columns[i].name.empty() ? fmt::format("row {}", i + 1) : in_quotes(columns[i].name),
        in_quotes(columns[i].label));
  };
  return first_few(columns.size(), pair, kMostShown);
}

}  // namespace

LabelMatch::LabelMatch(const Names& labels, const Names& names) : places(names.size()) {
  std::vector<Keys> label_keys;
  label_keys.reserve(labels.size());
  for (const std::string& label : labels) label_keys.push_back(keys_of(label, true));
  std::vector<bool> is_taken(labels.size());
  for (const Nearness nearness : {Nearness::same, Nearness::but_for_case, Nearness::but_for_marks,
                                  Nearness::but_for_unit, Nearness::in_part}) {
    const std::vector<bool> was_taken = is_taken;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (places[i] || names[i].empty() || ambiguous == i) continue;
      const Keys name = keys_of(names[i], false);
      std::vector<std::size_t> fitting;
      for (std::size_t j = 0; j < labels.size(); ++j) {
        if (!was_taken[j] && fits(label_keys[j], name, nearness)) fitting.push_back(j);
      }
      if (fitting.empty()) continue;
      nearest = std::min(nearest, nearness);
      if (fitting.size() > 1 || is_taken[fitting[0]]) {
        ambiguous = ambiguous.value_or(i);
        continue;
      }
      places[i] = fitting[0];
      is_taken[fitting[0]] = true;
      farthest = nearness;
    }
  }
}

std::size_t LabelMatch::count() const {
  return std::ranges::count_if(places, [](const auto& place) { return place.has_value(); });
}

std::optional<std::vector<std::size_t>> match_labels(const Names& labels, const Names& names,
                                                     const std::string& file_name, Notes& notes) {
  const LabelMatch match(labels, names);
  std::vector<std::size_t> places;
  std::vector<DataFile::Column> pairs;
  Names spare = labels;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::optional<std::size_t> place = match.places[i];
    if (!place) continue;
    places.push_back(*place);
    pairs.push_back({names[i], labels[*place], 0});
    spare[*place].clear();
  }
  if (match.is_whole()) {
    if (match.farthest == Nearness::in_part)
      notes.push_back(fmt::format("{}: its labels fit the names only in part: {}", file_name,
                                  pairs_text(pairs)));
    return places;
  }
  if (match.nearest == Nearness::in_part) return {};
  // The file's order would use its last columns, after any of dates.
  const std::size_t skipped = labels.size() - std::min(labels.size(), names.size());
  bool keeps_order = true;
  for (std::size_t i = 0; i < names.size(); ++i)
    keeps_order = keeps_order && match.places[i].value_or(skipped + i) == skipped + i;
  if (match.nearest > Nearness::but_for_case && keeps_order) return {};
  if (match.ambiguous) {
    throw InputError(fmt::format("{}: the label {} is ambiguous: it fits more than one", file_name,
                                 in_quotes(names[*match.ambiguous])));
  }
  const std::size_t unmatched =
      std::ranges::find(match.places, std::optional<std::size_t>()) - match.places.begin();
  const std::string& name = names[unmatched];
  throw InputError(fmt::format("{}: its labels name some of the chance rows, but not row {}{}",
                               file_name,
                               name.empty() ? std::to_string(unmatched + 1) : in_quotes(name),
                               name.empty() ? ", which has no name" : suggestion(name, spare)));
}

void note_pairs_by_order(const DataFile& how, Notes& notes) {
  const auto has_both = [](const DataFile::Column& column) {
    return !column.name.empty() && !column.label.empty();
  };
  if (how.columns.size() < 2 || std::ranges::none_of(how.columns, has_both)) return;
  notes.push_back(fmt::format(
      "{}: its labels are not the model's names, so the columns are taken in the file's order: {}. "
      "If that is wrong, give the columns those names",
      how.file, pairs_text(how.columns)));
}

}  // namespace deak72::modern
