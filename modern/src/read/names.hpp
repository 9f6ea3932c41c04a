// The names of variables in a model file, where what one means can hang on the rest of the model.
#pragma once

#include <set>
#include <unordered_set>

#include "read/draft.hpp"

namespace deak72::modern {

inline bool starts_name(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (c & 0x80) != 0;
}

class NameReader {
 public:
  struct Name {
    std::string text;
    std::size_t length;  ///< As it was written.
  };

  explicit NameReader(Draft& draft) : draft_(draft) {}

  /// To be called first, with all the model's algebra in plain signs, once the draft has the
  /// variables of any linear program. `random` has the names of the random quantities.
  void survey(const std::vector<std::string>& texts, const std::vector<std::string>& random);

  /// The one that starts the text, such as x, flow[3,a] or x(1).
  Name read(std::string_view text);

  /// Adds its notes to the draft. To be called last.
  void finish();

 private:
  void collect_plain_names(std::string_view text);
  bool is_plain(std::string_view name) const;

  Draft& draft_;
  std::unordered_set<std::string> plain_;  ///< Names that are written without round brackets.
  std::set<std::string> products_;
  std::string doubtful_word_;  ///< It is refused where it is read, so that its line is known.
  bool has_hyphenated_variables_ = false;
};

}  // namespace deak72::modern
