// Standard input, line by line and decoded.
#pragma once

#include <optional>
#include <sstream>
#include <string>

namespace deak72::app {

class InputLines {
 public:
  /// An empty encoding is UTF-8. Then no line waits for the next, so that another program can
  /// converse with this one through a pipe. In any other a line's end shows only in the whole.
  explicit InputLines(std::string encoding);

  /// None at the end.
  std::optional<std::string> next();
  /// Takes in what has come, waiting so long at most, and tells whether next() would not wait.
  bool is_ready(int milliseconds);

 private:
  bool can_answer() const { return has_ended_ || decoded_.rdbuf()->in_avail() > 0; }
  /// It waits for the byte.
  void take_byte();

  std::string encoding_;
  std::string bytes_;  ///< Not yet decoded.
  std::istringstream decoded_;
  bool has_ended_ = false;
};

}  // namespace deak72::app
