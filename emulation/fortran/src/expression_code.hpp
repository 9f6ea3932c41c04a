// Instructions for an expression whose types are known. It has the loads and stores that real.hpp
// counts. Nothing is reordered, hoisted or folded: the author's order is the result.
#pragma once

#include "processor/assembler.hpp"
#include "storage.hpp"

namespace deak72::fortran {

class ExpressionCoder {
 public:
  ExpressionCoder(Assembler& code, Program& program) : code_(code), program_(program) {}

  /// Leaves the value in the accumulator.
  void load(const Expression& expression);
  /// Where the value is. One that has to be worked out is stored in a temporary first.
  Place* place(const Expression& expression);
  void store(const Expression& value, Place* target);
  /// Jumps if the LOGICAL has this truth. It works out no more of the expression than it must.
  void jump_if(const Expression& condition, bool truth, Assembler::Label label);
  /// Leaves the sign of a number, for Op::jump_if.
  void find_sign(const Expression& expression);
  void call(const Expression& expression, std::optional<Type> type);

 private:
  Place* element(const Expression& expression);
  Subscripts::Index index(const Expression& subscript);
  Argument argument(const Expression& expression);
  void truth_value(const Expression& condition);
  void intrinsic(const Expression& expression);
  /// Tells whether it has let the operands change places.
  bool operate(Op op, const Expression& left, const Expression& right, bool commutes,
               int number = 0);
  void operate_on_accumulator(Op op, const Expression& right, int number);

  Assembler& code_;
  Program& program_;
};

}  // namespace deak72::fortran
