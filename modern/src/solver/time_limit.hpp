#pragma once

#include <algorithm>
#include <chrono>

namespace deak72::modern {

/// The time that a solve has, counted from when this is made.
class TimeLimit {
 public:
  explicit TimeLimit(double seconds) : seconds_(seconds) {}

  double left() const {
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
    return std::max(0.0, seconds_ - spent.count());
  }
  bool has_passed() const { return left() == 0; }

 private:
  double seconds_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace deak72::modern
