#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

#include "engines/json.hpp"
#include "modern/deadline.hpp"

namespace deak72::app {

using benchmarks::Json;

/// To standard output. This and all below that print there throw once it cannot be written, as
/// when a pipe is closed and SIGPIPE is ignored, so that no work goes on for nobody.
void write_output(std::string_view text);
void flush_output();

/// On one line, with every control character escaped.
std::string json_text(const Json& json);

/// On one line of standard output, at once, so that a program can talk to ours through a pipe.
void print_json(const Json& json);

/// Control characters are spelt out, but for the breaks between lines.
void print_error(const std::string& message, const char* prefix = "deak72: ");

/// "value +- error", with the digits that the error leaves worth showing.
std::string with_error(double value, double error);

/// One line on standard error that is rewritten in place, and only on a terminal. It begins with
/// the seconds so far, which go on counting while a long step has nothing new to show.
class ProgressLine {
 public:
  ProgressLine();
  ~ProgressLine();

  void show(const std::string& text) const;
  /// To standard output and at once, also into a pipe, with the line taken out of its way.
  void print(const std::string& text) const;
  /// Workers that report here. They must not outlive it.
  benchmarks::Workers workers(int threads) const;

 private:
  /// The mutex must be held.
  void redraw() const;

  bool on_terminal_;
  modern::Stopwatch stopwatch_;
  mutable std::mutex mutex_;
  mutable std::string text_;
  bool has_ended_ = false;
  std::condition_variable ending_;
  std::thread ticker_;
};

}  // namespace deak72::app
