#include "processor/processor.hpp"

#include <fmt/core.h>

#include "step.hpp"

namespace deak72::processor {
namespace {

// About what a slice holds, at eight instructions to a jump.
constexpr std::int64_t kInstructionsInASlice = 8 * kJumpsInASlice;

std::string cause_of(const emulation::MachineFault& fault) {
  switch (fault.fault()) {
    case emulation::Fault::exponent:
      return "overflow: the result is too large for a REAL";
    case emulation::Fault::integer:
      return fmt::format("overflow: an INTEGER has 24 bits, and is at most {} in size",
                         emulation::kMaxInteger);
    default:
      return fault.what();
  }
}

/// Runs to a stop, and checks the limits between slices.
void run_slices(Processor& processor) {
  Runtime& runtime = processor.runtime;
  Routine& main = *runtime.program.main;
  ++main.calls;
  std::int64_t unchecked = kInstructionsInASlice;
  for (Step* step = processor.step_at[main.entry]; step != nullptr;) {
    if (unchecked <= 0) {
      runtime.position = {&runtime.program.code[step->start], false};
      unchecked = runtime.timekeeper.check();
      runtime.position.has_begun = true;
    }
    unchecked -= kInstructionsInASlice;
    processor.jumps_left = kJumpsInASlice;
    step = step->run(step, processor, processor.integer, emulation::HostWord::of(processor.real));
  }
}

}  // namespace

Outcome execute(Runtime& runtime) {
  Processor processor{runtime};
  link(processor);
  Outcome outcome;
  try {
    run_slices(processor);
  } catch (const Halt& halt) {
    outcome = {halt.status,
               message_at(halt.card != nullptr ? halt.card : runtime.card(), halt.cause)};
  } catch (const emulation::MachineFault& fault) {
    outcome = {Status::fault, message_at(runtime.card(), cause_of(fault))};
  }
  outcome.words = runtime.program.words;
  if (const auto underflows = runtime.stopwatch.total()[emulation::Operation::underflow];
      underflows > 0) {
    runtime.notes.add_on_the_run(fmt::format(
        "underflow: {} of the results were too small for a REAL, and became zero", underflows));
  }
  outcome.profile = runtime.accounts.profile();
  for (const RoutineTime& row : outcome.profile) outcome.seconds = outcome.seconds + row.seconds;
  return outcome;
}

}  // namespace deak72::processor
