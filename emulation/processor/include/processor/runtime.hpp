// What the processor needs beside its arithmetic: the library, the devices and the rare cases.
#pragma once

#include "processor/timekeeper.hpp"

namespace deak72::processor {

class Runtime {
 public:
  Runtime(Program& to_run, const Options& chosen, const Devices& outside, Notes& remarks);

  /// Of the instruction that is running.
  const Card* card() const;

  /// The cell that lies so far from an array's start, which is outside the array. Throws Halt,
  /// unless COMMON or EQUIVALENCE has put other storage there.
  [[gnu::cold]] Cell* beyond(const Place& array, std::int64_t offset, const std::string& name);
  /// So many cells from a place on, checked as a subscript is.
  std::span<Cell> cells_from(const Place& place, std::int64_t count, const std::string& name);

  /// The routine that a dummy argument stands for. Throws Halt if it does not suit the call.
  static Routine& routine_at(const Place& dummy, const Call& call);
  Value call_library(Routine& routine, const Call& call);

  Program& program;
  const Options& options;
  Notes& notes;
  Devices devices;  ///< They watch the time as they work.
  Timekeeper timekeeper;
  emulation::Generator generator;
  const Instruction* current = nullptr;
};

}  // namespace deak72::processor
