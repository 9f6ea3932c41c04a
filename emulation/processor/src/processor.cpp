#include "processor/processor.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "deak72/emulation/fortran.hpp"
#include "deak72/emulation/host_exp.hpp"
#include "processor/functions.hpp"
#include "processor/runtime.hpp"
#include "unit_values.hpp"

namespace deak72::processor {
namespace {

/// The registers. Every function here is inlined in run(), so that the host keeps them in its own.
template <class Unit>
class Processor {
  using enum emulation::Operation;
  using Value = typename Unit::Value;

 public:
  Processor(Program& program, Runtime& runtime) : program_(program), runtime_(runtime) {}

  /// Runs to a STOP. `current` says which instruction an exception came from.
  [[gnu::always_inline]] void run(const Instruction*& current) {
    ++routine_->calls;
    for (;;) {
      const Instruction& instruction = *(current = next_++);
      switch (instruction.op) {
        case Op::load:
          count(load);
          real_ = real_operand(instruction);
          break;
        case Op::store:
          count(store);
          *instruction.operand->cell = real_cell();
          break;
        case Op::exchange:
          real_ = held<Unit>(std::exchange(*instruction.operand->cell, real_cell()).real());
          break;
        case Op::add:
          count(float_add);
          real_ = Unit::add(real_, real_operand(instruction));
          break;
        case Op::subtract:
          count(float_add);
          real_ = Unit::add(real_, -real_operand(instruction));
          break;
        case Op::multiply:
          count(float_multiply);
          real_ = Unit::multiply(real_, real_operand(instruction));
          break;
        case Op::divide:
          count(float_divide);
          real_ = Unit::divide(real_, real_operand(instruction));
          break;
        case Op::complement:
          count(load, instruction.number);
          real_ = -real_;
          break;
        case Op::compare:
          count(float_add);
          integer_ = order(real_, real_operand(instruction));
          break;
        case Op::intrinsic:
          real_ = held<Unit>(intrinsic(instruction, real_cell()).real());
          break;

        case Op::load_integer:
          count(integer);
          integer_ = integer_operand(instruction);
          break;
        case Op::store_integer:
          count(integer);
          *instruction.operand->cell = Cell::of_integer(integer_);
          break;
        case Op::exchange_integer:
          integer_ =
              std::exchange(*instruction.operand->cell, Cell::of_integer(integer_)).integer();
          break;
        case Op::add_integer:
          count(integer);
          integer_ = within_a_word(integer_ + integer_operand(instruction));
          break;
        case Op::subtract_integer:
          count(integer);
          integer_ = within_a_word(integer_ - integer_operand(instruction));
          break;
        case Op::multiply_integer:
          count(short_multiply);
          integer_ = within_a_word(integer_ * integer_operand(instruction));
          break;
        case Op::divide_integer:
          count(short_divide);
          if (integer_operand(instruction) == 0) emulation::raise(emulation::Fault::divide);
          integer_ /= integer_operand(instruction);
          break;
        case Op::complement_integer:
          count(integer, instruction.number);
          integer_ = -integer_;
          break;
        case Op::compare_integer:
          count(integer);
          integer_ -= integer_operand(instruction);
          break;
        case Op::intrinsic_integer:
          integer_ = intrinsic(instruction, Cell::of_integer(integer_)).integer();
          break;

        case Op::to_real:
          count_conversion();
          real_ = held<Unit>(static_cast<double>(integer_));
          break;
        case Op::to_integer:
          count_conversion();
          integer_ = emulation::Ieee::to_integer(std::trunc(Unit::to_double(real_)));
          break;
        case Op::sign:
          integer_ = order(real_, Value{});
          break;

        case Op::subscript:
          count(subscript);
          find_element<1>(instruction);
          break;
        case Op::double_subscript:
          count(double_subscript);
          find_element<2>(instruction);
          break;
        case Op::triple_subscript:
          count(triple_subscript);
          find_element<3>(instruction);
          break;

        case Op::jump:
          count(jump);
          go_to(instruction.target);
          break;
        case Op::jump_if:
          count(jump);
          if ((instruction.number & sign_of_integer()) != 0) go_to(instruction.target);
          break;
        case Op::select:
          select(instruction);
          break;
        case Op::choice:
        case Op::unassigned:
          throw Halt{"no ASSIGN has given the variable one of these labels"};
        case Op::loop:
          end_pass(instruction);
          break;

        case Op::call:
          enter(*call_of(instruction).routine, call_of(instruction));
          break;
        case Op::call_dummy:
          call_any(Runtime::routine_at(*instruction.operand, call_of(instruction)), instruction);
          break;
        case Op::call_library:
          call_any(*call_of(instruction).routine, instruction);
          break;
        case Op::exp:
          exponential(call_of(instruction));
          break;
        case Op::ranf:
          random_number(call_of(instruction));
          break;
        case Op::leave:
          leave();
          break;
        case Op::stop:
          return;

        case Op::service:
          if (program_.services[instruction.number].run(runtime_)) go_to(instruction.target);
          break;
      }
    }
  }

