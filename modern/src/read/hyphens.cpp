#include "read/hyphens.hpp"

#include <algorithm>

namespace deak72::modern {
namespace {

bool ends_name(char c, std::string_view marks) {
  return is_space(c) || marks.find(c) != std::string_view::npos;
}

/// What follows a hyphen: a number, a name, or both.
std::size_t piece_length(std::string_view text, std::string_view marks) {
  const std::size_t number = number_length(text);
  return number + name_length(text.substr(number), marks);
}

bool has_joining_hyphen(std::string_view text) {
  for (std::size_t at = text.find('-', 1); at < text.size() - 1; at = text.find('-', at + 1)) {
    if (!is_space(text[at - 1]) && !is_space(text[at + 1])) return true;
  }
  return false;
}

/// Such as x, y2 or s_1: a name from algebra, not a word.
bool is_symbol(std::string_view name) {
  return name.find_first_not_of("0123456789_", 1) == std::string_view::npos;
}

struct JoinedWord {
  std::string_view text;
  std::vector<std::string_view> parts;  ///< Without their coefficients, so a number is empty.
  bool is_in_tight_sum = false;
};

/// Takes a sum off the text, up to any relation. Its names go to `alone` or to `joined`.
void take_sum(std::string_view& text, std::string_view marks, NameSet& alone,
              std::vector<JoinedWord>& joined) {
  const std::size_t first = joined.size();
  NameSet names;
  bool is_tight = true;
  while (!text.empty() && text[0] != '<' && text[0] != '>' && text[0] != '=') {
    if (text.starts_with(" + ") || text.starts_with(" - ")) is_tight = false;
    const std::size_t skipped = text[0] == '\\' ? text.find('\n') : number_length(text);
    JoinedWord word{text.substr(0, skipped > 0 ? 0 : hyphenated_length(text, marks)), {}};
    text.remove_prefix(std::clamp<std::size_t>(skipped + word.text.size(), 1, text.size()));
    for (std::size_t at = 0; at < word.text.size(); ++at) {
      const std::string_view piece =
          word.text.substr(at, piece_length(word.text.substr(at), marks));
      word.parts.push_back(piece.substr(number_length(piece)));
      if (!word.parts.back().empty() && !names.insert(word.parts.back()).second) is_tight = false;
      at += piece.size();
    }
    // In x-2 y the number can only be a coefficient.
    const std::size_t next =
        word.parts.size() > 1 ? text.find_first_not_of(" \t\r\n") : text.size();
    if (next < text.size() && word.parts.back().empty() &&
        std::string_view("+-<>=)").find(text[next]) == std::string_view::npos)
      word.parts.pop_back();
    if (word.parts.size() == 1) alone.insert(word.parts[0]);
    if (word.parts.size() > 1) joined.push_back(std::move(word));
  }
  text.remove_prefix(text.empty() ? 0 : 1);
  for (std::size_t i = first; i < joined.size(); ++i) joined[i].is_in_tight_sum = is_tight;
}

}  // namespace

std::size_t name_length(std::string_view text, std::string_view marks) {
  std::size_t length = 0;
  for (int open = 0; length < text.size(); ++length) {
    const char c = text[length];
    if (ends_name(c, marks) && !(c == '-' && open > 0)) break;
    if (c == '(' || c == '[') ++open;
    if (c == ')' || c == ']') --open;
  }
  return length;
}

std::size_t hyphenated_length(std::string_view text, std::string_view marks) {
  std::size_t length = name_length(text, marks);
  while (length > 0 && text.substr(length).starts_with('-') && text[length - 1] != ')' &&
         text[length - 1] != ']') {
    const std::size_t piece = piece_length(text.substr(length + 1), marks);
    if (piece == 0) break;
    length += 1 + piece;
  }
  return length;
}

std::optional<std::string_view> find_doubtful_hyphen(const std::vector<std::string_view>& texts,
                                                     NameSet known, std::string_view marks) {
  if (std::ranges::none_of(texts, has_joining_hyphen)) return {};
  std::vector<JoinedWord> joined;
  for (std::string_view text : texts) {
    while (!text.empty()) take_sum(text, marks, known, joined);
  }
  for (const JoinedWord& word : joined) {
    const bool is_name = known.contains(word.text);
    const bool is_subtraction = std::ranges::all_of(word.parts, [&](std::string_view part) {
      return known.contains(part) || (!is_name && word.is_in_tight_sum && is_symbol(part));
    });
    if (is_name == is_subtraction) return word.text;
  }
  return {};
}

}  // namespace deak72::modern
