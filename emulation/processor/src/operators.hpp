// The table of types: what each instruction does to a value of each type, and what that costs.
#pragma once

#include "processor/program.hpp"

namespace deak72::processor {

struct Operator {
  /// Of the accumulator and the operand.
  Value (*apply)(Value, Value) = nullptr;
  emulation::Tally cost;
};

struct TypeOperators {
  emulation::Tally load;
  emulation::Tally store;
  Operator add;
  Operator subtract;
  Operator multiply;
  Operator divide;
  Operator compare;
  Operator complement;
  // Any other conversion goes by way of a REAL.
  Operator from_real;
  Operator to_real;
  Operator to_integer;
};

const TypeOperators& operators_of(Type type);

/// Of an instruction from add to convert.
const Operator& operator_of(const Instruction& instruction);

emulation::Tally tally_of(std::span<const emulation::Operation> operations);

}  // namespace deak72::processor
