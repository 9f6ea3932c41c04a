// Not from the paper: a limit on today's time. It never touches the emulated clock.
#pragma once

#include <atomic>
#include <chrono>
#include <cmath>
#include <limits>

namespace deak72::legacy {

class HostTime {
 public:
  HostTime() = default;
  HostTime(double seconds, const std::atomic<bool>* stop) : end_(now() + seconds), stop_(stop) {}

  bool is_up() const {
    return (std::isfinite(end_) && now() >= end_) || (stop_ != nullptr && *stop_);
  }

  /// For the loop over the points, which cannot afford to look every time.
  bool is_up_after(int points) const {
    constexpr int kPointsPerLook = 256;
    return points % kPointsPerLook == 0 && is_up();
  }

 private:
  static double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
  }

  double end_ = std::numeric_limits<double>::infinity();
  const std::atomic<bool>* stop_ = nullptr;
};

}  // namespace deak72::legacy
