#include "input_lines.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <iostream>
#include <utility>

#include "deak72/modern/read.hpp"

namespace deak72::app {

InputLines::InputLines(std::string encoding) : encoding_(std::move(encoding)) {
  std::ios::sync_with_stdio(false);
}

std::optional<std::string> InputLines::next() {
  while (!can_answer()) take_byte();
  std::string line;
  return std::getline(decoded_, line) ? std::optional(line) : std::nullopt;
}

bool InputLines::is_ready(int milliseconds) {
  if (can_answer()) return true;
  std::streambuf& input = *std::cin.rdbuf();
  pollfd standard_input{.fd = STDIN_FILENO, .events = POLLIN};
  if (input.in_avail() == 0 && poll(&standard_input, 1, milliseconds) <= 0) return false;
  do {
    take_byte();
  } while (!can_answer() && input.in_avail() > 0);
  return can_answer();
}

void InputLines::take_byte() {
  const int byte = std::cin.rdbuf()->sbumpc();
  has_ended_ = byte == EOF;
  if (!has_ended_) bytes_ += static_cast<char>(byte);
  if (bytes_.size() > modern::kMaxFileBytes) {
    throw modern::InputError(fmt::format("standard input: it is larger than the limit of {} MiB",
                                         modern::kMaxFileBytes >> 20));
  }
  if (has_ended_ ? !bytes_.empty() : byte == '\n' && encoding_.empty()) {
    decoded_ = std::istringstream(
        modern::decode_text(std::exchange(bytes_, {}), "standard input", encoding_));
  }
}

}  // namespace deak72::app
