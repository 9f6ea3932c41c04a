#pragma once

#include <atomic>
#include <chrono>

#include "deak72/modern/types.hpp"

namespace deak72::modern {

/// A moment at which work must end. By default there is none, and the clock is never read.
class CdfDeadline {
 public:
  CdfDeadline() = default;
  CdfDeadline(double seconds, const std::atomic<bool>* stop)
      : end_(seconds < kInfinity ? now() + seconds : kInfinity), stop_(stop) {}

  bool has_passed() const {
    return (end_ < kInfinity && now() >= end_) || (stop_ != nullptr && *stop_);
  }

  /// The moment at which this share of the time that is left has gone.
  CdfDeadline share(double part) const {
    return end_ < kInfinity && part < 1 ? CdfDeadline(part * (end_ - now()), stop_) : *this;
  }

 private:
  static double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
  }

  double end_ = kInfinity;
  const std::atomic<bool>* stop_ = nullptr;
};

}  // namespace deak72::modern
