// A program as trees. The parser builds them, and types.cpp fills in what each name stands for.
#pragma once

#include <map>
#include <optional>

#include "cell.hpp"
#include "format.hpp"

namespace deak72::fortran {

/// A set of these says when a relation holds, or when a jump is taken.
enum Sign { kNegative = 1, kZero = 2, kPositive = 4, kAnySign = 7 };

struct Symbol;
struct Routine;
struct Intrinsic;

struct Expression {
  enum class Kind {
    constant,
    text,
    name,
    reference,  ///< A name and a list. It becomes one of the next three.
    element,
    call,
    intrinsic,
    parentheses,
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
    implied_do,  ///< The operands are the index, its first and last value, the step, and the items.
  };

  Kind kind = Kind::constant;
  const Card* card = nullptr;
  std::vector<Expression> operands;
  std::string text;  ///< A name, or the characters of a text.
  Type type = Type::integer;
  Cell value;     ///< Of a constant.
  int signs = 0;  ///< Of left minus right, for which a relation holds.
  int height = 0;

  Symbol* symbol = nullptr;
  Routine* routine = nullptr;  ///< Of a call, unless it is to a dummy argument.
  const Intrinsic* intrinsic = nullptr;
};

struct Statement {
  enum class Kind {
    assignment,      ///< The target and the value. Or a statement function, which looks the same.
    assign,          ///< A variable, and a label.
    go_to,           ///< A label.
    computed_go_to,  ///< An index, and labels.
    assigned_go_to,  ///< A variable, and labels.
    arithmetic_if,   ///< A value, and three labels.
    logical_if,      ///< A condition, and a consequence.
    do_loop,         ///< The index, its first and last value, the step; and the last label.
    call,            ///< A reference.
    read,            ///< The unit, the format (a label's number or an array), and the items.
    write,
    no_operation,  ///< CONTINUE
    leave,         ///< RETURN
    pause,
    stop,
    end,
  };

  Kind kind = Kind::no_operation;
  std::vector<Expression> expressions;
  std::vector<int> labels;
  std::vector<Statement> consequence;
  int label = 0;
  const Card* card = nullptr;
};

/// One name of a DIMENSION, COMMON, EXTERNAL or type statement.
struct Declaration {
  Expression declarator;
  std::optional<Type> type;
  std::optional<std::string> common;
  bool is_external = false;
};

struct DataList {
  struct Value {
    int repeats = 1;
    Expression constant;
  };
  std::vector<Expression> targets;
  std::vector<Value> values;
};

enum class UnitKind { main_program, subroutine, function, block_data };

/// From a first statement to its END.
struct ProgramUnit {
  UnitKind kind = UnitKind::main_program;
  std::string name = "MAIN";
  const Card* card = nullptr;
  std::vector<std::string> dummies;
  std::vector<Declaration> declarations;
  std::vector<std::vector<Expression>> equivalences;
  std::vector<DataList> data;
  std::map<int, Format> formats;
  std::vector<Statement> statements;
};

}  // namespace deak72::fortran