 private:
  [[gnu::always_inline]] void count(emulation::Operation kind, unsigned times = 1) {
    account_->counts[static_cast<std::size_t>(kind)] += times;
  }
  /// As the emulator's FLOAT counts.
  [[gnu::always_inline]] void count_conversion() {
    count(integer, 2);
    count(shift, 2);
    count(jump);
  }

  [[gnu::always_inline]] static Value real_operand(const Instruction& instruction) {
    return held<Unit>(instruction.operand->cell->real());
  }
  [[gnu::always_inline]] static std::int64_t integer_operand(const Instruction& instruction) {
    return instruction.operand->cell->integer();
  }
  [[gnu::always_inline]] Cell real_cell() const { return Cell::of_real(Unit::to_double(real_)); }
  [[gnu::always_inline]] static int order(Value a, Value b) { return int{b < a} - int{a < b}; }
  [[gnu::always_inline]] int sign_of_integer() const {
    return kNegative << (int{integer_ >= 0} + int{integer_ > 0});
  }

  [[gnu::always_inline]] Cell intrinsic(const Instruction& instruction, Cell accumulator) {
    const Intrinsic& function = *program_.intrinsics[instruction.number];
    for (const emulation::Operation kind : function.charges) count(kind);
    return function.apply(accumulator, *instruction.operand->cell).first;
  }

  template <std::size_t dimensions>
  [[gnu::always_inline]] void find_element(const Instruction& instruction) {
    const Subscripts& subscripts = program_.subscripts[instruction.number];
    std::int64_t offset = 0;
    for (std::size_t k = dimensions; k-- > 0;) {
      const Subscripts::Index& index = subscripts.indices[k];
      // Far outside any storage, and small enough that the product cannot overflow.
      if (k + 2 < dimensions) offset = std::clamp<std::int64_t>(offset, -(1 << 30), 1 << 30);
      if (k + 1 < dimensions) offset *= index.dimension->cell->integer();
      offset += index.variable->cell->integer() + index.shift;
    }
    const Place& array = *subscripts.array;
    const std::span<Cell> own = array.extent->own;
    const bool is_inside = static_cast<std::size_t>(array.cell - own.data() + offset) < own.size();
    *instruction.operand = {
        is_inside ? array.cell + offset : runtime_.beyond(array, offset, *subscripts.name),
        array.extent};
  }

  /// Code is run twice only after a jump back or a call, so those alone watch the limits.
  [[gnu::always_inline]] void spend(std::int64_t instructions) {
    unchecked_ -= instructions;
    if (unchecked_ < 0) [[unlikely]] {
      unchecked_ = runtime_.timekeeper.check();
    }
  }

  [[gnu::always_inline]] void go_to(int address) {
    const Instruction* target = code_ + address;
    spend(std::max<std::int64_t>(next_ - target, 0));
    next_ = target;
  }

  [[gnu::always_inline]] void select(const Instruction& instruction) {
    count(jump, 2);
    const std::span choices(next_, instruction.number);
    next_ += choices.size();
    const auto chosen = std::ranges::find(choices, integer_, &Instruction::number);
    if (chosen != choices.end()) go_to(chosen->target);
  }

