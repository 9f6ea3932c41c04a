#include "input_lines.hpp"

#include <fmt/format.h>

#include <iostream>

#include "deak72/modern/read.hpp"

namespace deak72::app {

InputLines::InputLines(std::string encoding) : encoding_(std::move(encoding)) {
  std::ios::sync_with_stdio(false);
}

std::optional<std::string> InputLines::next() {
  std::string line;
  while (!std::getline(decoded_, line)) {
    std::string bytes;
    std::streambuf& input = *std::cin.rdbuf();
    for (int byte = 0; (byte = input.sbumpc()) != EOF;) {
      bytes += static_cast<char>(byte);
      if (byte == '\n' && encoding_.empty()) break;
      if (bytes.size() > modern::kMaxFileBytes)
        throw modern::InputError(fmt::format(
            "standard input: it is larger than the limit of {} MiB", modern::kMaxFileBytes >> 20));
    }
    if (bytes.empty()) return {};
    decoded_ = std::istringstream(modern::decode_text(bytes, "standard input", encoding_));
  }
  return line;
}

}  // namespace deak72::app
