#include "processor/timekeeper.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace deak72::processor {
namespace {

// Few instructions take longer, so a run passes its limit by little.
constexpr double kSlowInstructionSeconds = 500e-6;
// About a millisecond of ours, beside which a check takes nothing.
constexpr double kMostInstructionsUnchecked = 1e6;
// A check visits every instruction, and takes as long as so many more for each routine.
constexpr std::size_t kInstructionsForARoutine = 100;
// Far from the limit, checks are to take no more than this part of the time.
constexpr double kShareOfChecks = 0.005;

}  // namespace

std::int64_t Timekeeper::check() const {
  check_own_time();
  double seconds = 0;
  for (const RoutineTime& routine : accounts_.profile()) seconds += routine.seconds.central;
  if (options_.show_progress) options_.show_progress(seconds);
  const double seconds_left = options_.cdc_hours * 3600 - seconds;
  if (seconds_left <= 0) {
    throw Halt{fmt::format("the machine's time has run out: --cdc-hours is {}", options_.cdc_hours),
               Status::limit};
  }
  const auto work = static_cast<double>(program_.code.size() +
                                        kInstructionsForARoutine * program_.routines.size());
  return static_cast<std::int64_t>(work +
                                   std::min(seconds_left / kSlowInstructionSeconds,
                                            kMostInstructionsUnchecked + work / kShareOfChecks));
}

void Timekeeper::check_own_time() const {
  if (options_.interrupt != nullptr && *options_.interrupt) {
    throw Halt{"the run was interrupted here", Status::interrupted};
  }
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
  if (spent.count() < options_.max_seconds) return;
  throw Halt{fmt::format("the time has run out: --max-seconds is {}", options_.max_seconds),
             Status::limit};
}

}  // namespace deak72::processor
