// Ctrl-C, put off until a run has said where it stood.
#pragma once

#include <atomic>
#include <csignal>

namespace deak72::app {

/// While it lives, the first Ctrl-C only sets a flag. A second one ends the process at once.
class DeferredInterrupt {
 public:
  DeferredInterrupt() {
    struct sigaction action {};
    action.sa_handler = [](int /*signal*/) { has_come_ = true; };
    action.sa_flags = static_cast<int>(SA_RESTART | SA_RESETHAND);
    sigaction(SIGINT, nullptr, &before_);
    // A shell tells a job in the background to ignore the signal.
    if (before_.sa_handler != SIG_IGN) sigaction(SIGINT, &action, nullptr);
  }

  /// The process still ends by the signal, so that a script that runs it stops too.
  ~DeferredInterrupt() {
    sigaction(SIGINT, &before_, nullptr);
    if (has_come_) std::raise(SIGINT);
  }

  DeferredInterrupt(const DeferredInterrupt&) = delete;
  DeferredInterrupt& operator=(const DeferredInterrupt&) = delete;

  static const std::atomic<bool>& flag() { return has_come_; }

 private:
  static inline std::atomic<bool> has_come_ = false;
  struct sigaction before_ {};
};

}  // namespace deak72::app
