#include "processor/runtime.hpp"

#include <fmt/core.h>

#include "processor/functions.hpp"

namespace deak72::processor {

Runtime::Runtime(Program& to_run, const Options& chosen, const Devices& outside, Notes& remarks)
    : program(to_run),
      options(chosen),
      notes(remarks),
      timekeeper(program, options),
      generator(options.generator, options.seed) {
  // One statement can read or print for a long time, and the processor would not notice.
  devices.read_card = [this, &outside] {
    do {
      timekeeper.check_own_time();
    } while (!outside.card_is_ready());
    return outside.read_card();
  };
  devices.print_line = [this, &outside](const std::string& line) {
    timekeeper.check_own_time();
    outside.print_line(line);
  };
}

const Card* Runtime::card() const { return program.cards[current - program.code.data()]; }

Cell* Runtime::beyond(const Place& array, std::int64_t offset, const std::string& name) {
  const std::span<Cell> own = array.extent->own;
  const std::span<Cell> block = array.extent->block;
  const auto account = [&] {
    return fmt::format("this is element {} of {}, whose storage has elements 1 to {}", offset + 1,
                       name, std::max<std::int64_t>(own.data() + own.size() - array.cell, 1));
  };
  const std::int64_t in_block = array.cell - block.data() + offset;
  if (in_block < 0 || in_block >= std::ssize(block)) {
    throw Halt{"a subscript is out of range: " + account()};
  }
  if (notes.wants(card(), "neighbour")) {
    notes.add(card(), "neighbour", account() + "; it reaches a neighbour in COMMON or EQUIVALENCE");
  }
  return &block[in_block];
}

Routine& Runtime::routine_at(const Place& dummy, const Call& call) {
  Routine* routine = dummy.extent->routine;
  if (routine == nullptr) {
    throw Halt{
        "an argument is used as a routine, and is none: a DIMENSION is missing here, or an "
        "EXTERNAL in the caller"};
  }
  if (routine->type != call.type || routine->dummy_types.size() != call.arguments.size()) {
    throw Halt{
        fmt::format("this calls {}, which has another type or number of arguments", routine->name)};
  }
  return *routine;
}

Value Runtime::call_library(Routine& routine, const Call& call) {
  // A function in DOUBLE PRECISION takes as long as thousands of instructions.
  constexpr int kCallsUnchecked = 4096;
  if (++routine.calls % kCallsUnchecked == 0) timekeeper.check();
  const emulation::Account account(routine.library_account);
  if (routine.library->apply == nullptr) return routine.library->serve(*this, call);
  return routine.library->apply(
      Value::at(call.arguments.front()->cell, routine.dummy_types.front()),
      Value::at(call.arguments.back()->cell, routine.dummy_types.back()));
}

std::span<Cell> Runtime::cells_from(const Place& place, std::int64_t count,
                                    const std::string& name) {
  const std::span<Cell> own = place.extent->own;
  if (count > 1 && count > own.data() + own.size() - place.cell) beyond(place, count - 1, name);
  return {place.cell, static_cast<std::size_t>(count)};
}

}  // namespace deak72::processor
