#include "terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>

namespace deak72::app {

void print_json(const Json& json) {
  fmt::print("{}\n", json.dump(-1, ' ', false, Json::error_handler_t::replace));
  std::fflush(stdout);
}

void print_error(const std::string& message) {
  std::fprintf(stderr, "deak72: %s\n", message.c_str());
}

ProgressLine::ProgressLine() : on_terminal_(isatty(STDERR_FILENO) != 0) {}

ProgressLine::~ProgressLine() { show(""); }

void ProgressLine::show(const std::string& text) const {
  if (on_terminal_) std::fprintf(stderr, "\r\033[K%.79s", text.c_str());
}

benchmarks::Workers ProgressLine::workers(int threads) const {
  if (!on_terminal_) return {threads};
  return {threads,
          [this, timer = Timer()](const std::string& name, std::size_t done, std::size_t count) {
            if (done % (count / 100 + 1) != 0 && done != count) return;
            show(fmt::format("[{:.0f} s] {}: {} of {}", timer.seconds(), name, done, count));
          }};
}

}  // namespace deak72::app
