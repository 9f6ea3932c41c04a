// From instructions to steps. It changes nothing that a program or the clock can see.
#include <algorithm>

#include "step.hpp"

namespace deak72::processor {
namespace {

// A subscript's use is seldom further off, and a longer search would slow the linking.
constexpr std::size_t kFarthestUse = 24;

bool is_static(const Operand& operand) {
  return operand.base != nullptr && !operand.base->is_indirect;
}

/// Whether the shortcuts know how to find this element.
bool can_be_fused(const Instruction& instruction, const Subscripts& subscripts) {
  return units_in(instruction.type) == 1 && subscripts.rank <= 2 &&
         std::ranges::all_of(std::span(subscripts.indices).first(subscripts.rank),
                             [](const Subscripts::Index& index) {
                               return index.variable.offset == 0 && index.dimension.offset == 0;
                             });
}

/// It neither jumps, nor changes a variable.
bool is_harmless(const Instruction& instruction) {
  if (instruction.op != Op::store && instruction.op != Op::exchange)
    return instruction.op <= Op::subscript;
  return is_static(instruction.operand) &&
         instruction.operand.base->extent->kind == Extent::Kind::temporary;
}

class Linker {
 public:
  explicit Linker(Processor& processor) : processor_(processor) {}

  void link() {
    for (const Instruction& instruction : code_) {
      if (instruction.target >= 0) is_target_[instruction.target] = true;
    }
    lay_out_steps();
    std::vector<Step>& steps = processor_.steps;
    for (Step& step : steps) {
      if (step.instruction != nullptr) resolve(step);
    }
    for (std::size_t k = 0; k + 1 < steps.size(); ++k) {
      if (steps[k].instruction == nullptr) continue;
      if (const Handler shortcut = shortcut_for(steps[k], steps[k + 1], processor_))
        steps[k].run = shortcut;
    }
  }

 private:
  /// The address of the instruction that a subscript is to be fused with, if there is one.
  std::optional<std::size_t> use_of(std::size_t address) const {
    if (code_[address].op != Op::subscript) return std::nullopt;
    const Subscripts& subscripts = program_.subscripts[code_[address].number];
    if (!can_be_fused(code_[address], subscripts)) return std::nullopt;
    const std::size_t end = std::min(address + kFarthestUse, code_.size());
    for (std::size_t use = address + 1; use < end && !is_target_[use]; ++use) {
      if (code_[use].operand.base == subscripts.element && code_[use].op <= Op::compare) return use;
      if (!is_harmless(code_[use])) break;
    }
    return std::nullopt;
  }

  void lay_out_steps() {
    std::vector<Step>& steps = processor_.steps;
    std::vector<const Instruction*> fused(code_.size());
    std::vector<std::size_t> positions;
    std::size_t start = 0;
    int straight_run = 0;
    for (std::size_t address = 0; address < code_.size(); ++address) {
      Instruction& instruction = code_[address];
      if (straight_run == kLongestStraightRun) {
        steps.push_back({.run = end_straight_run, .start = start});
        straight_run = 0;
      }
      positions.push_back(steps.size());
      if (const auto use = use_of(address)) {
        fused[*use] = &instruction;
        continue;
      }
      if (instruction.op == Op::subscript) fused[address] = &instruction;
      steps.push_back({.instruction = &instruction, .subscript = fused[address], .start = start});
      start = address + 1;
      const bool always_jumps =
          instruction.op == Op::jump || instruction.op == Op::return_to_caller;
      straight_run = always_jumps ? 0 : straight_run + 1;
    }
    for (const std::size_t position : positions) processor_.step_at.push_back(&steps[position]);
  }

  void resolve(Step& step) const {
    const Instruction& instruction = *step.instruction;
    step.run = step.general = general_handler(instruction.op);
    step.operand = instruction.operand;
    if (is_static(step.operand)) step.cell = step.operand.cell();
    if (instruction.target >= 0) step.target = processor_.step_at[instruction.target];
    if (instruction.op >= Op::add && instruction.op <= Op::convert) {
      step.apply = operator_of(instruction).apply;
    } else if (instruction.op == Op::intrinsic) {
      step.apply = program_.intrinsics[instruction.number]->apply;
    } else if (instruction.op == Op::loop) {
      const auto& [last, increment] = program_.loops[instruction.number];
      if (last.offset == 0 && increment.offset == 0) step.inputs = {last.base, increment.base};
    }
    if (step.subscript == nullptr) return;
    const Subscripts& subscripts = program_.subscripts[step.subscript->number];
    if (!can_be_fused(*step.subscript, subscripts)) return;
    step.operand = subscripts.array;
    step.has_descriptor = subscripts.find != nullptr;
    if (step.has_descriptor) step.cell = subscripts.array->cell;
    for (std::size_t k = 0; k < subscripts.rank; ++k) {
      step.inputs[k] = subscripts.indices[k].variable.base;
      step.shifts[k] = subscripts.indices[k].shift - Cell::kIntegerBias;
    }
    step.inputs[2] = subscripts.indices[0].dimension.base;
  }

  Processor& processor_;
  const Program& program_ = processor_.program;
  std::vector<Instruction>& code_ = processor_.runtime.program.code;
  std::vector<bool> is_target_ = std::vector<bool>(code_.size());
};

}  // namespace

void link(Processor& processor) { Linker(processor).link(); }

}  // namespace deak72::processor
