// Quicker handlers for the common case: plain INTEGERs and REALs, inside their arrays. A shortcut
// is put together from an operation and a way to find its operand, and may run the next step too.
// Where it meets anything else, it leaves the step, untouched, to the general handler.
#include <tuple>
#include <utility>

#include "deak72/emulation/fortran.hpp"
#include "deak72/emulation/host_exp.hpp"
#include "quick_arithmetic.hpp"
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
  /// The last REAL that this shortcut stored. A running sum need then not wait for memory.
  const Cell* stored_at = nullptr;
  HostWord stored;
};

enum class Then { next_step, jump, general };

/// A part may read from its step, when it is made, what would be the same at each pass of a loop.
template <class... Parts, std::size_t... positions>
std::tuple<Parts...> parts_at(const Step* step, std::index_sequence<positions...> /*all*/) {
  const auto make = []<class Part>(const Step& own, Part* /*kind*/) {
    if constexpr (std::is_empty_v<Part>) {
      return Part();
    } else {
      return Part(own);
    }
  };
  return {make(step[positions], static_cast<Parts*>(nullptr))...};
}

template <class... Parts>
[[gnu::flatten]] Step* shortcut(Step* step, Processor& processor, std::int64_t integer,
                                HostWord real) {
  Registers r{step, processor, integer, real};
  const auto parts = parts_at<Parts...>(step, std::index_sequence_for<Parts...>());
  Then then = Then::next_step;
  // A loop that is all one shortcut needs no dispatch, and counts its passes in a register.
  Step& last = step[sizeof...(Parts) - 1];
  const int most_repeats = sizeof...(Parts) >= 3 && last.target == step ? kJumpsInASlice : 0;
  int repeats = 0;
  for (;; ++repeats, r.step = step) {
    static_cast<void>(
        (((then = std::get<Parts>(parts).run(r)) == Then::next_step && (++r.step, true)) && ...));
    if (then != Then::jump || repeats == most_repeats) break;
  }
  if (repeats > 0) {
    last.instruction->departures += repeats;
    processor.jumps_left -= repeats;
  }
  if (then == Then::general) [[unlikely]] {
    return r.step->general(r.step, processor, r.integer, r.real);
  }
  if (then == Then::next_step) return r.step->run(r.step, processor, r.integer, r.real);
  ++r.step->instruction->departures;
  return go_to(r.step->target, processor, r.integer, r.real);
}

// The ways to find an operand. Each tells whether it has.

struct Static {
  explicit Static(const Step& step) : address(step.cell) {}
  bool find(Cell*& cell, bool /*to_change*/) const {
    cell = address;
    return true;
  }

  Cell* address;
};

struct Indirect {
  explicit Indirect(const Step& step) : operand(step.operand) {}
  bool find(Cell*& cell, bool to_change) const {
    cell = operand.cell();
    return !to_change || operand.base->room != 0;
  }

  Operand operand;
};

/// A first index that is no INTEGER gives an offset far beyond any array.
template <int rank>
struct Element {
  explicit Element(const Step& step)
      : start(step.operand.base->cell),
        room(step.operand.base->room),
        row(step.inputs[0]->cell),
        column(rank == 2 ? step.inputs[1]->cell : nullptr),
        rows(rank == 2 ? step.inputs[2]->cell : nullptr),
        row_shift(step.shifts[0]),
        column_shift(step.shifts[1]) {}

  bool find(Cell*& cell, bool /*to_change*/) const {
    std::uint64_t offset = row->bits + row_shift;
    if constexpr (rank == 2) {
      const std::uint64_t columns_before = column->bits + column_shift;
      const std::uint64_t length = rows->as_integer();
      if ((columns_before | length) > emulation::kMaxInteger) return false;
      offset += columns_before * length;
    }
    if (offset >= room) return false;
    cell = start + offset;
    return true;
  }

  Cell* start;
  std::size_t room;
  const Cell* row;
  const Cell* column;
  const Cell* rows;
  std::uint64_t row_shift;
  std::uint64_t column_shift;
};

