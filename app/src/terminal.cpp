#include "terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <stdexcept>

#include "deak72/modern/read.hpp"

namespace deak72::app {
namespace {

/// JSON escapes the controls below the space, but not DEL and those after it.
std::string with_controls_escaped(const std::string& json) {
  std::string escaped;
  for (std::size_t i = 0; i < json.size(); ++i) {
    const bool is_c1 = json[i] == '\xc2' && static_cast<unsigned char>(json[i + 1]) < 0xa0;
    if (is_c1 || json[i] == '\x7f') {
      escaped += fmt::format("\\u{:04x}", static_cast<unsigned char>(json[is_c1 ? ++i : i]));
    } else {
      escaped += json[i];
    }
  }
  return escaped;
}

void check_output() {
  if (std::ferror(stdout) != 0) throw std::runtime_error("the output could not be written");
}

}  // namespace

void write_output(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stdout);
  check_output();
}

void flush_output() {
  std::fflush(stdout);
  check_output();
}

std::string json_text(const Json& json) {
  return with_controls_escaped(json.dump(-1, ' ', false, Json::error_handler_t::replace));
}

void print_json(const Json& json) {
  write_output(json_text(json) + '\n');
  flush_output();
}

void print_error(const std::string& message, const char* prefix) {
  std::string shown;
  for (std::size_t from = 0; from <= message.size();) {
    const std::size_t to = std::min(message.find('\n', from), message.size());
    shown += modern::printable(std::string_view(message).substr(from, to - from)) + '\n';
    from = to + 1;
  }
  std::fprintf(stderr, "%s%s", prefix, shown.c_str());
}

std::string with_error(double value, double error) {
  const double digits = error > 0 && value != 0 ? std::log10(std::abs(value) / error) + 2.5 : 15;
  return fmt::format("{:.{}g} +- {:.1e}", value, static_cast<int>(std::clamp(digits, 3.0, 15.0)),
                     error);
}

ProgressLine::ProgressLine() : on_terminal_(isatty(STDERR_FILENO) != 0) {
  if (!on_terminal_) return;
  ticker_ = std::thread([this] {
    std::unique_lock lock(mutex_);
    while (!ending_.wait_for(lock, std::chrono::seconds(1), [this] { return has_ended_; })) {
      if (!text_.empty()) redraw();
    }
  });
}

ProgressLine::~ProgressLine() {
  if (!on_terminal_) return;
  show("");
  {
    const std::lock_guard lock(mutex_);
    has_ended_ = true;
  }
  ending_.notify_one();
  ticker_.join();
}

void ProgressLine::show(const std::string& text) const {
  if (!on_terminal_) return;
  const std::lock_guard lock(mutex_);
  text_ = modern::printable(text);
  redraw();
}

void ProgressLine::redraw() const {
  std::fputs("\r\033[K", stderr);
  if (!text_.empty()) std::fprintf(stderr, "[%.0f s] %.69s", stopwatch_.seconds(), text_.c_str());
}

void ProgressLine::print(const std::string& text) const {
  show("");
  write_output(text);
  flush_output();
}

benchmarks::Workers ProgressLine::workers(int threads) const {
  if (!on_terminal_) return {threads};
  return {threads, [this](const std::string& name, std::size_t done, std::size_t count) {
            if (done % (count / 100 + 1) != 0 && done != count) return;
            show(fmt::format("{}: {} of {}", name, done, count));
          }};
}

}  // namespace deak72::app
