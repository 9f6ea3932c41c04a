// What the processor needs beside its arithmetic: the library, the devices and the rare cases.
#pragma once

#include "processor/loans.hpp"
#include "processor/timekeeper.hpp"

namespace deak72::processor {

/// Some 2,500 pages. It keeps a runaway loop from filling a disk.
inline constexpr std::size_t kMostCharactersPrinted = 20'000'000;

class Runtime {
 public:
  Runtime(Program& to_run, const Options& chosen, const Devices& outside, Notes& remarks);

  /// Of the instruction that is running.
  const Card* card() const { return position.instruction->card; }

  /// The element, of so many cells, that lies so far from an array's start. Throws Halt outside the
  /// array, unless COMMON or EQUIVALENCE has put other storage there.
  Cell* element(const Place& array, std::int64_t offset, int units, const std::string& name);
  /// So many cells from a place on, checked as a subscript is.
  std::span<Cell> cells_from(const Place& place, std::int64_t count, const std::string& name);

  /// These two throw Halt if an argument is too short for the type, or a constant would change.
  static Value value_at(const Operand& operand, Type type) {
    if (units_in(type) > 1 && operand.base->is_indirect) check_length(operand, type);
    return Value::at(operand.cell(), type);
  }
  static void store(Value value, const Operand& operand, Type type) {
    if (operand.base->room < static_cast<std::size_t>(units_in(type)))
      check_store(value, operand, type);
    value.store_at(operand.cell(), type);
  }
  /// Throws Halt if the place is a constant, and its cell is to hold something else.
  static void check_change(const Place& place, Cell before, Cell after);

  /// For an argument whose type or shape is not what the routine declares. It gives what to pass,
  /// or throws Halt. `use` is as in Place.
  const Place& mismatched(const Argument& argument, const Routine& routine, std::size_t k,
                          std::optional<Shape> use);
  void note_overflow();

  /// The routine that a dummy argument stands for. Throws Halt if it does not suit the call.
  static Routine& routine_at(const Place& dummy, const Call& call);
  Value call_library(Routine& routine, const Call& call);

  Program& program;
  const Options& options;
  Notes& notes;
  Devices devices;  ///< They watch the time as they work.
  Position position;
  Accounts accounts{program, position};
  Timekeeper timekeeper;
  emulation::Generator generator;
  Loans loans;
  bool has_overflowed = false;
  std::uint64_t underflows_told = 0;  ///< By OVERFL.
  emulation::Stopwatch stopwatch;

 private:
  static void check_length(const Operand& operand, Type type);
  static void check_store(Value value, const Operand& operand, Type type);

  std::size_t characters_printed_ = 0;
};

}  // namespace deak72::processor