/// The same for an array that has a descriptor, where each index is held to its own bounds.
template <int rank>
struct Described {
  explicit Described(const Step& step)
      : start(std::bit_cast<Cell*>(step.cell[kFirstElement].bits)),
        rows(step.cell[rank == 1 ? kVectorLength : kMatrixRows].bits),
        columns(step.cell[kMatrixColumns].bits),
        row(step.inputs[0]->cell),
        column(rank == 2 ? step.inputs[1]->cell : nullptr),
        row_shift(step.shifts[0] - step.cell[kFirstLowerBound].bits),
        column_shift(step.shifts[1] - step.cell[kSecondLowerBound].bits) {}

  bool find(Cell*& cell, bool /*to_change*/) const {
    std::uint64_t offset = row->bits + row_shift;
    if (offset >= rows) return false;
    if constexpr (rank == 2) {
      const std::uint64_t columns_before = column->bits + column_shift;
      if (columns_before >= columns) return false;
      offset = offset * columns + columns_before;
    }
    cell = start + offset;
    return true;
  }

  Cell* start;
  std::uint64_t rows;
  std::uint64_t columns;
  const Cell* row;
  const Cell* column;
  std::uint64_t row_shift;
  std::uint64_t column_shift;
};

template <class Way>
constexpr bool kIsDescribed =
    std::is_same_v<Way, Described<1>> || std::is_same_v<Way, Described<2>>;

/// No program has both arrays with descriptors and FORTRAN's operands, so such pairs are left out.
template <class... Ways>
constexpr bool kGoTogether =
    !(kIsDescribed<Ways> || ...) || ((kIsDescribed<Ways> || std::is_same_v<Ways, Static>)&&...);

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
    if constexpr (type == Type::real) {
      r.stored_at = &cell;
      r.stored = r.real;
    }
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
    HostWord operand = r.stored;
    if (op != Op::add || &cell != r.stored_at) operand = HostWord::of(cell.as_real());
    if constexpr (op == Op::multiply) return QuickArithmetic<Unit>::try_multiply(r.real, operand);
    if constexpr (op == Op::divide) return QuickArithmetic<Unit>::try_divide(r.real, operand);
    return QuickArithmetic<Unit>::try_add(r.real, op == Op::add ? operand : -operand);
  }
};

/// For a subscript that is not fused.
struct PointAt {
  static bool run(Registers& r, Cell& cell) {
    const Place& array = *r.step->operand.base;
    Place& element = *r.processor.program.subscripts[r.step->instruction->number].element;
    element.cell = &cell;
    element.extent = array.extent;
    element.room = array.room - (&cell - array.cell);
    return true;
  }
};

// The parts of a shortcut. Each runs one step.

template <class Work, class Way>
struct With {
  explicit With(const Step& step) : way(step) {}
  Then run(Registers& r) const {
    constexpr bool kChanges = !std::is_invocable_v<decltype(Work::run), Registers&, const Cell&>;
    Cell* cell = nullptr;
    if (way.find(cell, kChanges) && Work::run(r, *cell)) [[likely]] {
      return Then::next_step;
    }
    return Then::general;
  }

  Way way;
};

struct Pass {
  static Then run(Registers& /*r*/) { return Then::next_step; }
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

/// For an index that is static.
struct Loop {
  explicit Loop(const Step& step)
      : index(step.cell), last(step.inputs[0]->cell), increment(step.inputs[1]->cell) {}
  Then run(Registers& /*r*/) const {
    // Numbers below zero are left to the general handler, so that one test serves for all.
    const std::uint64_t step = increment->as_integer();
    const Cell next{index->bits + step};
    if ((next.as_integer() | last->as_integer() | (step - 1)) > emulation::kMaxInteger)
        [[unlikely]] {
      return Then::general;
    }
    *index = next;
    return next.bits <= last->bits ? Then::jump : Then::next_step;
  }

