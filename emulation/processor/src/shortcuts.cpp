// Quicker handlers for the common case: plain INTEGERs and REALs, inside their arrays. A shortcut
// is put together from an operation and a way to find its operand, and may run the next step too.
// Where it meets anything else, it leaves the step, untouched, to the general handler.
#include "deak72/emulation/fortran.hpp"
#include "deak72/emulation/host_exp.hpp"
#include "step.hpp"
#include "unit_values.hpp"

namespace deak72::processor {
namespace {

using emulation::HostWord;

struct Registers {
  Step* step;
  Processor& processor;
  std::int64_t integer;
  HostWord real;
};

enum class Then { next_step, jump, general };

template <class... Parts>
[[gnu::flatten]] Step* shortcut(Step* step, Processor& processor, std::int64_t integer,
                                HostWord real) {
  Registers r{step, processor, integer, real};
  Then then = Then::next_step;
  static_cast<void>((((then = Parts::run(r)) == Then::next_step && (++r.step, true)) && ...));
  if (then == Then::general) [[unlikely]] {
    return r.step->general(r.step, processor, r.integer, r.real);
  }
  if (then == Then::next_step) return r.step->run(r.step, processor, r.integer, r.real);
  ++r.step->instruction->departures;
  return go_to(r.step->target, processor, r.integer, r.real);
}

// The ways to find an operand. Each tells whether it has.

struct Static {
  static bool find(const Step& step, Cell*& cell, bool /*to_change*/) {
    cell = step.cell;
    return true;
  }
};

struct Indirect {
  static bool find(const Step& step, Cell*& cell, bool to_change) {
    cell = step.operand.cell();
    return !to_change || step.operand.base->room != 0;
  }
};

/// A first index that is no INTEGER gives an offset far beyond any array.
template <int rank>
struct Element {
  static bool find(const Step& step, Cell*& cell, bool /*to_change*/) {
    std::uint64_t offset = step.inputs[0]->bits + step.shifts[0];
    if constexpr (rank == 2) {
      const std::uint64_t column = step.inputs[1]->bits + step.shifts[1];
      const std::uint64_t rows = step.inputs[2]->as_integer();
      if ((column | rows) > emulation::kMaxInteger) return false;
      offset += column * rows;
    }
    if (offset >= step.operand.base->room) return false;
    cell = step.operand.base->cell + offset;
    return true;
  }
};

// The operations on an operand. Each tells whether it has done its work.

template <Type type>
struct Load {
  static bool run(Registers& r, const Cell& cell) {
    if constexpr (type == Type::real) r.real = HostWord::of(cell.as_real());
    if constexpr (type == Type::integer) r.integer = cell.as_integer();
    return true;
  }
};

template <Type type>
struct Store {
  static bool run(Registers& r, Cell& cell) {
    cell = type == Type::real ? Cell::of_real(r.real.lanes[0]) : Cell::of_integer(r.integer);
    return true;
  }
};

template <Op op>
struct OnIntegers {
  static bool run(Registers& r, const Cell& cell) {
    const std::int64_t operand = cell.as_integer();
    if (!Cell::fits_integer(r.integer) || !cell.has_integer()) return false;
    std::int64_t result = r.integer - operand;
    if constexpr (op == Op::add) result = r.integer + operand;
    if constexpr (op == Op::multiply) result = r.integer * operand;
    if constexpr (op == Op::divide) {
      if (operand == 0) return false;
      result = static_cast<int>(r.integer) / static_cast<int>(operand);
    }
    if (!Cell::fits_integer(result)) return false;
    r.integer = result;
    return true;
  }
};

struct CompareReals {
  static bool run(Registers& r, const Cell& cell) {
    if (std::isunordered(r.real.lanes[0], cell.as_real())) return false;
    r.integer = int{cell.as_real() < r.real.lanes[0]} - int{r.real.lanes[0] < cell.as_real()};
    return true;
  }
};

template <class Unit, Op op>
struct OnReals {
  static bool run(Registers& r, const Cell& cell) {
    if (std::isunordered(r.real.lanes[0], cell.as_real())) return false;
    const auto a = held<Unit>(r.real);
    const auto b = held<Unit>(cell.as_real());
    try {
      if constexpr (op == Op::add) r.real = in_register(Unit::add(a, b));
      if constexpr (op == Op::subtract) r.real = in_register(Unit::add(a, -b));
      if constexpr (op == Op::multiply) r.real = in_register(Unit::multiply(a, b));
      if constexpr (op == Op::divide) r.real = in_register(Unit::divide(a, b));
    } catch (const emulation::MachineFault&) {
      return false;
    }
    // Nothing reads it now, and so it need not be kept through the arithmetic's rare calls.
    r.integer = 0;
    return true;
  }
};

// The parts of a shortcut. Each runs one step.

template <class Work, class Way>
struct With {
  static Then run(Registers& r) {
    constexpr bool kChanges = !std::is_invocable_v<decltype(Work::run), Registers&, const Cell&>;
    Cell* cell = nullptr;
    if (Way::find(*r.step, cell, kChanges) && Work::run(r, *cell)) [[likely]] {
      return Then::next_step;
    }
    return Then::general;
  }
};

struct Jump {
  static Then run(Registers& /*r*/) { return Then::jump; }
};

struct JumpIf {
  static Then run(Registers& r) {
    if (!Cell::fits_integer(r.integer)) return Then::general;
    return has_sign(r.integer, r.step->instruction->number) ? Then::jump : Then::next_step;
  }
};

/// For an index that is static. Its limit and step may be of either kind.
template <bool has_static_limits>
struct Loop {
  static Then run(Registers& r) {
    const DoLoop& limits = *r.step->limits;
    const Cell& last = has_static_limits ? *r.step->inputs[0] : *limits.last.cell();
    const Cell& increment = has_static_limits ? *r.step->inputs[1] : *limits.step.cell();
    Cell& index = *r.step->cell;
    // Numbers below zero are left to the general handler, so that one test serves for all.
    const auto plain = [](Cell cell) { return static_cast<std::uint64_t>(cell.as_integer()); };
    const Cell next{index.bits + plain(increment)};
    if ((plain(next) | plain(last) | (plain(increment) - 1)) > emulation::kMaxInteger)
        [[unlikely]] {
      return Then::general;
    }
    index = next;
    return next.bits <= last.bits ? Then::jump : Then::next_step;
  }
};

struct SignOfReal {
  static Then run(Registers& r) {
    return CompareReals::run(r, {}) ? Then::next_step : Then::general;
  }
};

struct ComplementOfReal {
  static Then run(Registers& r) {
    if (std::isnan(r.real.lanes[0])) return Then::general;
    r.real = -r.real;
    return Then::next_step;
  }
};

struct Float {
  static Then run(Registers& r) {
    if (!Cell::fits_integer(r.integer)) return Then::general;
    r.real = HostWord::of(static_cast<double>(r.integer));
    return Then::next_step;
  }
};

/// Monte Carlo spends most of its time in two routines of the library, so those are compiled in.
const Call& start_call(Registers& r) {
  r.processor.runtime.position.instruction = r.step->instruction;
  const Call& call = r.processor.program.calls[r.step->instruction->number];
  ++call.routine->calls;
  r.integer = 0;
  return call;
}

emulation::Account account_of(const Call& call, Registers& r) {
  return emulation::Account(r.processor.runtime.accounts.counter_of(*call.routine));
}

template <class Unit>
struct Exp {
  [[gnu::noinline]] static HostWord of(double argument) {
    emulation::Real<Unit> x;
    x.value = held<Unit>(argument);
    return in_register(emulation::exp(x).value);
  }
  static Then run(Registers& r) {
    const Place& argument =
        *r.processor.program.calls[r.step->instruction->number].arguments[0].place;
    if (argument.shape != Shape::single || !argument.cell->has_real()) return Then::general;
    const emulation::Account account = account_of(start_call(r), r);
    r.real = of(argument.cell->as_real());
    return Then::next_step;
  }
};

template <class Unit>
struct Ranf {
  static Then run(Registers& r) {
    const emulation::Account account = account_of(start_call(r), r);
    r.real =
        in_register(emulation::ranf<emulation::Real<Unit>>(r.processor.runtime.generator).value);
    return Then::next_step;
  }
};

// The choice of a shortcut. `Before` are the parts for the steps before, and `After` for those
// after.

template <class... Before>
struct Following {
  template <class Work, class... After>
  static Handler with_operand(const Step& step) {
    if (step.subscript != nullptr) {
      return step.inputs[1] == nullptr ? shortcut<Before..., With<Work, Element<1>>, After...>
                                       : shortcut<Before..., With<Work, Element<2>>, After...>;
    }
    return step.cell != nullptr ? shortcut<Before..., With<Work, Static>, After...>
                                : shortcut<Before..., With<Work, Indirect>, After...>;
  }
};
using Alone = Following<>;

bool is(const Step& step, Op op) {
  return step.instruction != nullptr && step.instruction->op == op;
}

bool is_static_loop(const Step& step) {
  return is(step, Op::loop) && step.cell != nullptr && step.inputs[0] != nullptr;
}

template <class Start, Type type>
Handler store_shortcut(const Step& step, const Step& next) {
  return is_static_loop(next) ? Start::template with_operand<Store<type>, Loop<true>>(step)
                              : Start::template with_operand<Store<type>>(step);
}

template <class Start>
Handler integer_shortcut(const Step& step, const Step& next) {
  switch (step.instruction->op) {
    case Op::store:
      return store_shortcut<Start, Type::integer>(step, next);
    case Op::add:
      return Start::template with_operand<OnIntegers<Op::add>>(step);
    case Op::subtract:
      return Start::template with_operand<OnIntegers<Op::subtract>>(step);
    case Op::multiply:
      return Start::template with_operand<OnIntegers<Op::multiply>>(step);
    case Op::divide:
      return Start::template with_operand<OnIntegers<Op::divide>>(step);
    case Op::compare:
      if (!is(next, Op::jump_if)) return nullptr;
      return Start::template with_operand<OnIntegers<Op::subtract>, JumpIf>(step);
    default:
      return nullptr;
  }
}

Handler integer_load_shortcut(const Step& step, const Step& next) {
  using Loading = Load<Type::integer>;
  if (is(next, Op::jump_if)) return Alone::with_operand<Loading, JumpIf>(step);
  // A load is never the last instruction, nor is what uses it.
  if (step.cell != nullptr && next.instruction != nullptr &&
      next.instruction->type == step.instruction->type && next.instruction->op <= Op::compare) {
    if (const Handler both = integer_shortcut<Following<With<Loading, Static>>>(next, (&next)[1]))
      return both;
  }
  return Alone::with_operand<Loading>(step);
}

template <class Unit>
Handler real_shortcut(const Step& step, const Step& next) {
  switch (step.instruction->op) {
    case Op::load:
      return Alone::with_operand<Load<Type::real>>(step);
    case Op::store:
      return store_shortcut<Alone, Type::real>(step, next);
    case Op::add:
      return Alone::with_operand<OnReals<Unit, Op::add>>(step);
    case Op::subtract:
      return Alone::with_operand<OnReals<Unit, Op::subtract>>(step);
    case Op::multiply:
      return Alone::with_operand<OnReals<Unit, Op::multiply>>(step);
    case Op::divide:
      return Alone::with_operand<OnReals<Unit, Op::divide>>(step);
    case Op::compare:
      return is(next, Op::jump_if) ? Alone::with_operand<CompareReals, JumpIf>(step) : nullptr;
    case Op::sign:
      return shortcut<SignOfReal>;
    case Op::complement:
      return shortcut<ComplementOfReal>;
    default:
      return nullptr;
  }
}

template <class Unit>
Handler call_shortcut(const Routine* routine) {
  if (routine == nullptr || routine->library == nullptr) return nullptr;
  if (routine->name == "RANF") return shortcut<Ranf<Unit>>;
  // With the host's arithmetic, EXP is the host's too.
  if constexpr (!std::is_same_v<Unit, emulation::Ieee>) {
    if (routine->name == "EXP") return shortcut<Exp<Unit>>;
  }
  return nullptr;
}

}  // namespace

Handler shortcut_for(const Step& step, const Step& next, const Processor& processor) {
  const Instruction& instruction = *step.instruction;
  if (instruction.op == Op::jump) return shortcut<Jump>;
  if (instruction.op == Op::jump_if) return shortcut<JumpIf>;
  if (is_static_loop(step)) return shortcut<Loop<true>>;
  if (instruction.op == Op::loop) return step.cell != nullptr ? shortcut<Loop<false>> : nullptr;

  Handler handler = nullptr;
  with_unit(processor.runtime.options, [&]<class Unit>() {
    if (instruction.op == Op::call) {
      handler = call_shortcut<Unit>(processor.program.calls[instruction.number].routine);
    } else if (instruction.type == Type::real) {
      handler = real_shortcut<Unit>(step, next);
    }
  });
  if (handler != nullptr || words_in(instruction.type) != 1) return handler;
  if (instruction.op == Op::convert) return shortcut<Float>;
  return instruction.op == Op::load ? integer_load_shortcut(step, next)
                                    : integer_shortcut<Alone>(step, next);
}

}  // namespace deak72::processor