  [[gnu::always_inline]] void end_pass(const Instruction& instruction) {
    count(loop_pass);
    const DoLoop& loop = program_.loops[instruction.number];
    const std::int64_t step = loop.step->cell->integer();
    if (step < 1) throw Halt{"the step of a DO must be 1 or more"};
    const std::int64_t index = integer_operand(instruction) + step;
    if (index <= emulation::kMaxInteger) *instruction.operand->cell = Cell::of_integer(index);
    if (index <= loop.last->cell->integer()) go_to(instruction.target);
  }

  [[gnu::always_inline]] const Call& call_of(const Instruction& instruction) const {
    return program_.calls[instruction.number];
  }

  [[gnu::always_inline]] void enter(Routine& routine, const Call& made) {
    if (routine.caller != nullptr) {
      throw Halt{routine.name + " is still running, and a routine cannot call itself"};
    }
    spend(routine.length);
    for (std::size_t k = 0; k < made.arguments.size(); ++k)
      *routine.dummies[k] = *made.arguments[k];
    ++routine.calls;
    routine.caller = std::exchange(routine_, &routine);
    routine.return_address = std::exchange(next_, code_ + routine.entry);
    account_ = routine.account;
    count(call);
  }

  [[gnu::always_inline]] void leave() {
    next_ = routine_->return_address;
    routine_ = std::exchange(routine_->caller, nullptr);
    account_ = routine_->account;
  }

  [[gnu::always_inline]] void call_any(Routine& routine, const Instruction& instruction) {
    if (routine.library == nullptr) return enter(routine, call_of(instruction));
    const Cell result = runtime_.call_library(routine, call_of(instruction)).first;
    real_ = held<Unit>(result.real());
    integer_ = result.integer();
  }

  [[gnu::always_inline]] void exponential(const Call& made) {
    ++made.routine->calls;
    const emulation::Account account(made.routine->library_account);
    emulation::Real<Unit> x;
    x.value = held<Unit>(made.arguments[0]->cell->real());
    real_ = emulation::exp(x).value;
    // The emulator's method is good for 36 bits only.
    if constexpr (std::is_same_v<Unit, emulation::Ieee>) real_ = std::exp(x.value);
  }

  [[gnu::always_inline]] void random_number(const Call& made) {
    ++made.routine->calls;
    const emulation::Account account(made.routine->library_account);
    real_ = emulation::ranf<emulation::Real<Unit>>(runtime_.generator).value;
  }

  Program& program_;
  Runtime& runtime_;
  Value real_{};
  std::int64_t integer_ = 0;
  Routine* routine_ = program_.main;
  emulation::Tally* account_ = routine_->account;
  const Instruction* code_ = program_.code.data();
  const Instruction* next_ = code_ + routine_->entry;
  std::int64_t unchecked_ = 0;  ///< Instructions that may run before the limits are checked.
};

template <class Unit>
[[gnu::noinline]] void run_on(Program& program, Runtime& runtime, const Instruction*& current) {
  Processor<Unit>(program, runtime).run(current);
}

std::string cause_of(const emulation::MachineFault& fault) {
  switch (fault.fault()) {
    case emulation::Fault::exponent:
      return "overflow: the result is too large for a REAL";
    case emulation::Fault::integer:
      return fmt::format("overflow: an INTEGER has 24 bits, and is at most {} in size",
                         emulation::kMaxInteger);
    default:
      return fault.what();
  }
}

}  // namespace

Outcome execute(Runtime& runtime) {
  Outcome outcome;
  try {
    with_unit(runtime.options,
              [&]<class Unit>() { run_on<Unit>(runtime.program, runtime, runtime.current); });
  } catch (const Halt& halt) {
    outcome = {halt.status, message_at(runtime.card(), halt.cause)};
  } catch (const emulation::MachineFault& fault) {
    outcome = {Status::fault, message_at(runtime.card(), cause_of(fault))};
  }
  outcome.profile = runtime.timekeeper.profile();
  for (const RoutineTime& row : outcome.profile) outcome.seconds = outcome.seconds + row.seconds;
  return outcome;
}

}  // namespace deak72::processor
