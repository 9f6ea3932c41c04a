#include "runtime.hpp"

#include <fmt/core.h>

#include "chosen_unit.hpp"
#include "deak72/emulation/fortran.hpp"
#include "functions.hpp"

namespace deak72::fortran {

Runtime::Runtime(Program& program, const Options& options, const Devices& devices, Notes& notes)
    : timekeeper(program, options),
      generator(options.generator, options.seed),
      program_(program),
      notes_(notes) {
  // One statement can read or print for a long time, and the processor would not notice.
  watched_devices_.read_card = [this, &devices] {
    timekeeper.check_own_time();
    return devices.read_card();
  };
  watched_devices_.print_line = [this, &devices](const std::string& line) {
    timekeeper.check_own_time();
    devices.print_line(line);
  };
}

const Card* Runtime::card_of(const Instruction* instruction) const {
  return program_.cards[instruction - program_.code.data()];
}

Cell* Runtime::beyond(const Place& array, std::int64_t offset, const std::string& name,
                      const Instruction* instruction) {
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
  if (notes_.wants(card_of(instruction))) {
    notes_.add(card_of(instruction),
               account() + "; it reaches a neighbour in COMMON or EQUIVALENCE");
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

Cell Runtime::call_library(Routine& routine, const Call& call, const Instruction* instruction) {
  ++routine.calls;
  const emulation::Account account(routine.library_account);
  if (routine.library->apply != nullptr) {
    return routine.library->apply(*call.arguments.front()->cell, *call.arguments.back()->cell);
  }
  if (routine.type) {
    return Cell::of_real(emulation::ranf<emulation::Real<ChosenUnit>>(generator).value);
  }
  set_generator(*call.arguments[0], instruction);
  return {};
}

/// RANSET. Its argument is five digits of base 1024, the lowest first.
void Runtime::set_generator(const Place& digits, const Instruction* instruction) {
  constexpr int kDigits = 5;
  constexpr int kBase = 1024;
  Cell length = Cell::of_integer(kDigits);
  const Place count{&length};
  std::uint64_t number = 0;
  std::uint64_t weight = 1;
  for (const Cell digit :
       cells_of({&digits, Type::integer, {&count}, "RANSET's array"}, instruction)) {
    if (digit.integer() < 0 || digit.integer() >= kBase) {
      throw Halt{"each of the five digits of RANSET must be from 0 to 1023"};
    }
    number += digit.integer() * std::exchange(weight, weight * kBase);
  }
  emulation::tick(emulation::Operation::call);
  generator.go_on_from(number);
}

std::span<Cell> Runtime::cells_of(const Item& item, const Instruction* instruction) {
  std::int64_t count = 1;
  for (const Place* dimension : item.dimensions) {
    count = std::clamp<std::int64_t>(count * dimension->cell->integer(), 0, emulation::kMaxInteger);
  }
  const std::span<Cell> own = item.place->extent->own;
  if (count > 1 && count > own.data() + own.size() - item.place->cell) {
    beyond(*item.place, count - 1, item.name, instruction);
  }
  return {item.place->cell, static_cast<std::size_t>(count)};
}

void Runtime::transfer(const Instruction* instruction) {
  if (instruction->op == Op::transfer) {
    const Item& item = program_.items[instruction->number];
    transfer_.move(item, cells_of(item, instruction));
  } else if (instruction->op == Op::end_transfer) {
    transfer_.end();
  } else {
    transfer_.begin(instruction->op == Op::begin_read, instruction->operand->cell->integer(),
                    program_.transfers[instruction->number], card_of(instruction));
  }
}

void Runtime::pause(const Instruction* instruction) {
  notes_.add(card_of(instruction), "there is no operator, so the run goes on after PAUSE");
}

}  // namespace deak72::fortran
