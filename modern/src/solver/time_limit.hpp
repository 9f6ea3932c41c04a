#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>

namespace deak72::modern {

/// The time that a solve has, counted from when this is made.
class TimeLimit {
 public:
  explicit TimeLimit(double seconds, const std::atomic<bool>* stop = nullptr)
      : seconds_(seconds), stop_(stop) {}

  bool can_pass() const { return std::isfinite(seconds_) || stop_ != nullptr; }

  double left() const {
    if (stop_ != nullptr && *stop_) return 0;
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
    return std::max(0.0, seconds_ - spent.count());
  }
  bool has_passed() const { return left() == 0; }

 private:
  double seconds_;
  const std::atomic<bool>* stop_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace deak72::modern
