#include "machine/console.hpp"

#include <utility>

#include "present/wording.hpp"

namespace deak72::app {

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
    write_output(line + '\n');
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
