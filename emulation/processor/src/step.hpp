// The linked form of an instruction. Each step has a handler, which does the work and then calls
// the next step's handler as its last act. That call is compiled as a jump, and the accumulator
// stays in the host's registers.
#pragma once

#include "deak72/emulation/host_unit.hpp"
#include "operators.hpp"
#include "processor/runtime.hpp"

namespace deak72::processor {

struct Processor;

/// The accumulator is passed in two forms, and the type of an instruction says which holds it. Each
/// has all the bits of a cell. A handler returns the step to go on from, or null after a stop.
using Handler = Step* (*)(Step*, Processor&, std::int64_t integer, emulation::HostWord real);

struct Step {
  Handler run = nullptr;  ///< A shortcut, or else the same as `general`.
  Cell* cell = nullptr;   ///< The operand, if it is static, or an array's descriptor.
  Operand operand;        ///< Or the array of a fused subscript.
  /// A fused subscript's two indices and first dimension, or a loop's limit and step.
  std::array<const Place*, 3> inputs{};
  std::array<std::uint64_t, 2> shifts{};  ///< Added to the bits of an index, it counts from 0.
  Step* target = nullptr;
  Instruction* instruction = nullptr;  ///< Null for a step that only ends a long straight run.

  Handler general = nullptr;
  Value (*apply)(Value, Value) = nullptr;
  const Instruction* subscript = nullptr;  ///< Run first. It may be the instruction itself.
  std::size_t start = 0;                   ///< The address after that of the step before.
  bool has_descriptor = false;
};

/// A slice of a run ends after so many jumps, and a jump follows at most so many steps. That bounds
/// the time between two checks of the limits, and the stack, should a last call not become a jump.
inline constexpr int kJumpsInASlice = 128;
inline constexpr int kLongestStraightRun = 48;

struct Processor {
  Value accumulator(Type type) const {
    if (type == Type::real) return Cell::of_real(real);
    return {Cell::of_integer(integer), units_in(type) == 2 ? second : Cell{}};
  }
  void load(Value value) {
    integer = value.first.as_integer();
    real = value.first.as_real();
    second = value.second;
  }

  Runtime& runtime;
  const Program& program = runtime.program;
  Position& position = runtime.position;
  bool survives_overflow = program.uses_library("OVERFL");
  std::vector<Step> steps;
  std::vector<Step*> step_at;  ///< By address.
  int jumps_left = 0;

  // The accumulator, between slices and in a general handler.
  std::int64_t integer = 0;
  double real = 0;
  Cell second;
};

[[gnu::always_inline]] inline bool has_sign(std::int64_t number, int signs) {
  return (signs >> (int{number >= 0} + int{number > 0}) & 1) != 0;
}

/// Goes on at a step that is not the next, unless the slice is over.
[[gnu::always_inline]] inline Step* go_to(Step* step, Processor& processor, std::int64_t integer,
                                          emulation::HostWord real) {
  if (--processor.jumps_left < 0) [[unlikely]] {
    processor.integer = integer;
    processor.real = real.lanes[0];
    return step;
  }
  return step->run(step, processor, integer, real);
}

/// The handler that is right for any operand and any value.
Handler general_handler(Op op);
/// For a step that has no instruction.
Step* end_straight_run(Step* step, Processor& processor, std::int64_t integer,
                       emulation::HostWord real);
/// A quicker handler for the common case of this step, and perhaps of the next too. It may be null.
Handler shortcut_for(const Step& step, const Step& next, const Processor& processor);

/// Fills in the processor's steps.
void link(Processor& processor);

}  // namespace deak72::processor
