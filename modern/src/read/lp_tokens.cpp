#include "read/lp_tokens.hpp"

#include <algorithm>

namespace deak72::modern {

LpTokens::LpTokens(std::string_view text, const NameSet& hyphenated_names)
    : later_lines_(text), hyphenated_names_(&hyphenated_names) {
  scan();
}

LpToken LpTokens::take() {
  const LpToken token = next_;
  line_taken_ = token.line;
  scan();
  return token;
}

LpToken LpTokens::take_word() {
  line_ = {next_.text.begin(), line_.end()};
  cut(LpToken::Kind::name, hyphenated_length(line_, kLpMarks));
  return take();
}

void LpTokens::start_line() {
  ++lines_read_;
  const std::string_view line = take_line(later_lines_);
  if (line.starts_with("\\* constant term = ")) {
    const std::vector<std::string_view> words = words_of(line);
    if (words.size() > 4) constant_ += to_number(words[4]).value_or(0);
  }
  line_ = trimmed(line.substr(0, line.find('\\')));
}

void LpTokens::cut(LpToken::Kind kind, std::size_t length, double value) {
  next_ = {kind, line_.substr(0, length), std::max<std::size_t>(lines_read_, 1), value};
  line_.remove_prefix(length);
}

void LpTokens::scan() {
  using enum LpToken::Kind;
  const bool starts_word = line_.empty() || is_space(line_[0]);
  line_ = trimmed(line_);
  if (next_.kind == number && line_.starts_with('*')) line_ = trimmed(line_.substr(1));
  while (line_.empty() && !later_lines_.empty()) start_line();
  if (line_.empty()) return cut(end, 0);
  if (line_[0] == '+' || line_[0] == '-') return cut(sign, 1, line_[0] == '-' ? -1 : 1);
  // A row's name may start with a digit and have hyphens in it, since the colon marks it.
  if (const std::size_t length = starts_word ? name_length(line_, "+<>=:*^") : 0;
      length > 0 && trimmed(line_.substr(length)).starts_with(':')) {
    cut(label, length);
    return line_.remove_prefix(line_.find(':') + 1);
  }
  if (const std::size_t length = number_length(line_)) {
    const std::optional<double> value = to_number(line_.substr(0, length));
    return cut(value ? number : unreadable, length, value.value_or(0));
  }
  if (const std::string_view marks = line_.substr(0, line_.find_first_not_of("<>="));
      !marks.empty()) {
    const bool less = marks.find('<') < marks.size();
    const bool greater = marks.find('>') < marks.size();
    return cut(marks.size() > 2 || (less && greater) ? unreadable : relation, marks.size(),
               less ? -1 : static_cast<double>(greater));
  }
  const std::size_t length = name_length(line_, kLpMarks);
  if (length == 0 || line_[0] == '[') return cut(unreadable, 1);
  if (!hyphenated_names_->empty()) {
    constexpr std::size_t kLongestName = 256;
    const std::size_t joined = hyphenated_length(line_.substr(0, kLongestName), kLpMarks);
    if (hyphenated_names_->contains(line_.substr(0, joined))) return cut(name, joined);
  }
  const std::string lower = lower_case(line_.substr(0, length));
  cut(lower == "inf" || lower == "infinity" ? number : name, length, kInfinity);
}

}  // namespace deak72::modern
