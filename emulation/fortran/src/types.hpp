// Finds what each name in an expression stands for, gives every part its type, and puts in the
// conversions of a mixed expression. It refuses what does not fit.
#pragma once

#include "storage.hpp"

namespace deak72::fortran {

class TypeChecker {
 public:
  TypeChecker(Scope& scope, Program& program, Notes& notes)
      : scope_(scope), program_(program), notes_(notes) {}

  /// A single value of any type.
  void value(Expression& expression);
  void number(Expression& expression);
  /// `what` names the expression in a message, as in "a subscript".
  void value_of_type(Expression& expression, Type type, std::string_view what);
  /// A value that is to be stored in a variable of this type.
  void value_for(Expression& expression, Type type);
  /// A variable or an element.
  void variable(Expression& expression);
  /// A value, or a whole array.
  void item(Expression& expression);
  /// The reference after CALL.
  void subroutine_call(Expression& expression);

 private:
  void name(Expression& expression);
  void reference(Expression& expression);
  void element(Expression& expression);
  void intrinsic(Expression& expression, const Intrinsic& intrinsic);
  void call(Expression& expression, bool wants_value);
  void argument(Expression& expression);
  void match_arguments(Expression& expression);
  void operands_of_one_type(Expression& expression);
  void power(Expression& expression);
  void text_as(Expression& expression, Type type);
  Routine& routine_named(const Expression& expression);

  Scope& scope_;
  Program& program_;
  Notes& notes_;
};

}  // namespace deak72::fortran
