#include "machine/console.hpp"

#include <algorithm>
#include <utility>

#include "deak72/modern/read.hpp"
#include "present/wording.hpp"

namespace deak72::app {
namespace {

/// The languages print no control character of ASCII but the tab. ALGOL's strings may hold others.
std::string for_terminal(std::string_view line) {
  if (std::ranges::none_of(line, [](unsigned char c) { return c >= 0x80; }))
    return std::string(line);
  std::string shown;
  for (std::size_t tab = line.find('\t'); tab != line.npos; tab = line.find('\t')) {
    shown += modern::printable(line.substr(0, tab)) + '\t';
    line.remove_prefix(tab + 1);
  }
  return shown + modern::printable(line);
}

}  // namespace

processor::Devices Console::devices() {
  return {.read_card = [this] { return cards_.next(); },
          .print_line = [this](const std::string& line) { print_line(line); },
          .card_is_ready = [this] { return card_is_ready(); }};
}

void Console::show_progress(double cdc_seconds) {
  // A short run shows nothing.
  if (since_progress_.seconds() < 1) return;
  since_progress_ = {};
  shows_progress_ = true;
  flush_output();
  progress_.show(benchmarks::duration(cdc_seconds) +
                 " on the CDC 3300 so far. Ctrl-C stops the run");
}

void Console::settle() {
  hide_progress();
  flush_output();
}

void Console::print_line(const std::string& line) {
  if (keeps_listing_) {
    listing_ += line + '\n';
  } else {
    hide_progress();
    write_output(for_terminal(line) + '\n');
  }
}

/// Whoever is to give the next card must first see what asks for it.
bool Console::card_is_ready() {
  constexpr int kMomentMilliseconds = 50;  // a limit or an interrupt is noticed so much later
  if (cards_.is_ready(0)) return true;
  settle();
  if (cards_.is_ready(kMomentMilliseconds)) return true;
  since_progress_ = {};
  return false;
}

void Console::hide_progress() {
  if (std::exchange(shows_progress_, false)) progress_.show("");
}

}  // namespace deak72::app
