// What the processor needs beside its arithmetic: the library, the devices and the rare cases.
#pragma once

#include "timekeeper.hpp"
#include "transfer.hpp"

namespace deak72::fortran {

class Runtime {
 public:
  Runtime(Program& program, const Options& options, const Devices& devices, Notes& notes);

  const Card* card_of(const Instruction* instruction) const;

  /// The cell that lies so far from an array's start, which is outside the array. Throws Halt,
  /// unless COMMON or EQUIVALENCE has put other storage there.
  [[gnu::cold]] Cell* beyond(const Place& array, std::int64_t offset, const std::string& name,
                             const Instruction* instruction);

  /// The routine that a dummy argument stands for. Throws Halt if it does not suit the call.
  static Routine& routine_at(const Place& dummy, const Call& call);
  Cell call_library(Routine& routine, const Call& call, const Instruction* instruction);

  /// Any of the instructions of a READ or a WRITE.
  void transfer(const Instruction* instruction);
  void pause(const Instruction* instruction);

  Timekeeper timekeeper;
  emulation::Generator generator;

 private:
  std::span<Cell> cells_of(const Item& item, const Instruction* instruction);
  void set_generator(const Place& digits, const Instruction* instruction);

  Program& program_;
  Notes& notes_;
  Devices watched_devices_;
  Transfer transfer_{watched_devices_, notes_};
};

}  // namespace deak72::fortran
