// Reads the machine's clock for a run, and holds the run to its limits of time.
#pragma once

#include <chrono>

#include "processor/accounts.hpp"

namespace deak72::processor {

class Timekeeper {
 public:
  Timekeeper(const Program& program, const Accounts& accounts, const Options& options)
      : program_(program), accounts_(accounts), options_(options) {}

  /// Throws Halt at a limit. Else it tells how many instructions may run before it is asked again.
  std::int64_t check() const;
  /// The limit on our own time, and an interrupt, which are cheap enough for every card and line.
  void check_own_time() const;

 private:
  const Program& program_;
  const Accounts& accounts_;
  const Options& options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace deak72::processor
