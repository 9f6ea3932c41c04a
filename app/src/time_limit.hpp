#pragma once

#include <algorithm>

#include "terminal.hpp"

namespace deak72::app {

/// The time that a command, or a part of one, may take from now on.
class TimeLimit {
 public:
  explicit TimeLimit(double seconds) : seconds_(seconds) {}

  /// Never 0, which the engines refuse.
  double left() const { return std::max(seconds_ - timer_.seconds(), kInstant); }

  /// For the next of this many parts. What it does not use is there for the others.
  TimeLimit first_of(std::size_t parts) const {
    return TimeLimit(left() / static_cast<double>(parts));
  }

  /// Even an engine with no time takes a moment to answer. From here on none is started.
  bool is_long_past() const { return timer_.seconds() > seconds_ + kGrace; }

 private:
  static constexpr double kInstant = 1e-9;
  static constexpr double kGrace = 0.25;

  double seconds_;
  Timer timer_;
};

}  // namespace deak72::app
