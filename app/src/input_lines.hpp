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

 private:
  std::string encoding_;
  std::istringstream decoded_;
};

}  // namespace deak72::app
