#include "stack.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "costs.hpp"

namespace deak72::algol {
namespace {

constexpr std::int64_t kMostCells = kMostWords / words_in(Type::real);
static_assert(kMostCells <= 1 << Tagged::kAddressBits);
// A link and an activation's own record each have four words. They are kept beside the cells, but
// take their room.
constexpr int kCellsInARecord = 2;
// Some milliseconds of ours.
constexpr std::size_t kMostCellsMovedUnchecked = 1 << 24;

[[noreturn]] void halt_on_kind(Kind found, Kind wanted) {
  if (wanted == Kind::reference) {
    throw Halt{"a value is assigned to a formal parameter whose actual parameter is no variable"};
  }
  throw Halt{
      fmt::format("a parameter gives {}, where {} is needed", name_of(found), name_of(wanted))};
}

}  // namespace

Stack::Stack(Runtime& runtime) : runtime_(runtime) { cells_.reserve(kMostCells); }

void Stack::start() {
  for (const Procedure& procedure : procedures) {
    passed_.resize(std::max(passed_.size(), procedure.parameters));
  }
  Procedure& program = procedures.front();
  activations_.push_back({&program, kNoActivation, claim(std::ssize(program.frame)), 0});
  program.resident = 0;
  program.frame[Procedure::kTopCell] = top();
}

int Stack::claim(std::int64_t cells) {
  if (top_ + cells > std::ssize(cells_)) [[unlikely]] {
    grow(top_ + cells);
  }
  return std::exchange(top_, top_ + static_cast<int>(cells));
}

[[gnu::noinline]] void Stack::grow(std::int64_t cells) {
  if (cells > kMostCells) {
    throw Halt{
        fmt::format("the stack is full: arrays and unfinished calls may take {} words", kMostWords),
        Status::limit};
  }
  cells_.resize(cells);
}

void Stack::charge(const Tally& work) {
  Routine& routine = *runtime_.position.instruction->routine;
  routine.work = routine.work + work;
}

void Stack::count_moved(std::size_t cells) {
  moved_ += cells;
  if (moved_ < kMostCellsMovedUnchecked) return;
  moved_ = 0;
  runtime_.timekeeper.check();
}

inline void Stack::push_link(Kind wanted) {
  const auto address = runtime_.position.instruction - runtime_.program.code.data();
  const int top = claim(kCellsInARecord);
  // Built in its place: a copy of fields that were just stored would stall the host.
  Link& link = links_.emplace_back();
  link = {static_cast<int>(address) + 1, running_, top, wanted};
}

inline int Stack::pop_link(Kind kind, Cell& accumulator) {
  const Link& link = links_.back();
  const int address = link.address;
  top_ = link.top;
  run_in(link.activation);
  if (link.wanted != Kind::none) accumulator = converted(accumulator, kind, link.wanted);
  links_.pop_back();
  return address;
}

void Stack::set_aside(Procedure& procedure) {
  std::ranges::copy(procedure.frame, at(activations_[procedure.resident].waiting_frame));
  count_moved(procedure.frame.size());
}

inline void Stack::run_in(int activation) {
  running_ = activation;
  // The program's own activation is the first, and is always resident.
  for (int link = activation; link > 0; link = activations_[link].outer) {
    Procedure& procedure = *activations_[link].procedure;
    if (procedure.resident == link) continue;
    if (procedure.resident != kNoActivation) set_aside(procedure);
    std::copy_n(at(activations_[link].waiting_frame), procedure.frame.size(),
                procedure.frame.data());
    procedure.resident = link;
  }
}

inline void Stack::enter(Procedure& procedure, int outer, std::span<const Parameter> parameters,
                         Kind wanted) {
  // The parameters may lie in frames that are about to be set aside.
  std::ranges::transform(parameters, passed_.begin(), &Parameter::cell);
  push_link(wanted);
  const int waiting_frame = claim(std::ssize(procedure.frame) + kCellsInARecord);
  run_in(outer);
  if (procedure.resident != kNoActivation) set_aside(procedure);
  running_ = procedure.resident = static_cast<int>(activations_.size());
  Activation& activation = activations_.emplace_back();
  activation = {&procedure, outer, waiting_frame, static_cast<int>(links_.size())};

  std::ranges::copy(procedure.fresh_frame, procedure.frame.data());
  procedure.frame[Procedure::kTopCell] = top();
  std::copy_n(passed_.data(), parameters.size(),
              procedure.frame.data() + Procedure::kFirstParameterCell);
  ++procedure.routine->calls;
  count_moved(procedure.frame.size());
}

[[gnu::flatten]] int Stack::call(Procedure& procedure, std::span<const Parameter> parameters) {
  enter(procedure, procedure.outer->resident, parameters, Kind::none);
  return procedure.entry;
}

int Stack::call_formal(Cell procedure, std::span<const Parameter> parameters, Kind wanted) {
  const Tagged closure = Tagged::in(converted(procedure, Kind::any, Kind::procedure));
  Procedure& called = procedures[closure.number];
  if ((called.kind == Kind::label) != (wanted == Kind::label) ||
      (called.kind == Kind::none && wanted != Kind::none)) {
    throw Halt{fmt::format("the parameter is {}, which does not give what is needed here",
                           called.routine->name)};
  }
  if (called.parameters != parameters.size()) {
    throw Halt{fmt::format("this calls {}, whose number of parameters is {} and not {}",
                           called.routine->name, called.parameters, parameters.size())};
  }
  enter(called, closure.address, parameters, wanted);
  return called.formal_entry;
}

inline void Stack::pop_activation() {
  Procedure& procedure = *activations_.back().procedure;
  activations_.pop_back();
  if (procedure.resident == std::ssize(activations_)) procedure.resident = kNoActivation;
}

[[gnu::flatten]] int Stack::leave_procedure(Cell& accumulator) {
  const Procedure& procedure = *activations_.back().procedure;
  accumulator = procedure.frame[Procedure::kResultCell];
  pop_activation();
  return pop_link(procedure.kind, accumulator);
}

int Stack::fetch(Cell parameter, Kind wanted, Cell& accumulator) {
  const Kind kind = kind_in(parameter);
  if (kind == Kind::thunk) {
    const Tagged thunk = Tagged::in(parameter);
    push_link(wanted);
    run_in(thunk.address);
    return thunks[thunk.number];
  }
  if (kind == Kind::procedure && wanted != Kind::reference) {
    return call_formal(parameter, {}, wanted);
  }
  if (kind == Kind::variable && wanted != Kind::reference) {
    const auto [cell, its_kind] = variable_of(Tagged::in(parameter));
    accumulator = converted(*cell, its_kind, wanted);
  } else {
    accumulator = converted(parameter, kind == Kind::boolean ? Kind::any : kind, wanted);
  }
  return SystemCall::kNext;
}

[[gnu::flatten]] int Stack::leave_thunk(Kind kind, Cell& accumulator) {
  return pop_link(kind, accumulator);
}

inline std::pair<Cell*, Kind> Stack::variable_of(Tagged reference) {
  if (reference.kind == Kind::element) {
    return {at(reference.address), static_cast<Kind>(reference.number)};
  }
  const auto [place, kind] = variables[reference.number];
  const Activation& activation = activations_[reference.address];
  const Procedure& owner = *activation.procedure;
  if (owner.resident == reference.address) return {place->cell, kind};
  return {at(activation.waiting_frame) + (place->cell - owner.frame.data()), kind};
}

void Stack::assign(Cell reference, Cell value, Kind kind) {
  const auto [cell, its_kind] =
      variable_of(Tagged::in(converted(reference, Kind::any, Kind::reference)));
  *cell = converted(value, kind, its_kind);
}

int Stack::go_to(Cell label) {
  const Tagged target = Tagged::in(label);
  while (std::ssize(activations_) > target.address + 1) pop_activation();
  links_.resize(activations_.back().links);
  run_in(target.address);
  release_to(*labels[target.number].top->cell);
  return labels[target.number].address;
}

void Stack::blame_the_call(std::string cause) const {
  throw Halt{std::move(cause), Status::fault,
             runtime_.program.code[links_.back().address - 1].card};
}

[[gnu::noinline]] Cell Stack::convert(Cell value, Kind from, Kind to) {
  if (from == Kind::any || from == Kind::reference) {
    from = kind_in(value);
    if (from == Kind::boolean) value = Cell::of_integer(Tagged::in(value).number);
  }
  if (from == Kind::variable || from == Kind::element) {
    if (to == Kind::reference) return value;
    const auto [cell, kind] = variable_of(Tagged::in(value));
    return converted(*cell, kind, to);
  }
  if (to == Kind::any && from == Kind::boolean) {
    return Tagged{Kind::boolean, 0, static_cast<int>(value.integer())}.cell();
  }
  // An array is no value.
  if (to == from || (to == Kind::any && from != Kind::array)) return value;
  if (!is_arithmetic(from) || !is_arithmetic(to)) halt_on_kind(from, to);
  charge(costs::kConversion);
  return to == Kind::real ? Cell::of_real(static_cast<double>(value.integer()))
                          : rounded(value).first;
}

}  // namespace deak72::algol
