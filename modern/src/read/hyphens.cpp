#include "read/hyphens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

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

bool has_joining_hyphen(const Passage& passage) {
  const std::string_view text = passage.text;
  for (std::size_t at = text.find('-', 1); at < text.size() - 1; at = text.find('-', at + 1)) {
    if (!is_space(text[at - 1]) && !is_space(text[at + 1])) return true;
  }
  return false;
}

/// Such as x, y2 or s_1: a name from algebra, not a word.
bool is_symbol(std::string_view name) {
  return name.find_first_not_of("0123456789_", 1) == std::string_view::npos;
}

class Survey {
 public:
  explicit Survey(std::string_view marks) : marks_(marks) {}

  void read(const Passage& passage) {
    if (passage.starts_afresh) ++sum_;
    const std::string_view text = passage.text;
    for (std::size_t at = 0, length = 1; at < text.size(); at += length) {
      const std::string_view rest = text.substr(at);
      length = number_length(rest);
      if (length > 0) continue;
      length = hyphenated_length(rest, marks_);
      if (length > 0) {
        read_word(rest.substr(0, length), trimmed(rest.substr(length)), passage.is_bound);
        continue;
      }
      length = 1;
      if (std::string_view("<>=:").find(rest[0]) != std::string_view::npos) ++sum_;
      if ((rest[0] == '+' || rest[0] == '-') && at > 0 && rest.size() > 1) {
        const bool before = is_space(text[at - 1]);
        has_spaced_sign_ = has_spaced_sign_ || (before && is_space(rest[1]));
        has_tight_plus_ = has_tight_plus_ || (rest[0] == '+' && !before && !is_space(rest[1]));
      }
    }
  }

  Hyphenated verdict() const {
    Hyphenated result;
    for (const Word& word : words_) {
      const Evidence evidence = evidence_on(word);
      result.are_names =
          result.are_names || (!evidence.any_alone && (word.is_bounded || evidence.repeats));
    }
    const bool is_compact = has_tight_plus_ || !has_spaced_sign_;
    for (const Word& word : words_) {
      const Evidence e = evidence_on(word);
      const bool is_usual =
          (has_tight_plus_ && e.any_alone) || (e.all_symbols && (is_compact || e.any_alone));
      if (!e.all_alone && (result.are_names || e.repeats || !is_usual))
        result.doubtful.push_back(word.text);
    }
    return result;
  }

 private:
  /// Of a name, if every hyphen is a minus.
  struct Use {
    std::size_t last_sum = 0;
    bool stands_alone = false;
    bool repeats_in_a_sum = false;
  };

  struct Word {
    std::string_view text;
    std::vector<std::string_view> names;  ///< A bare number leaves an empty one.
    bool is_bounded = false;
  };

  struct Evidence {
    bool all_alone = true;
    bool any_alone = false;
    bool all_symbols = true;
    bool repeats = false;
  };

  void use(std::string_view name, bool is_alone) {
    if (name.empty()) return;
    Use& entry = uses_[name];
    entry.stands_alone = entry.stands_alone || is_alone;
    entry.repeats_in_a_sum = entry.repeats_in_a_sum || entry.last_sum == sum_;
    entry.last_sum = sum_;
  }

  void read_word(std::string_view text, std::string_view after, bool is_bound) {
    if (after.starts_with(':')) return;
    if (name_length(text, marks_) == text.size()) return use(text, true);
    Word word{text, {}};
    for (std::size_t at = 0; at < text.size(); ++at) {
      const std::string_view piece = text.substr(at, piece_length(text.substr(at), marks_));
      word.names.push_back(piece.substr(number_length(piece)));
      at += piece.size();
    }
    // In x-2 y the number can only be a coefficient.
    const bool ends_in_coefficient =
        word.names.back().empty() && !after.empty() && !is_bound &&
        (after[0] == '*' || after[0] == '(' || !ends_name(after[0], marks_));
    for (const std::string_view name : word.names) use(name, ends_in_coefficient);
    if (ends_in_coefficient) return;
    const auto [place, is_new] = places_.try_emplace(text, words_.size());
    if (is_new) words_.push_back(std::move(word));
    if (is_bound) words_[place->second].is_bounded = true;
  }

  Evidence evidence_on(const Word& word) const {
    Evidence evidence;
    for (const std::string_view name : word.names) {
      const Use found = name.empty() ? Use() : uses_.at(name);
      evidence.all_alone = evidence.all_alone && found.stands_alone;
      evidence.any_alone = evidence.any_alone || found.stands_alone;
      evidence.all_symbols = evidence.all_symbols && is_symbol(name);
      evidence.repeats = evidence.repeats || found.repeats_in_a_sum;
    }
    return evidence;
  }

  std::string_view marks_;
  std::unordered_map<std::string_view, Use> uses_;
  std::unordered_map<std::string_view, std::size_t> places_;
  std::vector<Word> words_;
  std::size_t sum_ = 1;
  bool has_tight_plus_ = false;
  bool has_spaced_sign_ = false;
};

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

Hyphenated find_hyphenated(const std::vector<Passage>& passages, std::string_view marks) {
  if (std::none_of(passages.begin(), passages.end(), has_joining_hyphen)) return {};
  Survey survey(marks);
  for (const Passage& passage : passages) survey.read(passage);
  return survey.verdict();
}

std::string note_on_subtractions(const std::vector<std::string_view>& words) {
  return fmt::format(
      "the hyphen is read as a minus in {}. For a name, write _ in its place; for a minus, put "
      "spaces around it",
      first_few(words));
}

}  // namespace deak72::modern
