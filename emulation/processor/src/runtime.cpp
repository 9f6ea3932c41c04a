#include "processor/runtime.hpp"

#include <fmt/core.h>

#include "processor/functions.hpp"

namespace deak72::processor {

Runtime::Runtime(Program& to_run, const Options& chosen, const Devices& outside, Notes& remarks)
    : program(to_run),
      options(chosen),
      notes(remarks),
      timekeeper(program, accounts, options),
      generator(options.generator, options.seed) {
  // One statement can read or print for a long time, and the processor would not notice.
  devices.read_card = [this, &outside] {
    do {
      timekeeper.check_own_time();
    } while (!outside.card_is_ready());
    return outside.read_card();
  };
  devices.print_line = [this, &outside](const std::string& line) {
    characters_printed_ += line.size() + 1;
    if (characters_printed_ > kMostCharactersPrinted) {
      throw Halt{fmt::format("a run may print {} characters", kMostCharactersPrinted),
                 Status::limit};
    }
    timekeeper.check_own_time();
    outside.print_line(line);
  };
}

Cell* Runtime::element(const Place& array, std::int64_t offset, int units,
                       const std::string& name) {
  const std::span<Cell> own = array.extent->own;
  const std::span<Cell> block = array.extent->block;
  const auto lies_in = [&](std::span<Cell> cells) {
    const std::int64_t first = array.cell - cells.data() + offset * units;
    return first >= 0 && first + units <= std::ssize(cells);
  };
  const auto account = [&] {
    const std::int64_t elements = (own.data() + own.size() - array.cell) / units;
    return fmt::format("this is element {} of {}, whose storage has elements 1 to {}", offset + 1,
                       name, std::max<std::int64_t>(elements, 1));
  };
  if (!lies_in(block)) throw Halt{"a subscript is out of range: " + account()};
  if (!lies_in(own) && notes.wants(card(), "neighbour")) {
    notes.add(card(), "neighbour", account() + "; it reaches a neighbour in COMMON or EQUIVALENCE");
  }
  return array.cell + offset * units;
}

void Runtime::check_length(const Operand& operand, Type type) {
  const std::span<Cell> block = operand.base->extent->block;
  if (block.data() + block.size() - operand.cell() >= units_in(type)) return;
  throw Halt{fmt::format("{} is {}, and what was passed for it is of a shorter type",
                         operand.base->name, name_of(type))};
}

void Runtime::check_store(Value value, const Operand& operand, Type type) {
  check_length(operand, type);
  const Value before = Value::at(operand.cell(), type);
  check_change(*operand.base, before.first, value.first);
  if (units_in(type) > 1) check_change(*operand.base, before.second, value.second);
}

void Runtime::check_change(const Place& place, Cell before, Cell after) {
  if (place.extent->kind != Extent::Kind::constant) return;
  const bool are_reals = before.has_real() && after.has_real();
  if (are_reals ? before.real() == after.real() : before.word() == after.word()) return;
  throw Halt{"this gives another value to a constant, which was passed as an argument"};
}

const Place& Runtime::mismatched(const Argument& argument, const Routine& routine, std::size_t k,
                                 std::optional<Shape> use) {
  const Place& place = *argument.place;
  const Type type = routine.dummy_types[k];
  if (place.shape > use.value_or(Shape::routine)) {
    throw Halt{fmt::format("argument {} of {} is {} {}, where {} is expected", k + 1, routine.name,
                           place.shape == Shape::array ? "the whole array" : "the routine",
                           place.name, use == Shape::array ? "an array" : "one number")};
  }
  if (argument.long_text != nullptr) return words_in(type) > 1 ? *argument.long_text : place;
  if (argument.type == type || place.shape == Shape::routine) return place;
  const Loan loan{&routine, k, argument.type, card(), *place.cell};
  // The cells of a long number look like REALs, so its misuse could not be seen later.
  const bool is_long = units_in(argument.type) > 1 || units_in(type) > 1;
  const bool is_text = !place.cell->has_real() && !place.cell->has_integer();
  if (use == Shape::single && !is_text && (is_long || routine.library != nullptr))
    throw Halt{loan.cause()};
  loans.add(place, loan);
  return place;
}

void Runtime::note_overflow() {
  has_overflowed = true;
  notes.add(card(), "overflow: the result became the largest number, as the program calls OVERFL");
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
  if (++routine.calls % kCallsUnchecked == 0) timekeeper.check_own_time();
  const emulation::Account account(accounts.counter_of(routine));
  if (routine.library->apply == nullptr) return routine.library->serve(*this, call);
  const auto value = [&](std::size_t k) {
    const Argument& argument = call.arguments[k];
    const bool suits =
        argument.type == routine.dummy_types[k] && argument.place->shape == Shape::single;
    return value_at(suits ? argument.place : &mismatched(argument, routine, k, Shape::single),
                    routine.dummy_types[k]);
  };
  const Value first = value(0);
  return routine.library->apply(first, call.arguments.size() > 1 ? value(1) : first);
}

std::span<Cell> Runtime::cells_from(const Place& place, std::int64_t count,
                                    const std::string& name) {
  if (count > 1) element(place, count - 1, 1, name);
  return {place.cell, static_cast<std::size_t>(count)};
}

}  // namespace deak72::processor
