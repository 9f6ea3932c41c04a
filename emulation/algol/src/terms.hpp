// A term is an expression or an assignment whose identifiers, types and conversions are settled.
// It is little more than a tree of instructions, and leaves its value in the accumulator.
#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "scopes.hpp"

namespace deak72::algol {

/// What a term may do beside giving its value. The order of operands shows only through these.
enum class Effect : unsigned char { none, draws_a_number, any };

struct Term {
  enum class Form : unsigned char {
    place,
    element,      ///< Of subscripts[number]. The operands store its indices.
    sequence,     ///< The operands in turn.
    instruction,  ///< The same, and then one instruction.
    operation,    ///< An instruction on two operands.
    relation,     ///< `number` is the Signs of their difference for which it holds.
    conditional,
    store,  ///< The value of the first operand goes to the second, whose indices are stored
            ///< already.
    thunk,  ///< The code of thunks[number], which is jumped over.
  };

  bool is_constant() const {
    return form == Form::place && place->extent != nullptr &&
           place->extent->kind == Extent::Kind::constant;
  }
  Term& add(Term operand) {
    effect = std::max(effect, operand.effect);
    operands.push_back(std::move(operand));
    return *this;
  }

  Form form = Form::sequence;
  Kind kind = Kind::none;
  Effect effect = Effect::none;
  Op op = Op::load;
  Type type = Type::integer;  ///< Of its instruction.
  int number = 0;
  const Place* place = nullptr;
  const Card* card = nullptr;
  std::vector<Term> operands;
};

using SystemWork = std::function<int(Cell& accumulator)>;

/// Builds the terms of one statement, by the rules for types (3.3.4). It refuses what breaks them.
class Terms {
 public:
  Terms(Program& to_build, Stack& run_time, const Scope& within, const Card* line)
      : program(to_build), stack(run_time), scope(within), card(line) {}

  Term at(const Place* place, Kind kind) const;
  Term constant(Cell value, Kind kind) const;
  Term integer(std::int64_t value) const {
    return constant(Cell::of_integer(value), Kind::integer);
  }
  Term truth(bool value) const { return constant(Cell::of_integer(value ? 1 : 0), Kind::boolean); }
  /// The steps, and then the term that gives the value.
  static Term after(Term steps, Term value);
  Term store(Term value, Term destination) const;
  /// Adds a step that stores the value, unless it is in a place that will not change. It gives that
  /// place.
  Term held(Term value, Term& steps, Effect until_its_use) const;

  /// The work is done after the operand, whose value it finds in the accumulator.
  Term system(Term operand, Kind kind, std::string name, const emulation::Tally& cost,
              SystemWork work = {}) const;
  Term intrinsic(const Intrinsic& function, Term operand) const;
  Term library(std::string_view name, std::vector<Term> arguments) const;
  /// Stops the run if the number in the accumulator is not allowed. The library's time has the
  /// test.
  Term checked(Term value, std::function<bool(Cell)> is_allowed, std::string cause) const;

  Term as(Kind kind, Term value) const;
  Term number(Term value) const;
  Term negation(Term value) const;
  Term inverse(Term condition) const;
  Term binary(Expression::Kind op, Term left, Term right) const;
  Term conditional(Term condition, Term consequence, Term alternative) const;

  Program& program;
  Stack& stack;
  const Scope& scope;
  const Card* card;

 private:
  Term instruction(Op op, Term operand, Kind kind, int number) const;
  Term operation(Op op, Term left, Term right, Kind kind, int number = 0) const;
  int number_of(const Intrinsic& function) const;
  Term arithmetic(Expression::Kind op, Term left, Term right) const;
  Term by_types_at_run_time(Expression::Kind op, const Term& left, const Term& right) const;
  Term power(Term base, Term exponent) const;
  Term whole(Term value) const;
};

}  // namespace deak72::algol
