#include "terms.hpp"

#include <fmt/core.h>

#include "costs.hpp"

namespace deak72::algol {
namespace {

using Form = Term::Form;
using Node = Expression::Kind;

/// The Signs of a - b for which a relation holds. There are none for another operator.
int signs_of(Node op) {
  switch (op) {
    case Node::less:
      return kNegative;
    case Node::not_greater:
      return kNegative | kZero;
    case Node::equal:
      return kZero;
    case Node::not_less:
      return kZero | kPositive;
    case Node::greater:
      return kPositive;
    case Node::not_equal:
      return kNegative | kPositive;
    default:
      return 0;
  }
}

template <class Function>
Intrinsic logical(std::string_view name) {
  const auto apply = [](Value a, Value b) -> Value {
    return Cell::of_integer(Function()(a.integer(), b.integer()) ? 1 : 0);
  };
  return {name, 2, Type::logical, Type::logical, apply, {Operation::integer}};
}

/// Both operands are always evaluated (3.4.3). It is null for another operator.
const Intrinsic* logical_operator(Node op) {
  static const std::map<Node, Intrinsic> kOperators{
      {Node::logical_and, logical<std::logical_and<>>("and")},
      {Node::logical_or, logical<std::logical_or<>>("or")},
      {Node::implication, logical<std::less_equal<>>("impl")},
      {Node::equivalence, logical<std::equal_to<>>("equiv")}};
  const auto found = kOperators.find(op);
  return found != kOperators.end() ? &found->second : nullptr;
}

}  // namespace

Term Terms::at(const Place* place, Kind kind) const {
  return {.form = Form::place, .kind = kind, .place = place, .card = card};
}

Term Terms::constant(Cell value, Kind kind) const {
  Place* place = program.constant(value, type_of(kind));
  if (kind == Kind::boolean) place->name = value.integer() != 0 ? "true" : "false";
  if (kind == Kind::string) place->name = "a string";
  return at(place, kind);
}

Term Terms::after(Term steps, Term value) {
  if (steps.operands.empty()) return value;
  steps.kind = value.kind;
  steps.add(std::move(value));
  return steps;
}

Term Terms::store(Term value, Term destination) const {
  Term term{.form = Form::store, .kind = destination.kind, .card = card};
  term.add(as(term.kind, std::move(value))).add(std::move(destination));
  return term;
}

Term Terms::held(Term value, Term& steps, Effect until_its_use) const {
  if (value.is_constant() || (value.form == Form::place && until_its_use != Effect::any))
    return value;
  const Term temporary = at(scope.frame->temporary(), value.kind);
  steps.add(store(std::move(value), temporary));
  return temporary;
}

Term Terms::instruction(Op op, Term operand, Kind kind, int number) const {
  Term term{.form = Form::instruction,
            .kind = kind,
            .op = op,
            .type = type_of(operand.kind),
            .number = number,
            .card = card};
  term.add(std::move(operand));
  return term;
}

Term Terms::operation(Op op, Term left, Term right, Kind kind, int number) const {
  Term term = instruction(op, std::move(left), kind, number);
  term.form = op == Op::compare ? Form::relation : Form::operation;
  term.add(std::move(right));
  return term;
}

Term Terms::system(Term operand, Kind kind, std::string name, const Tally& cost,
                   SystemWork work) const {
  program.system_calls.push_back({std::move(name), cost, std::move(work)});
  return instruction(Op::system, std::move(operand), kind,
                     static_cast<int>(program.system_calls.size()) - 1);
}

int Terms::number_of(const Intrinsic& function) const {
  program.intrinsics.push_back(&function);
  return static_cast<int>(program.intrinsics.size()) - 1;
}

Term Terms::intrinsic(const Intrinsic& function, Term operand) const {
  return instruction(Op::intrinsic, std::move(operand),
                     function.type == Type::real ? Kind::real : Kind::integer, number_of(function));
}

Term Terms::library(std::string_view name, std::vector<Term> arguments) const {
  Routine* routine = program.routines_by_name.at(std::string(name));
  Call call{.routine = routine, .type = routine->type};
  const Effect effect = arguments.empty() ? Effect::none : arguments.back().effect;
  Term steps;
  for (Term& argument : arguments) {
    const Term value = held(std::move(argument), steps, effect);
    call.arguments.push_back({value.place, type_of(value.kind)});
  }
  program.calls.push_back(std::move(call));
  return instruction(Op::call, std::move(steps),
                     routine->type == Type::real ? Kind::real : Kind::integer,
                     static_cast<int>(program.calls.size()) - 1);
}

Term Terms::checked(Term value, std::function<bool(Cell)> is_allowed, std::string cause) const {
  const Kind kind = value.kind;
  return system(std::move(value), kind, "check", {},
                [is_allowed = std::move(is_allowed), cause = std::move(cause)](Cell& accumulator) {
                  if (!is_allowed(accumulator)) throw Halt{cause};
                  return SystemCall::kNext;
                });
}

Term Terms::as(Kind kind, Term value) const {
  static const Intrinsic kRound{"round",
                                1,
                                Type::real,
                                Type::integer,
                                rounded,
                                {Operation::float_add, Operation::integer, Operation::integer,
                                 Operation::shift, Operation::shift, Operation::jump}};
  const Kind from = value.kind;
  if (from == kind) return value;
  if (from == Kind::real && kind == Kind::integer) return intrinsic(kRound, std::move(value));
  if (from == Kind::integer && kind == Kind::real) {
    return instruction(Op::convert, std::move(value), kind, static_cast<int>(Type::real));
  }
  if (from == Kind::none || (from != Kind::any && from != Kind::reference && kind != Kind::any)) {
    refuse(card, fmt::format("here is {}, where {} is needed", name_of(from), name_of(kind)));
  }
  return system(std::move(value), kind, fmt::format("take as {}", name_of(kind)), costs::kTypeTest,
                [&stack = stack, from, kind](Cell& accumulator) {
                  accumulator = stack.converted(accumulator, from, kind);
                  return SystemCall::kNext;
                });
}

Term Terms::number(Term value) const {
  if (!is_arithmetic(value.kind) && value.kind != Kind::any) {
    refuse(card, fmt::format("here is {}, where a number is needed", name_of(value.kind)));
  }
  return value;
}

Term Terms::negation(Term value) const {
  value = number(std::move(value));
  const Kind kind = value.kind;
  if (kind == Kind::any) return binary(Node::difference, integer(0), std::move(value));
  // The machine loads a complement in the time of a plain load.
  if (value.is_constant()) {
    const Cell cell = *value.place->cell;
    return kind == Kind::real ? constant(complement_of_real(cell), kind) : integer(-cell.integer());
  }
  const bool is_loaded = value.form == Form::place || value.form == Form::element;
  return instruction(Op::complement, std::move(value), kind, is_loaded ? 0 : 1);
}

Term Terms::inverse(Term condition) const {
  if (condition.form != Form::relation) {
    return binary(Node::equivalence, std::move(condition), truth(false));
  }
  condition.number = kAnySign & ~condition.number;
  return condition;
}

Term Terms::binary(Node op, Term left, Term right) const {
  if (const Intrinsic* function = logical_operator(op)) {
    return operation(Op::intrinsic, as(Kind::boolean, std::move(left)),
                     as(Kind::boolean, std::move(right)), Kind::boolean, number_of(*function));
  }
  left = number(std::move(left));
  right = number(std::move(right));
  if (op == Node::quotient) {
    return operation(Op::divide, as(Kind::real, std::move(left)), as(Kind::real, std::move(right)),
                     Kind::real);
  }
  if (op == Node::integer_quotient) {
    return operation(Op::divide, whole(std::move(left)), whole(std::move(right)), Kind::integer);
  }
  if (left.kind != Kind::any && right.kind != Kind::any) {
    return arithmetic(op, std::move(left), std::move(right));
  }
  Term steps;
  const Term a = held(std::move(left), steps, right.effect);
  const Term b = held(std::move(right), steps, Effect::none);
  return after(std::move(steps), by_types_at_run_time(op, a, b));
}

Term Terms::whole(Term value) const {
  constexpr const char* kCause = "an integer division needs two integers";
  if (value.kind == Kind::real) refuse(card, kCause);
  if (value.kind == Kind::any) value = checked(std::move(value), &Cell::has_integer, kCause);
  return as(Kind::integer, std::move(value));
}

/// Both operands are in places. There is code for each pair of types that they may have.
Term Terms::by_types_at_run_time(Node op, const Term& left, const Term& right) const {
  if (left.kind != Kind::any && right.kind != Kind::any) return arithmetic(op, left, right);
  const Term& unknown = left.kind == Kind::any ? left : right;
  const auto with = [&](const Term& known) {
    return &unknown == &left ? by_types_at_run_time(op, known, right)
                             : by_types_at_run_time(op, left, known);
  };
  Term is_integer = system(unknown, Kind::boolean, "is it an integer", {}, [](Cell& accumulator) {
    accumulator = Cell::of_integer(accumulator.has_integer() ? 1 : 0);
    return SystemCall::kNext;
  });
  Term if_integer = with(at(unknown.place, Kind::integer));
  Term if_real = with(as(Kind::real, unknown));
  if (if_integer.kind != if_real.kind) if_integer = as(Kind::any, std::move(if_integer));
  return conditional(std::move(is_integer), std::move(if_integer), std::move(if_real));
}

Term Terms::arithmetic(Node op, Term left, Term right) const {
  if (op == Node::power) return power(std::move(left), std::move(right));
  const Kind kind = left.kind == right.kind ? left.kind : Kind::real;
  left = as(kind, std::move(left));
  right = as(kind, std::move(right));
  if (const int signs = signs_of(op); signs != 0) {
    return operation(Op::compare, std::move(left), std::move(right), Kind::boolean, signs);
  }
  const Op additive = op == Node::sum ? Op::add : Op::subtract;
  return operation(op == Node::product ? Op::multiply : additive, std::move(left), std::move(right),
                   kind);
}

/// The library gives FORTRAN's values where the Report has none (3.3.4.3), so those are caught.
Term Terms::power(Term base, Term exponent) const {
  Term steps;
  if (exponent.kind == Kind::real) base = as(Kind::real, std::move(base));
  base = held(std::move(base), steps, exponent.effect);
  std::string_view routine = kRealToReal;
  if (exponent.kind == Kind::integer) {
    const bool is_whole = base.kind == Kind::integer;
    routine = is_whole ? kIntegerToInteger : kRealToInteger;
    if (!exponent.is_constant() || exponent.place->cell->integer() <= 0) {
      exponent = checked(
          std::move(exponent),
          [is_whole, place = base.place](Cell n) {
            if (n.integer() > 0) return true;
            return is_whole ? n.integer() == 0 && place->cell->integer() != 0
                            : place->cell->real() != 0;
          },
          is_whole ? "an integer is raised to a negative power, or 0 to the power 0; a real base, "
                     "as in 2.0 ^ (-1), allows a negative power"
                   : "zero is raised to a power that is zero or negative");
    }
  }
  exponent = held(std::move(exponent), steps, Effect::none);
  return after(std::move(steps), library(routine, {base, exponent}));
}

Term Terms::conditional(Term condition, Term consequence, Term alternative) const {
  Kind kind = consequence.kind;
  if (is_arithmetic(kind) && alternative.kind == Kind::real) kind = Kind::real;
  if (alternative.kind == Kind::any) kind = Kind::any;
  Term term{.form = Form::conditional, .kind = kind, .card = card};
  term.add(as(Kind::boolean, std::move(condition)));
  term.add(as(kind, std::move(consequence))).add(as(kind, std::move(alternative)));
  return term;
}

}  // namespace deak72::algol
