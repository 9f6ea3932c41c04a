// A compiled program: its memory, and instructions for a machine with one accumulator. They are our
// model of what a plain compiler of the 1960s made, and are not CDC's instruction set.
#pragma once

#include <array>
#include <deque>
#include <functional>
#include <map>
#include <span>

#include "deak72/emulation/clock.hpp"
#include "processor/functions.hpp"
#include "processor/messages.hpp"

namespace deak72::processor {

/// A set of these says when a relation holds, or when a jump is taken.
enum Sign { kNegative = 1, kZero = 2, kPositive = 4, kAnySign = 7 };

struct Routine;

/// What a subscript may reach.
struct Extent {
  std::span<Cell> own;         ///< The array or variable itself.
  std::span<Cell> block;       ///< All the storage that COMMON or EQUIVALENCE joins it to.
  Routine* routine = nullptr;  ///< Set if it is no data, but a routine that is passed on.
};

/// The address of an operand. That of a dummy argument is set by each call, and that of an array's
/// element by a subscript instruction.
struct Place {
  Cell* cell = nullptr;
  const Extent* extent = nullptr;
};

enum class Op : unsigned char {
  // On the REAL in the accumulator, and the operand.
  load,
  store,
  exchange,  ///< Takes no time: a compiler would have worked out the right operand first.
  add,
  subtract,
  multiply,
  divide,
  complement,  ///< `number` is the loads that it takes: none, if one has just been counted.
  compare,     ///< Leaves the sign of the difference, for jump_if.
  intrinsic,   ///< `number` is its place among the intrinsics.
  // The same ten, in the same order, on an INTEGER or a LOGICAL.
  load_integer,
  store_integer,
  exchange_integer,
  add_integer,
  subtract_integer,
  multiply_integer,
  divide_integer,
  complement_integer,
  compare_integer,
  intrinsic_integer,

  to_real,
  to_integer,
  sign,  ///< Of the REAL, for jump_if. It takes no time.

  // These set the operand's address from subscripts[number].
  subscript,
  double_subscript,
  triple_subscript,

  jump,
  jump_if,     ///< `number` is a set of Signs.
  select,      ///< Jumps as that one of the next `number` choices says which matches the INTEGER.
  choice,      ///< `number` is the value that it stands for.
  unassigned,  ///< An assigned GO TO has found no label.
  loop,        ///< Ends a pass of loops[number]. The operand is the index.

  // These make calls[number]. The last two are call_library, made quicker.
  call,
  call_dummy,  ///< The operand is the dummy argument.
  call_library,
  exp,
  ranf,
  leave,
  stop,

  service,  ///< Runs services[number].
};

/// One of the first ten operations, for this type.
constexpr Op for_type(Op op, Type type) {
  const int to_integers = static_cast<int>(Op::load_integer) - static_cast<int>(Op::load);
  return type == Type::real ? op : static_cast<Op>(static_cast<int>(op) + to_integers);
}

struct Instruction {
  Op op = Op::stop;
  int number = 0;
  int target = 0;  ///< Of a jump.
  Place* operand = nullptr;
};

inline constexpr std::size_t kMostDimensions = 3;

struct Subscripts {
  /// A variable and a constant, as in I + 1. The constant is less by 1, so that it counts from 0.
  struct Index {
    const Place* variable = nullptr;
    std::int64_t shift = 0;
    const Place* dimension = nullptr;
  };
  const Place* array = nullptr;
  std::array<Index, kMostDimensions> indices;
  const std::string* name = nullptr;
};

struct DoLoop {
  const Place* last = nullptr;
  const Place* step = nullptr;
};

struct Call {
  Routine* routine = nullptr;
  std::vector<const Place*> arguments;
  std::optional<Type> type;  ///< What the caller expects back.
};

/// Work that a language's own run-time system does, off the clock, such as input and output.
struct Service {
  std::string name;
  std::function<bool(Runtime&)> run;  ///< It tells whether to jump.
};

struct Routine {
  std::string name;
  std::optional<Type> type;  ///< Of a function.
  std::vector<Place*> dummies;
  std::vector<Type> dummy_types;
  const LibraryRoutine* library = nullptr;
  std::size_t library_account = 0;  ///< On the emulator's own clock, where the library counts.
  int entry = 0;
  int length = 0;

  emulation::Tally tally;
  emulation::Tally* account = &tally;  ///< A statement function's is that of its unit.
  std::uint64_t calls = 0;
  // As on the machine, a routine has one return address, and so cannot call itself.
  const Instruction* return_address = nullptr;
  Routine* caller = nullptr;
};

/// What is pointed to is in a deque, where it does not move.
struct Program {
  std::deque<std::vector<Cell>> blocks;
  std::deque<Extent> extents;
  std::deque<Place> places;
  std::int64_t words = 0;

  std::deque<Routine> routines;
  std::map<std::string, Routine*> routines_by_name;
  Routine* main = nullptr;

  std::vector<Instruction> code;
  std::vector<const Card*> cards;  ///< For each instruction.
  std::vector<Subscripts> subscripts;
  std::vector<DoLoop> loops;
  std::vector<Call> calls;
  std::vector<Service> services;
  std::vector<const Intrinsic*> intrinsics;

  /// Adds the library's routines, but for those that the program has its own of.
  void add_library();

  Place* place_in(std::span<Cell> block, std::size_t offset, std::size_t size) {
    const Extent& extent = extents.emplace_back(Extent{block.subspan(offset, size), block});
    return &places.emplace_back(Place{extent.own.data(), &extent});
  }
  Place* place_for(std::vector<Cell> cells) {
    std::vector<Cell>& block = blocks.emplace_back(std::move(cells));
    return place_in(block, 0, block.size());
  }
  Place* place_for(Cell cell = {}) { return place_for(std::vector{cell}); }
};

}  // namespace deak72::processor
