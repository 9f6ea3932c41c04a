// What each instruction does. Each function gives the step to go to, or null for the next one.
#include <fmt/core.h>

#include <algorithm>

#include "step.hpp"

namespace deak72::processor {
namespace {

Value operand_of(const Instruction& instruction) {
  if (instruction.operand.base == nullptr) return {};
  return Runtime::value_at(instruction.operand, instruction.type);
}

Step* depart(Step& step) {
  ++step.instruction->departures;
  return step.target;
}

Step* load(Step& step, Processor& processor) {
  processor.load(operand_of(*step.instruction));
  return nullptr;
}

Step* store(Step& step, Processor& processor) {
  const Instruction& instruction = *step.instruction;
  Runtime::store(processor.accumulator(instruction.type), instruction.operand, instruction.type);
  return nullptr;
}

Step* exchange(Step& step, Processor& processor) {
  const Value operand = operand_of(*step.instruction);
  store(step, processor);
  processor.load(operand);
  return nullptr;
}

Step* apply(Step& step, Processor& processor) {
  const Instruction& instruction = *step.instruction;
  processor.load(step.apply(processor.accumulator(instruction.type), operand_of(instruction)));
  return nullptr;
}

/// A program that asks OVERFL goes on from an overflow, with the largest number (assumed).
Step* arithmetic(Step& step, Processor& processor) {
  const Instruction& instruction = *step.instruction;
  try {
    return apply(step, processor);
  } catch (const emulation::MachineFault& fault) {
    if (fault.fault() != emulation::Fault::exponent || !processor.survives_overflow ||
        instruction.type == Type::complex) {
      throw;
    }
  }
  const double left = processor.accumulator(instruction.type).real();
  const double right = operand_of(instruction).real();
  double sign = left * std::copysign(1.0, right);
  if (instruction.op == Op::add) sign = left + right;
  if (instruction.op == Op::subtract) sign = left - right;
  processor.load(Cell::of_real(std::copysign(kLargestReal, sign)));
  processor.runtime.note_overflow();
  return nullptr;
}

[[gnu::noinline]] void find_element(const Instruction& instruction, Processor& processor) {
  // Far outside any storage, and small enough that a product cannot overflow.
  constexpr std::int64_t kFar = 1 << 30;
  const Subscripts& subscripts = processor.program.subscripts[instruction.number];
  if (subscripts.find) {
    subscripts.element->cell = subscripts.find();
    return;
  }
  std::int64_t offset = 0;
  for (std::size_t k = subscripts.rank; k-- > 0;) {
    const Subscripts::Index& index = subscripts.indices[k];
    if (k + 1 < subscripts.rank) {
      offset = std::clamp(offset, -kFar, kFar) * index.dimension.cell()->integer();
    }
    offset += index.variable.cell()->integer() + index.shift;
  }
  const Place& array = *subscripts.array;
  const int units = units_in(instruction.type);
  const bool is_inside =
      offset >= 0 && static_cast<std::size_t>((offset + 1) * units) <= array.room;
  subscripts.element->point_at(is_inside
                                   ? array.cell + offset * units
                                   : processor.runtime.element(array, offset, units, array.name),
                               array.extent);
}

Step* jump(Step& step, Processor& /*processor*/) { return depart(step); }

Step* jump_if(Step& step, Processor& processor) {
  const bool jumps =
      has_sign(processor.accumulator(Type::integer).integer(), step.instruction->number);
  return jumps ? depart(step) : nullptr;
}

Step* select(Step& step, Processor& processor) {
  const std::int64_t value = processor.accumulator(Type::integer).integer();
  const std::span choices(step.instruction + 1, step.instruction->number);
  const auto chosen = std::ranges::find(choices, value, &Instruction::number);
  if (chosen == choices.end()) return nullptr;
  ++chosen->departures;
  return processor.step_at[chosen->target];
}

Step* pass_over(Step& /*step*/, Processor& /*processor*/) { return nullptr; }

Step* loop(Step& step, Processor& processor) {
  const Instruction& instruction = *step.instruction;
  const DoLoop& limits = processor.program.loops[instruction.number];
  const std::int64_t increment = limits.step.cell()->integer();
  if (increment < 1) throw Halt{"the step of a DO must be 1 or more"};
  const std::int64_t index = instruction.operand.cell()->integer() + increment;
  if (index <= emulation::kMaxInteger) {
    Runtime::store(Cell::of_integer(index), instruction.operand, Type::integer);
  }
  return index <= limits.last.cell()->integer() ? depart(step) : nullptr;
}

/// A call has departed for as long as it has not returned.
Step* call(Step& step, Processor& processor) {
  const Instruction& instruction = *step.instruction;
  const Call& made = processor.program.calls[instruction.number];
  Routine& routine = made.routine != nullptr ? *made.routine
                                             : Runtime::routine_at(*instruction.operand.base, made);
  if (routine.library != nullptr) {
    processor.load(processor.runtime.call_library(routine, made));
    return nullptr;
  }
  if (routine.body->called_from != nullptr) {
    throw Halt{routine.body->name + " is still running, and a routine cannot call itself"};
  }
  for (std::size_t k = 0; k < made.arguments.size(); ++k) {
    const Argument& argument = made.arguments[k];
    Place& dummy = *routine.dummies[k];
    const Place* actual = argument.place;
    if (argument.type != routine.dummy_types[k] ||
        actual->shape > dummy.use.value_or(Shape::routine)) [[unlikely]] {
      actual = &processor.runtime.mismatched(argument, routine, k, dummy.use);
    }
    dummy.cell = actual->cell;
    dummy.extent = actual->extent;
    dummy.room = actual->room;
    dummy.shape = dummy.use.value_or(actual->shape);
  }
  ++routine.calls;
  routine.body->called_from = &step;
  depart(step);
  return processor.step_at[routine.entry];
}

Step* return_to_caller(Step& step, Processor& /*processor*/) {
  depart(step);
  Step* caller = std::exchange(step.instruction->routine->called_from, nullptr);
  --caller->instruction->departures;
  return caller + 1;
}

Step* service(Step& step, Processor& processor) {
  const bool jumps = processor.program.services[step.instruction->number].run(processor.runtime);
  return jumps ? depart(step) : nullptr;
}

Step* system_call(Step& step, Processor& processor) {
  Instruction& instruction = *step.instruction;
  Program& program = processor.runtime.program;
  Cell accumulator = processor.accumulator(instruction.type).first;
  const int address = program.system_calls[instruction.number].run(accumulator);
  processor.load(accumulator);
  if (address == SystemCall::kNext) return nullptr;
  ++instruction.departures;
  ++program.code[address].arrivals;
  return processor.step_at[address];
}

template <Step* (*execute)(Step&, Processor&)>
[[gnu::flatten]] Step* general(Step* step, Processor& processor, std::int64_t integer,
                               emulation::HostWord real) {
  processor.integer = integer;
  processor.real = real.lanes[0];
  if (step->subscript != nullptr) {
    processor.position.instruction = step->subscript;
    find_element(*step->subscript, processor);
  }
  processor.position.instruction = step->instruction;
  Step* target = execute(*step, processor);
  real = emulation::HostWord::of(processor.real);
  if (target != nullptr) return go_to(target, processor, processor.integer, real);
  return step[1].run(step + 1, processor, processor.integer, real);
}

Step* stop(Step* step, Processor& processor, std::int64_t /*integer*/,
           emulation::HostWord /*real*/) {
  processor.position.instruction = step->instruction;
  return nullptr;
}

}  // namespace

Step* end_straight_run(Step* step, Processor& processor, std::int64_t integer,
                       emulation::HostWord real) {
  return go_to(step + 1, processor, integer, real);
}

Handler general_handler(Op op) {
  switch (op) {
    case Op::load:
      return general<load>;
    case Op::store:
      return general<store>;
    case Op::exchange:
      return general<exchange>;
    case Op::add:
    case Op::subtract:
    case Op::multiply:
    case Op::divide:
      return general<arithmetic>;
    case Op::compare:
    case Op::sign:
    case Op::complement:
    case Op::convert:
    case Op::intrinsic:
      return general<apply>;
    case Op::jump:
      return general<jump>;
    case Op::jump_if:
      return general<jump_if>;
    case Op::select:
      return general<select>;
    case Op::subscript:
    case Op::choice:
      return general<pass_over>;
    case Op::loop:
      return general<loop>;
    case Op::call:
      return general<call>;
    case Op::return_to_caller:
      return general<return_to_caller>;
    case Op::service:
      return general<service>;
    case Op::system:
      return general<system_call>;
    case Op::stop:
      break;
  }
  return stop;
}

}  // namespace deak72::processor
