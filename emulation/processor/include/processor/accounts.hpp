// What each routine has cost. A running instruction counts nothing but the jumps that it takes: how
// often any instruction ran is what flowed into it, less what departed before it. The library's
// routines count for themselves, on the emulator's clock.
#pragma once

#include "processor/program.hpp"

namespace deak72::processor {

/// Of running it once. A call is charged to the routine that is called.
emulation::Tally cost_of(const Instruction& instruction, const Program& program);

emulation::Tally subscript_time(std::size_t rank);

/// Where a run stands. An instruction that has begun is counted, even if it ends in a fault.
struct Position {
  const Instruction* instruction = nullptr;
  bool has_begun = true;
};

class Accounts {
 public:
  Accounts(const Program& program, const Position& position)
      : program_(program), position_(position) {}

  /// Where a routine of the library is to count on the emulator's clock.
  std::size_t counter_of(Routine& routine) {
    if (routine.counter == 0) [[unlikely]] {
      give_counter(routine);
    }
    return routine.counter;
  }

  /// The routines that ran, the slowest first.
  std::vector<RoutineTime> profile() const;

 private:
  using Tallies = std::map<const Routine*, emulation::Tally>;

  /// The clock has only so many counters, so the routine that has had one longest gives it up.
  void give_counter(Routine& routine);
  void add_counter(std::size_t counter, const emulation::Reading& now, Tallies& tallies) const;
  void add_instructions(Tallies& tallies) const;

  const Program& program_;
  const Position& position_;
  emulation::Stopwatch clock_;
  std::array<Routine*, emulation::kMaxRoutines> holders_{};
  emulation::Reading when_given_;
  std::size_t last_given_ = 0;
  Tallies given_up_;
};

}  // namespace deak72::processor
