// A program as trees. The parser builds them, and types.cpp fills in what each name stands for.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <variant>

#include "format.hpp"
#include "processor/program.hpp"
#include "units.hpp"

namespace deak72::fortran {

struct Symbol;

struct Expression {
  enum class Kind {
    constant,
    double_constant,   ///< Its text is the decimal, as in "-1.5E3". It becomes a constant.
    complex_constant,  ///< Its left and right are the parts: REAL or double constants.
    text,
    name,
    reference,  ///< A name and a list. It becomes one of the next three.
    element,
    call,
    intrinsic,
    parentheses,  ///< Also +X, which is a value and no variable, as (X) is.
    conversion,
    negation,
    sum,
    difference,
    product,
    quotient,
    power,
    relation,
    logical_not,
    logical_and,
    logical_or,
  };

  Kind kind = Kind::constant;
  const Card* card = nullptr;
  std::vector<Expression> operands;  ///< Of an operator, or the subscripts or the arguments.
  std::string text;                  ///< A name, or the characters of a text.
  Type type = Type::integer;
  Value value;    ///< Of a constant.
  int signs = 0;  ///< Of left minus right, for which a relation holds.
  int height = 0;

  Symbol* symbol = nullptr;
  Routine* routine = nullptr;  ///< Of a call, unless it is to a dummy argument.
  const Intrinsic* intrinsic = nullptr;

  /// Of a unary operator, of parentheses, or of a conversion.
  Expression& operand() { return operands.front(); }
  const Expression& operand() const { return operands.front(); }
  /// Of a binary operator.
  Expression& left() { return operands.front(); }
  const Expression& left() const { return operands.front(); }
  Expression& right() { return operands.back(); }
  const Expression& right() const { return operands.back(); }
};

/// I = 1, N, 2. The standard calls the last three the parameters of the DO.
struct LoopControl {
  Expression index;
  Expression initial;
  Expression terminal;
  Expression increment;
};

/// An item of a READ, a WRITE or a DATA: a value, or else an implied DO with items of its own.
struct ListItem {
  Expression value;
  std::optional<LoopControl> implied_do;
  std::vector<ListItem> items;
};

struct Statement;

/// Or a statement function, which looks the same.
struct AssignmentStatement {
  Expression target;
  Expression value;
};

struct AssignStatement {
  int label = 0;
  Expression variable;
};

struct GoToStatement {
  int label = 0;
};

struct ComputedGoToStatement {
  std::vector<int> labels;
  Expression index;
};

struct AssignedGoToStatement {
  Expression variable;
  std::vector<int> labels;
};

struct ArithmeticIfStatement {
  Expression value;
  int if_negative = 0;
  int if_zero = 0;
  int if_positive = 0;
};

struct LogicalIfStatement {
  Expression condition;
  std::unique_ptr<Statement> consequence;
};

struct DoStatement {
  int terminal_label = 0;
  LoopControl control;
};

struct CallStatement {
  Expression reference;
};

/// READ, WRITE or PRINT.
struct TransferStatement {
  bool reads = false;
  Expression unit;
  std::optional<Expression> format;  ///< A label's number, or an array.
  int end_label = 0;                 ///< Of END=, or 0.
  int error_label = 0;               ///< Of ERR=, or 0.
  std::vector<ListItem> items;
};

struct TapeStatement {
  TapeMotion motion = TapeMotion::rewind;
  Expression unit;
};

struct EntryStatement {
  std::string name;
  std::vector<std::string> dummies;
};

struct PauseStatement {
  std::string message;  ///< The digits or the text for the operator, if any.
};

struct StopStatement {
  std::string message;
};

struct ContinueStatement {};
struct ReturnStatement {};
struct EndStatement {};

struct Statement {
  using Action =
      std::variant<AssignmentStatement, AssignStatement, GoToStatement, ComputedGoToStatement,
                   AssignedGoToStatement, ArithmeticIfStatement, LogicalIfStatement, DoStatement,
                   CallStatement, TransferStatement, TapeStatement, EntryStatement, PauseStatement,
                   StopStatement, ContinueStatement, ReturnStatement, EndStatement>;

  Action action;
  const Card* card = nullptr;
  int label = 0;  ///< 0 if it has none.

  template <class Kind>
  bool is() const {
    return std::holds_alternative<Kind>(action);
  }
};

struct DeclaredType {
  Type type = Type::real;
  bool is_short = false;  ///< As INTEGER*2 is. It has a whole storage unit here all the same.
};

/// One name of a DIMENSION, COMMON, EXTERNAL or type statement.
struct Declaration {
  Expression declarator;
  std::optional<DeclaredType> type;
  std::optional<std::string> common;
  bool is_external = false;
};

struct DataList {
  struct Value {
    int repeats = 1;
    Expression constant;
  };
  std::vector<ListItem> targets;
  std::vector<Value> values;
};

enum class UnitKind { main_program, subroutine, function, block_data };

/// From a first statement to its END.
struct ProgramUnit {
  UnitKind kind = UnitKind::main_program;
  std::string name = "MAIN";
  const Card* card = nullptr;
  std::vector<std::string> dummies;
  std::map<char, DeclaredType> implicit_types;  ///< By first letter, as IMPLICIT gives them.
  std::vector<Declaration> declarations;
  std::vector<std::vector<Expression>> equivalences;
  std::vector<DataList> data;
  std::map<int, Format> formats;
  std::vector<Statement> statements;
  bool is_sound = true;           ///< No fault has left the meaning of its names in doubt.
  bool has_sound_heading = true;  ///< Without one, the calls of other units cannot be judged.
};

}  // namespace deak72::fortran
