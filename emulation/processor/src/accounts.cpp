#include "processor/accounts.hpp"

#include <algorithm>

#include "operators.hpp"
#include "processor/library_times.hpp"

namespace deak72::processor {
namespace {

void add_times(Tally& sum, const Tally& term, std::uint64_t times) {
  for (std::size_t kind = 0; kind < emulation::kOperationKinds; ++kind) {
    sum.counts[kind] += times * term.counts[kind];
  }
}

emulation::Tally one(emulation::Operation kind) { return tally_of({&kind, 1}); }

emulation::Tally own_cost_of(const Instruction& instruction, const Program& program) {
  using enum emulation::Operation;
  switch (instruction.op) {
    case Op::load:
      return operators_of(instruction.type).load;
    case Op::store:
      return operators_of(instruction.type).store;
    case Op::complement:
      return instruction.number == 0 ? emulation::Tally() : operator_of(instruction).cost;
    case Op::add:
    case Op::subtract:
    case Op::multiply:
    case Op::divide:
    case Op::compare:
    case Op::convert:
      return operator_of(instruction).cost;
    case Op::intrinsic:
      return tally_of(program.intrinsics[instruction.number]->charges);
    case Op::subscript:
      return subscript_time(program.subscripts[instruction.number].rank) +
             program.subscripts[instruction.number].checks;
    case Op::system:
      return program.system_calls[instruction.number].cost;
    case Op::jump:
    case Op::jump_if:
      return one(jump);
    case Op::select:
      return tally_of(std::array{jump, jump});
    case Op::loop:
      return one(loop_pass);
    case Op::exchange:
    case Op::sign:
    case Op::choice:
    case Op::call:
    case Op::return_to_caller:
    case Op::service:
    case Op::stop:
      break;
  }
  return {};
}

}  // namespace

emulation::Tally subscript_time(std::size_t rank) {
  using enum emulation::Operation;
  return one(std::array{subscript, double_subscript, triple_subscript}[rank - 1]);
}

emulation::Tally cost_of(const Instruction& instruction, const Program& program) {
  const Place* place = instruction.operand.base;
  const bool is_outer =
      place != nullptr && place->frame != nullptr && place->frame != instruction.routine;
  const emulation::Tally cost = own_cost_of(instruction, program);
  return is_outer ? cost + program.outer_access : cost;
}

void Accounts::give_counter(Routine& routine) {
  // Counter 0 is for what is outside the library.
  last_given_ = last_given_ % (emulation::kMaxRoutines - 1) + 1;
  const emulation::Reading now = clock_.elapsed();
  add_counter(last_given_, now, given_up_);
  if (Routine* before = std::exchange(holders_[last_given_], &routine)) before->counter = 0;
  when_given_.by_routine[last_given_] = now.by_routine[last_given_];
  routine.counter = last_given_;
}

void Accounts::add_counter(std::size_t counter, const emulation::Reading& now,
                           Tallies& tallies) const {
  if (holders_[counter] == nullptr) return;
  emulation::Tally& tally = tallies[holders_[counter]];
  for (std::size_t kind = 0; kind < emulation::kOperationKinds; ++kind) {
    tally.counts[kind] +=
        now.by_routine[counter].counts[kind] - when_given_.by_routine[counter].counts[kind];
  }
}

void Accounts::add_instructions(Tallies& tallies) const {
  const std::vector<Instruction>& code = program_.code;
  std::vector<std::uint64_t> arrivals(code.size() + 1);
  for (const Instruction& instruction : code) {
    if (instruction.target >= 0) arrivals[instruction.target] += instruction.departures;
  }
  for (const Routine& routine : program_.routines) {
    if (routine.library != nullptr) continue;
    if (routine.entry >= 0) arrivals[routine.entry] += routine.calls;
    add_times(tallies[routine.account], routine.work, 1);
    if (&routine == program_.main) continue;
    add_times(tallies[routine.account], one(emulation::Operation::call), routine.calls);
  }
  --arrivals[position_.instruction - code.data() + (position_.has_begun ? 1 : 0)];
  std::uint64_t runs = 0;
  for (std::size_t address = 0; address < code.size(); ++address) {
    const Instruction& instruction = code[address];
    runs += arrivals[address] + instruction.arrivals;
    if (runs != 0)
      add_times(tallies[instruction.routine->account], cost_of(instruction, program_), runs);
    runs -= instruction.departures;
  }
}

std::vector<RoutineTime> Accounts::profile() const {
  Tallies tallies = given_up_;
  const emulation::Reading now = clock_.elapsed();
  for (std::size_t counter = 0; counter < holders_.size(); ++counter)
    add_counter(counter, now, tallies);
  add_instructions(tallies);
  std::map<const Routine*, std::uint64_t> calls;
  for (const Routine& routine : program_.routines) calls[routine.body] += routine.calls;

  std::vector<RoutineTime> rows;
  for (const Routine& routine : program_.routines) {
    if (calls[&routine] == 0 || routine.account != &routine) continue;
    rows.push_back({routine.name, calls[&routine], emulation::seconds(tallies[&routine])});
  }
  std::ranges::stable_sort(rows, std::greater(),
                           [](const RoutineTime& row) { return row.seconds.central; });
  return rows;
}

}  // namespace deak72::processor
