// The run-time stack: activations, calls by name, and jumps out of procedures.
//
// The clock is charged for a display. The host keeps none: each procedure has one frame at a fixed
// address, which holds the variables of its resident activation, and the others wait in the stack.
// The running activation and its static chain are always resident. So the instructions have static
// operands, as FORTRAN's do, and only recursion moves a frame.
#pragma once

#include <deque>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "processor/runtime.hpp"
#include "values.hpp"

namespace deak72::algol {

inline constexpr int kNoActivation = -1;

/// The program, a procedure or a switch. A switch is a procedure from an integer to a label.
struct Procedure {
  /// The first cell of a frame holds the top of the stack, and the parameters follow the result.
  static constexpr int kTopCell = 0;
  static constexpr int kResultCell = 1;
  static constexpr int kFirstParameterCell = 2;

  int number = 0;
  Kind kind = Kind::none;
  std::size_t parameters = 0;
  Procedure* outer = nullptr;
  Routine* routine = nullptr;
  int entry = 0;         ///< For a call that has worked out the parameters called by value.
  int formal_entry = 0;  ///< For one that passes all by name, as it does not know the procedure.
  std::vector<Cell> fresh_frame;
  std::vector<Cell> frame;
  int resident = kNoActivation;
};

/// A parameter of a call: what a place holds, or else a word that needs its owner's activation.
struct Parameter {
  const Place* place = nullptr;
  Tagged word{};
  const Procedure* owner = nullptr;

  Cell cell() const {
    return place != nullptr ? *place->cell : Tagged{word.kind, owner->resident, word.number}.cell();
  }
};

/// A simple variable that is an actual parameter.
struct NamedVariable {
  const Place* place;
  Kind kind;
};

struct Destination {
  int address = 0;
  const Place* top = nullptr;  ///< It holds the top of the stack in the label's block.
};

/// A function that gives an int is a system call's work, and gives the address to go on at. Any may
/// throw Halt.
class Stack {
 public:
  explicit Stack(Runtime& runtime);

  /// Makes the program's own activation, once the frames are laid out.
  void start();

  int call(Procedure& procedure, std::span<const Parameter> parameters);
  int call_formal(Cell procedure, std::span<const Parameter> parameters, Kind wanted);
  int leave_procedure(Cell& accumulator);

  /// Evaluates a parameter that was called by name.
  int fetch(Cell parameter, Kind wanted, Cell& accumulator);
  int leave_thunk(Kind kind, Cell& accumulator);
  void assign(Cell reference, Cell value, Kind kind);

  int go_to(Cell label);
  /// For a fault that lies in the call of the running procedure.
  [[noreturn]] void blame_the_call(std::string cause) const;

  Cell converted(Cell value, Kind from, Kind to) {
    return from == to && to != Kind::reference ? value : convert(value, from, to);
  }

  /// Gives the address of so many more cells. They do not move.
  int claim(std::int64_t cells);
  Cell* at(int address) { return cells_.data() + address; }
  Cell top() const { return Cell::of_integer(top_); }
  void release_to(Cell top) { top_ = static_cast<int>(top.as_integer()); }
  std::int64_t most_words_used() const { return std::ssize(cells_) * words_in(Type::real); }

  /// Charges the running routine for work whose amount is known only now.
  void charge(const emulation::Tally& work);
  /// Moving cells can take long, and the processor would not notice.
  void count_moved(std::size_t cells);

  // What the number of a tagged word stands for.
  std::deque<Procedure> procedures;
  std::vector<NamedVariable> variables;
  std::vector<int> thunks;
  std::vector<Destination> labels;
  std::vector<std::string> strings;

 private:
  struct Activation {
    Procedure* procedure;
    int outer;          ///< The static link.
    int waiting_frame;  ///< Where its frame lies while it is not resident.
    int links;          ///< How many there are while its own statements run.
  };

  /// The way back from a procedure or a thunk.
  struct Link {
    int address;
    int activation;
    int top;
    Kind wanted;
  };

  void push_link(Kind wanted);
  int pop_link(Kind kind, Cell& accumulator);
  void enter(Procedure& procedure, int outer, std::span<const Parameter> parameters, Kind wanted);
  void pop_activation();
  void run_in(int activation);
  void set_aside(Procedure& procedure);
  void grow(std::int64_t cells);
  std::pair<Cell*, Kind> variable_of(Tagged reference);
  Cell convert(Cell value, Kind from, Kind to);

  Runtime& runtime_;
  std::vector<Cell> cells_;
  int top_ = 0;
  std::vector<Activation> activations_;
  std::vector<Link> links_;
  int running_ = 0;
  std::vector<Cell> passed_;
  std::size_t moved_ = 0;
};

}  // namespace deak72::algol
