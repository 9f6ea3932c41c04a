#include "read/names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "read/hyphens.hpp"

namespace deak72::modern {
namespace {

constexpr std::string_view kAlgebraMarks = "+-<>=:*^/()";

bool continues_name(char c) { return starts_name(c) || is_digit(c) || c == '.' || c == '\''; }

/// With any square subscripts. It is npos if one of them is not closed.
std::size_t stem_length(std::string_view text) {
  std::size_t length = 1;
  for (; length < text.size() && (text[length] == '[' || continues_name(text[length])); ++length) {
    if (text[length] == '[') length = text.find(']', length);
    if (length == std::string_view::npos) break;
  }
  return length;
}

struct Subscripts {
  bool could_be_factor() const { return items.size() == 1 && to_number(items[0]); }

  std::vector<std::string_view> items;
  std::size_t length = 0;
};

/// Numbers or words in round brackets, such as (1) or (north, 2). Other brackets give none.
Subscripts subscripts_at(std::string_view text) {
  const std::size_t open = text.find_first_not_of(" \t");
  if (open == std::string_view::npos || text[open] != '(') return {};
  const std::size_t close = text.find_first_of("()", open + 1);
  if (close == std::string_view::npos || text[close] != ')') return {};
  Subscripts subscripts{{}, close + 1};
  for (std::size_t from = open + 1; from <= close;) {
    const std::size_t to = text.find_first_of(",)", from);
    const std::string_view item = trimmed(text.substr(from, to - from));
    const bool is_word = !item.empty() && std::all_of(item.begin(), item.end(), continues_name);
    if (!is_word && !to_number(item)) return {};
    subscripts.items.push_back(item);
    from = to + 1;
  }
  return subscripts;
}

bool is_function(std::string_view name) {
  constexpr std::array kFunctions{"abs", "sqrt", "exp", "ln",  "log", "log10", "sin",
                                  "cos", "tan",  "pow", "min", "max", "sum"};
  return std::find(kFunctions.begin(), kFunctions.end(), lower_case(name)) != kFunctions.end();
}

std::string_view without_label(std::string_view text) { return text.substr(text.find(':') + 1); }

}  // namespace

void NameReader::survey(const std::vector<std::string>& texts,
                        const std::vector<std::string>& random) {
  has_hyphenated_variables_ = std::ranges::any_of(
      draft_.model.variables, [](const Variable& v) { return v.name.find('-') < v.name.size(); });
  NameSet known(random.begin(), random.end());
  for (const Variable& variable : draft_.model.variables) known.insert(variable.name);
  std::vector<std::string_view> sums(texts.size());
  std::ranges::transform(texts, sums.begin(), without_label);
  doubtful_word_ = find_doubtful_hyphen(sums, std::move(known), kAlgebraMarks).value_or("");
  if (std::ranges::none_of(texts, [](const std::string& t) { return t.find('(') < t.size(); }))
    return;
  for (const std::string& text : texts) collect_plain_names(without_label(text));
}

void NameReader::collect_plain_names(std::string_view text) {
  while (!text.empty()) {
    std::size_t length = std::max<std::size_t>(number_length(text), 1);
    if (starts_name(text[0])) {
      length = std::min(stem_length(text), text.size());
      const Subscripts subscripts = subscripts_at(text.substr(length));
      if (subscripts.items.empty()) plain_.emplace(text.substr(0, length));
      length += subscripts.length;
    }
    text.remove_prefix(length);
  }
}

bool NameReader::is_plain(std::string_view name) const {
  return plain_.contains(std::string(name)) || draft_.find_variable(name);
}

NameReader::Name NameReader::read(std::string_view text) {
  const std::size_t length = stem_length(text);
  if (length == std::string_view::npos) throw Unplaced("expected ] after " + in_quotes(text));
  if (!doubtful_word_.empty() && text.starts_with(doubtful_word_) &&
      hyphenated_length(text, kAlgebraMarks) == doubtful_word_.size()) {
    throw Unplaced(in_quotes(doubtful_word_) +
                   " could be one name or a subtraction. For a name, write _ for the hyphen; for a "
                   "minus, put blanks around it");
  }
  if (has_hyphenated_variables_) {
    constexpr std::size_t kLongestName = 255;
    const std::string_view start = text.substr(0, kLongestName);
    for (std::string_view word = start.substr(0, hyphenated_length(start, kAlgebraMarks));
         word.size() > length; word = word.substr(0, word.rfind('-'))) {
      if (draft_.find_variable(word)) return {std::string(word), word.size()};
      if (word.find('-') == std::string_view::npos) break;
    }
  }
  const std::string_view stem = text.substr(0, length);
  Name name{std::string(stem), length};
  for (;;) {
    const Subscripts subscripts = subscripts_at(text.substr(name.length));
    if (subscripts.items.empty()) return name;
    std::string whole = fmt::format("{}({})", name.text, fmt::join(subscripts.items, ","));
    if (name.length == length && !draft_.find_variable(whole)) {
      if (subscripts.could_be_factor() && is_plain(stem)) {
        products_.insert(whole);
        return name;
      }
      for (const std::string_view item : subscripts.items) {
        const bool is_number = to_number(item).has_value();
        if (!is_number && (is_function(stem) || is_plain(item.substr(number_length(item)))))
          throw Unplaced("a product or function of variables is not linear: " + in_quotes(whole));
        if (is_number && (is_function(stem) || item.find('.') != std::string_view::npos))
          throw Unplaced(in_quotes(whole) +
                         " could be a name, a product or a function. For a name, use square "
                         "brackets; otherwise write * or the number");
      }
    }
    name = {std::move(whole), name.length + subscripts.length};
    constexpr std::size_t kLongestSubscripts = 4096;
    if (name.length > length + kLongestSubscripts) return name;
  }
}

void NameReader::finish() {
  if (products_.empty()) return;
  draft_.notes.push_back(fmt::format(
      "the brackets are read as a product in {}, since the name is also used without them. For "
      "a variable of its own, use square brackets; for a product, write *",
      first_few({products_.begin(), products_.end()})));
}

}  // namespace deak72::modern
