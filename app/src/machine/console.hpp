// A running program's surroundings: standard input is the card reader, standard output is the line
// printer, and a terminal on standard error shows how far a long run has come.
#pragma once

#include <string>

#include "input_lines.hpp"
#include "processor/machine.hpp"
#include "terminal.hpp"

namespace deak72::app {

class Console {
 public:
  /// If it keeps the listing, it prints none of it.
  Console(const std::string& encoding, bool keeps_listing)
      : cards_(encoding), keeps_listing_(keeps_listing) {}

  /// They must not outlive it.
  processor::Devices devices();
  void show_progress(double cdc_seconds);
  /// Takes the progress out of the way, and lets out all that has been printed.
  void settle();

  /// Each line ends in a line feed.
  const std::string& listing() const { return listing_; }

 private:
  void print_line(const std::string& line);
  bool card_is_ready();
  void hide_progress();

  InputLines cards_;
  bool keeps_listing_;
  std::string listing_;
  ProgressLine progress_;
  bool shows_progress_ = false;
  modern::Stopwatch since_progress_;
};

}  // namespace deak72::app