  Cell* index;
  const Cell* last;
  const Cell* increment;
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
  r.processor.position.instruction = r.step->instruction;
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

enum class WayToFind { fixed, indirect, vector, matrix, described_vector, described_matrix };

WayToFind way_of(const Step& step) {
  if (step.subscript == nullptr)
    return step.cell != nullptr ? WayToFind::fixed : WayToFind::indirect;
  if (step.has_descriptor)
    return step.inputs[1] == nullptr ? WayToFind::described_vector : WayToFind::described_matrix;
  return step.inputs[1] == nullptr ? WayToFind::vector : WayToFind::matrix;
}

/// Calls `choose.template operator()<Way>()` with the way to find the step's operand.
template <class Choose>
Handler by_way_of(const Step& step, Choose choose) {
  const WayToFind way = way_of(step);
  if (way == WayToFind::fixed) return choose.template operator()<Static>();
  if (way == WayToFind::indirect) return choose.template operator()<Indirect>();
  if (way == WayToFind::vector) return choose.template operator()<Element<1>>();
  if (way == WayToFind::matrix) return choose.template operator()<Element<2>>();
  if (way == WayToFind::described_vector) return choose.template operator()<Described<1>>();
  return choose.template operator()<Described<2>>();
}

template <class... Before>
struct Following {
  template <class Work, class... After>
  static Handler with_operand(const Step& step) {
    return by_way_of(step, []<class Way>() -> Handler {
      return shortcut<Before..., With<Work, Way>, After...>;
    });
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
  if (is_static_loop(next)) return Start::template with_operand<Store<type>, Loop>(step);
  return Start::template with_operand<Store<type>>(step);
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
  if (way_of(step) == WayToFind::fixed && next.instruction != nullptr &&
      next.instruction->type == step.instruction->type && next.instruction->op <= Op::compare) {
    if (const Handler both = integer_shortcut<Following<With<Loading, Static>>>(next, (&next)[1]))
      return both;
  }
  return Alone::with_operand<Loading>(step);
}

/// A product, and with it the rest of a loop that sums products, as linear algebra mostly does.
template <class Unit, class Factor, class Other>
Handler product_shortcut(const Step* steps) {
  using First = With<Load<Type::real>, Factor>;
  using Second = With<OnReals<Unit, Op::multiply>, Other>;
  const Step& sum = steps[2];
  if constexpr (!std::is_same_v<Factor, Indirect> && !std::is_same_v<Other, Indirect> &&
                !std::is_same_v<Other, Static>) {
    if (is(sum, Op::add) && is(steps[3], Op::store) && is_static_loop(steps[4]) &&
        way_of(sum) == way_of(steps[3])) {
      return by_way_of(sum, []<class Way>() -> Handler {
        if constexpr (kGoTogether<Factor, Other, Way>) {
          return shortcut<First, Second, With<OnReals<Unit, Op::add>, Way>,
                          With<Store<Type::real>, Way>, Loop>;
        }
        return nullptr;
      });
    }
  }
  return shortcut<First, Second>;
}

template <class Unit>
Handler real_shortcut(const Step& step, const Step& next) {
  // These are much code to compile, so only the default arithmetic has them.
  if constexpr (std::is_same_v<Unit, emulation::CdcOnHost<emulation::Rounding::cdc>>) {
    if (is(step, Op::load) && is(next, Op::multiply)) {
      return by_way_of(step, [&]<class Factor>() {
        return by_way_of(next, [&]<class Other>() -> Handler {
          if constexpr (kGoTogether<Factor, Other>)
            return product_shortcut<Unit, Factor, Other>(&step);
          return nullptr;
        });
      });
    }
  }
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
  if (instruction.op == Op::subscript) {
    return step.inputs[0] != nullptr && !step.has_descriptor ? Alone::with_operand<PointAt>(step)
                                                             : nullptr;
  }
  if (instruction.op == Op::system) {
    return processor.program.system_calls[instruction.number].run ? nullptr : shortcut<Pass>;
  }
  if (is_static_loop(step)) return shortcut<Loop>;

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
