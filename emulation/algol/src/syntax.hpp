// An ALGOL 60 program as a tree. The names and section numbers are the Modified Report's.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "processor/messages.hpp"

namespace deak72::algol {

/// A line of the text.
using processor::Card;

enum class ValueType { integer, real, boolean };

struct Identifier {
  std::string name;
  const Card* card = nullptr;
};

/// Arithmetic, Boolean or designational (3). Only the declarations can tell which.
struct Expression {
  enum class Kind {
    integer,  ///< Its text is the digits, however many.
    real,     ///< Its text is the decimal, as in "1.5E-3".
    true_value,
    false_value,
    string,       ///< Only as an actual parameter. Its text is without the outer quotes.
    identifier,   ///< A variable, a label, or an array, a switch or a procedure on its own.
    subscripted,  ///< An array's element, or a switch designator. Its text is the identifier.
    call,         ///< With one actual parameter at least. Its text is the identifier.
    conditional,
    parentheses,  ///< Its operand is a value, and no longer a variable.
    plus,         ///< The sign before a first term.
    negation,
    sum,
    difference,
    product,
    quotient,
    integer_quotient,
    power,
    less,
    not_greater,
    equal,
    not_less,
    greater,
    not_equal,
    logical_not,
    logical_and,
    logical_or,
    implication,
    equivalence,
  };

  Kind kind = Kind::integer;
  const Card* card = nullptr;
  std::string text;
  std::vector<Expression> operands;  ///< Or the subscripts, or the actual parameters.
  int height = 0;                    ///< Of the tree below it, which the parser limits.

  /// Of a unary operator, or of parentheses.
  const Expression& operand() const { return operands.front(); }
  /// Of a binary operator.
  const Expression& left() const { return operands.front(); }
  const Expression& right() const { return operands.back(); }
  /// Of a conditional.
  const Expression& condition() const { return operands[0]; }
  const Expression& consequence() const { return operands[1]; }
  const Expression& alternative() const { return operands[2]; }
};

struct Statement;

/// 5.1, one for each identifier.
struct VariableDeclaration {
  Identifier identifier;
  ValueType type = ValueType::real;
  bool is_own = false;
};

struct BoundPair {
  Expression lower;
  Expression upper;
};

/// 5.2, one for each array segment: its arrays share one evaluation of the bounds.
struct ArrayDeclaration {
  std::vector<Identifier> identifiers;
  ValueType type = ValueType::real;
  bool is_own = false;
  std::vector<BoundPair> bounds;
};

/// 5.3.
struct SwitchDeclaration {
  Identifier identifier;
  std::vector<Expression> destinations;
};

enum class Specifier { unspecified, variable, array, procedure, label, switch_list, string };

/// With what the value part and the specification part say of it. The parser has checked that
/// formals differ, and that one called by value is specified as a variable, an array or a label.
struct FormalParameter {
  Identifier identifier;
  bool is_by_value = false;
  Specifier specifier = Specifier::unspecified;
  std::optional<ValueType> type;  ///< Of a variable, an array, or a procedure that has a value.
};

/// 5.4.
struct ProcedureDeclaration {
  Identifier identifier;
  std::optional<ValueType> type;
  std::vector<FormalParameter> formals;
  std::unique_ptr<Statement> body;
};

using Declaration =
    std::variant<VariableDeclaration, ArrayDeclaration, SwitchDeclaration, ProcedureDeclaration>;

/// 4.1. Without declarations it is a compound statement, whose labels are the enclosing block's.
struct Block {
  std::vector<Declaration> declarations;
  std::vector<Statement> statements;
  const Card* end = nullptr;
};

/// 4.2. Each destination is an identifier, or is subscripted.
struct AssignmentStatement {
  std::vector<Expression> destinations;
  Expression value;
};

/// 4.3.
struct GoToStatement {
  Expression destination;
};

/// 4.4.
struct DummyStatement {};

/// 4.5.
struct ConditionalStatement {
  Expression condition;
  std::unique_ptr<Statement> consequence;
  std::unique_ptr<Statement> alternative;  ///< Null if there is no else.
};

/// A value alone, or with a step and a limit, or with the condition after while.
struct ForListElement {
  Expression value;
  std::optional<Expression> step;
  std::optional<Expression> limit;
  std::optional<Expression> condition;
};

/// 4.6. The variable is an identifier or, as the Revised Report allowed, is subscripted.
struct ForStatement {
  Expression variable;
  std::vector<ForListElement> elements;
  std::unique_ptr<Statement> body;
};

/// 4.7. The designator is an identifier or a call.
struct ProcedureStatement {
  Expression designator;
};

/// A program is a statement whose action is a block.
struct Statement {
  using Action = std::variant<DummyStatement, Block, AssignmentStatement, GoToStatement,
                              ConditionalStatement, ForStatement, ProcedureStatement>;

  Action action;
  const Card* card = nullptr;
  std::vector<Identifier> labels;
};

}  // namespace deak72::algol
