// What a run of a program is given, and what it gives back, in any language.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "deak72/emulation/arithmetic.hpp"
#include "deak72/emulation/cost.hpp"
#include "deak72/emulation/generator.hpp"

namespace deak72::processor {

struct SourceFile {
  std::string name;
  std::string text;  ///< In UTF-8.
};

struct Options {
  bool ieee = false;  ///< Reals are doubles, in place of 48-bit words.
  emulation::Rounding rounding = emulation::Rounding::cdc;
  emulation::GeneratorKind generator = emulation::GeneratorKind::cdc;
  std::uint64_t seed = 0;
  bool wraps = false;  ///< An INTEGER that overflows keeps its low 24 bits.
  double cdc_hours = 100;
  double max_seconds = std::numeric_limits<double>::infinity();
  const std::atomic<bool>* interrupt = nullptr;  ///< Once it is set, the run ends.
  /// It is told the machine's seconds so far, many times in each of ours.
  std::function<void(double)> show_progress;
};

/// All that a program can reach.
struct Devices {
  /// The next data card, or nothing after the last.
  std::function<std::optional<std::string>()> read_card;
  std::function<void(const std::string&)> print_line;
  /// Waits a moment at most, and tells whether read_card would now answer at once.
  std::function<bool()> card_is_ready = [] { return true; };
};

enum class Status { stopped, limit, fault, interrupted };

/// A routine's time leaves out what it calls.
struct RoutineTime {
  std::string name;
  std::uint64_t calls = 0;
  emulation::Time seconds;
};

struct Outcome {
  Status status = Status::stopped;
  std::string message;  ///< Unless it stopped: "FILE:LINE: cause", and the card below it.
  emulation::Time seconds;
  std::int64_t words = 0;            ///< Of variables and arrays, in 24-bit words.
  std::vector<RoutineTime> profile;  ///< The routines that ran, the slowest first.
  std::vector<std::string> notes;
};

/// A program that cannot be run. The message has the form of Outcome's.
class ProgramError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace deak72::processor
