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

/// It bounds our own memory. An INTEGER subscript can reach little more.
inline constexpr std::int64_t kMostWords = 8'000'000;

/// A set of these says when a relation holds, or when a jump is taken.
enum Sign { kNegative = 1, kZero = 2, kPositive = 4, kAnySign = 7 };

/// The signs of b - a, from those of a - b.
constexpr int mirrored(int signs) {
  return (signs & kZero) | ((signs & kNegative) != 0 ? kPositive : 0) |
         ((signs & kPositive) != 0 ? kNegative : 0);
}

struct Routine;
struct Step;

/// What a subscript may reach.
struct Extent {
  enum class Kind { variable, constant, temporary };

  /// The cells from this one to the end that may be changed without a check.
  std::size_t room_from(const Cell* cell) const {
    const auto offset = static_cast<std::size_t>(cell - own.data());
    return kind != Kind::constant && offset < own.size() ? own.size() - offset : 0;
  }

  std::span<Cell> own;    ///< The array or variable itself.
  std::span<Cell> block;  ///< All the storage that COMMON or EQUIVALENCE joins it to.
  Kind kind = Kind::variable;
  Routine* routine = nullptr;  ///< Set if it is no data, but a routine that is passed on.
};

/// What an argument is.
enum class Shape : unsigned char { single, array, routine };

/// A base register: an address, with the storage that it lies in.
struct Place {
  void point_at(Cell* target, const Extent* within) {
    cell = target;
    extent = within;
    room = within->room_from(target);
  }

  Cell* cell = nullptr;
  const Extent* extent = nullptr;
  std::size_t room = 0;
  /// Instructions set it: a call that of a dummy argument, and a subscript that of an element.
  /// Otherwise it is static, and the linker puts its address into the instructions.
  bool is_indirect = false;
  Shape shape = Shape::single;
  /// What the routine of a dummy argument uses it as, unless it only passes it on.
  std::optional<Shape> use;
  std::string name;
  /// The routine in whose frame it lies, if it has no fixed address on the machine.
  const Routine* frame = nullptr;
};

/// A base and an offset.
struct Operand {
  Operand(const Place* place = nullptr, int cells = 0) : base(place), offset(cells) {}
  Cell* cell() const { return base->cell + offset; }

  const Place* base;
  int offset;
};

enum class Op : unsigned char {
  // On the accumulator and the operand, which have the instruction's type.
  load,
  store,
  exchange,  ///< Takes no time: a compiler would have worked out the right operand first.
  add,
  subtract,
  multiply,
  divide,
  compare,     ///< Leaves the sign of the difference as an INTEGER, for jump_if.
  sign,        ///< The same of the accumulator alone. It takes no time.
  complement,  ///< `number` is the loads that it takes: none, if one has just been counted.
  convert,     ///< `number` is the new type.
  intrinsic,   ///< Applies intrinsics[number].

  subscript,  ///< Sets the element of subscripts[number], which one instruction then uses.

  jump,
  jump_if,  ///< `number` is a set of Signs.
  select,   ///< Jumps as that one of the next `number` choices says which matches the INTEGER.
  choice,   ///< `number` is the value that it stands for.
  loop,     ///< Ends a pass of loops[number]. The operand is the index.

  call,  ///< Makes calls[number]. If that names no routine, the operand holds one.
  return_to_caller,
  service,  ///< Runs services[number].
  system,   ///< Runs system_calls[number] on the accumulator.
  stop,
};

struct Instruction {
  Op op = Op::stop;
  Type type = Type::integer;
  int number = 0;
  int target = -1;  ///< Of a jump.
  Operand operand;
  const Card* card = nullptr;
  Routine* routine = nullptr;  ///< That it is a part of.
  /// How often it was not followed by the next instruction. All counts follow from these.
  std::uint64_t departures = 0;
  std::uint64_t arrivals = 0;  ///< How often a system call has jumped to it.
};

inline constexpr std::size_t kMostDimensions = 3;

/// The cells that describe an array whose bounds are known only at run time. Each holds a bare
/// number. A length is 0 unless the array has that many subscripts.
enum DescriptorCell {
  kDescribedArray,  ///< For the language's own use.
  kFirstElement,    ///< The host's address.
  kFirstLowerBound,
  kVectorLength,
  kMatrixRows,
  kSecondLowerBound,
  kMatrixColumns,
  kDescriptorCells,
};

struct Subscripts {
  /// A variable and a constant, as in I + 1. The constant is less by 1, so that it counts from 0.
  struct Index {
    Operand variable;
    std::int64_t shift = 0;
    Operand dimension;
  };
  const Place* array = nullptr;
  Place* element = nullptr;
  std::size_t rank = 1;
  std::array<Index, kMostDimensions> indices;
  /// If it is set, `array` is a descriptor, and a shift is just the constant. It finds the element
  /// for any subscripts, or throws Halt.
  std::function<Cell*()> find;
  emulation::Tally checks;  ///< The time that it takes beyond a plain subscript's.
};

struct DoLoop {
  Operand last;
  Operand step;
};

struct Argument {
  const Place* place = nullptr;
  Type type = Type::integer;
  /// Of a text: its place with eight characters to a cell, should the routine turn out to need
  /// that.
  const Place* long_text = nullptr;
};

struct Call {
  Routine* routine = nullptr;
  std::vector<Argument> arguments;
  std::optional<Type> type;  ///< What the caller expects back.
};

/// Work that a language's own run-time system does, off the clock, such as input and output.
struct Service {
  std::string name;
  std::function<bool(Runtime&)> run;  ///< It tells whether to jump.
};

/// Work that a language's own run-time system does on the clock, such as a recursive call.
struct SystemCall {
  static constexpr int kNext = -1;

  std::string name;
  emulation::Tally cost;
  /// It gives the address to go on at, or kNext. If it is empty, the time is all.
  std::function<int(Cell& accumulator)> run;
};

struct Routine {
  std::string name;
  std::optional<Type> type;  ///< Of a function.
  std::vector<Place*> dummies;
  std::vector<Type> dummy_types;
  const LibraryRoutine* library = nullptr;
  int entry = 0;  ///< Below 0, if only system calls enter it.

  Routine* body = this;     ///< That of an ENTRY is its subprogram.
  Routine* account = this;  ///< That of an ENTRY or a statement function is its unit.

  std::uint64_t calls = 0;
  emulation::Tally work;    ///< What its system calls have done beyond their fixed cost.
  std::size_t counter = 0;  ///< Where a routine of the library counts on the emulator's clock.
  /// As on the machine, a routine has one return address, and so cannot call itself.
  Step* called_from = nullptr;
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
  std::vector<Subscripts> subscripts;
  std::vector<DoLoop> loops;
  std::vector<Call> calls;
  std::vector<Service> services;
  std::vector<SystemCall> system_calls;
  std::vector<const Intrinsic*> intrinsics;
  emulation::Tally outer_access;  ///< What an operand in another routine's frame adds.

  /// Adds the library's routines, but for those that the program has its own of.
  void add_library();
  /// Whether the library's routine of this name is called, or passed on.
  bool uses_library(const std::string& name) const;

  Place* place_in(std::span<Cell> block, std::size_t offset, std::size_t size,
                  Extent::Kind kind = Extent::Kind::variable);
  Place* place_for(std::vector<Cell> cells, Extent::Kind kind = Extent::Kind::variable);
  Place* variable(Type type);
  Place* temporary(Type type);
  Place* constant(Value value, Type type);
  /// Until it is set, it points to a zero of any type.
  Place* indirect_place();
};

}  // namespace deak72::processor
