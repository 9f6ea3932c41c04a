#include "processor/timekeeper.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace deak72::processor {
namespace {

// Few instructions take longer, so a run passes its limit by little.
constexpr double kSlowInstructionSeconds = 500e-6;
// A few milliseconds of ours, beside which a check takes nothing.
constexpr double kMostInstructionsUnchecked = 1e6;
// A check visits every routine, and takes as long as so many instructions for each.
constexpr std::int64_t kInstructionsForARoutine = 100;

}  // namespace

std::int64_t Timekeeper::check() const {
  check_own_time();
  double seconds = 0;
  for (const RoutineTime& routine : profile()) seconds += routine.seconds.central;
  if (options_.show_progress) options_.show_progress(seconds);
  const double seconds_left = options_.cdc_hours * 3600 - seconds;
  if (seconds_left <= 0) {
    throw Halt{fmt::format("the machine's time has run out: --cdc-hours is {}", options_.cdc_hours),
               Status::limit};
  }
  return kInstructionsForARoutine * std::ssize(program_.routines) +
         static_cast<std::int64_t>(
             std::min(seconds_left / kSlowInstructionSeconds, kMostInstructionsUnchecked));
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

std::vector<RoutineTime> Timekeeper::profile() const {
  const emulation::Reading reading = library_clock_.elapsed();
  std::vector<RoutineTime> rows;
  for (const Routine& routine : program_.routines) {
    if (routine.calls == 0 || routine.account != &routine.tally) continue;
    const emulation::Tally& tally =
        routine.library != nullptr ? reading.by_routine[routine.library_account] : routine.tally;
    rows.push_back({routine.name, routine.calls, emulation::seconds(tally)});
  }
  std::ranges::stable_sort(rows, std::greater(),
                           [](const RoutineTime& row) { return row.seconds.central; });
  return rows;
}

}  // namespace deak72::processor
