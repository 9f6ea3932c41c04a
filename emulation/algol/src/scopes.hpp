// What each identifier stands for (2.7), and where its cells lie in a procedure's frame.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "processor/assembler.hpp"
#include "stack.hpp"
#include "syntax.hpp"

namespace deak72::algol {

Kind kind_of(std::optional<ValueType> type);
/// Of its value, or of its elements.
Kind formal_kind(const FormalParameter& formal);
/// Whether it is called by value, and is no array.
inline bool is_evaluated_on_entry(const FormalParameter& formal) {
  return formal.is_by_value && formal.specifier != Specifier::array;
}

/// The cells of one procedure: its parameters, the variables of all its blocks, and temporaries.
class Frame {
 public:
  /// It adds the procedure to the stack's table. The program has no outer frame.
  Frame(Program& program, Stack& stack, Frame* outer, const std::string& name, Kind kind);

  Place* add(const std::string& name, Kind kind, int cells = 1);
  /// No other has it until the statement ends.
  Place* temporary();
  /// Gives each place its cell, once all are known.
  void lay_out();

  Procedure& procedure;
  Place* top = nullptr;
  Place* result = nullptr;
  std::size_t temporaries_in_use = 0;

 private:
  Program& program_;
  std::vector<std::pair<Place*, std::size_t>> offsets_;
  std::vector<Place*> temporaries_;
};

struct Scope;
struct Standard;

/// A simple variable, an array, a label, a switch or a procedure, or a formal that stands for one.
struct Quantity {
  Specifier sort = Specifier::variable;
  Kind kind = Kind::none;  ///< Of its value, or of its elements.
  /// A variable, an array's descriptor, or the cell of a formal.
  Place* place = nullptr;
  bool is_formal = false;  ///< Only at run time is it known what its cell stands for.
  const Scope* scope = nullptr;
  Frame* frame = nullptr;  ///< That it lies in, or that a procedure or a switch has for itself.

  std::size_t rank = 0;  ///< Of an array. It is 0 for a formal one.
  const std::vector<FormalParameter>* formals = nullptr;
  const Standard* standard = nullptr;
  int label_number = 0;
  Assembler::Label label{};
};

/// A block, or the formals of a procedure.
struct Scope {
  /// A block inside this one, in the same frame.
  Scope inner() const { return {.outer = this, .frame = frame, .top = top, .depth = depth}; }

  /// It refuses an identifier that the block has already.
  Quantity& declare(const Identifier& identifier, Quantity quantity);
  /// Null, if no block around has declared it.
  const Quantity* find(const std::string& name) const;
  bool lies_in(const Frame* other) const;

  const Scope* outer = nullptr;
  Frame* frame = nullptr;
  const Place* top = nullptr;  ///< It holds the top of the stack, above the block's arrays.
  int depth = 0;               ///< The entries of the display.
  std::map<std::string, Quantity> quantities;
};

}  // namespace deak72::algol
