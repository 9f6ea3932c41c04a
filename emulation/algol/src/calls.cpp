// Procedure statements and function designators (4.7). A parameter is passed as one cell.
#include <fmt/core.h>

#include "costs.hpp"
#include "environment.hpp"
#include "translator.hpp"

namespace deak72::algol {
namespace {

/// The display is set back after the call.
Tally time_of_call(std::size_t parameters, int depth) {
  return costs::kProcedureEntry + static_cast<unsigned>(parameters) * costs::kParameter +
         costs::display(depth);
}

std::optional<ValueType> declared_type(Kind kind) {
  if (!is_arithmetic(kind)) return std::nullopt;
  return kind == Kind::real ? ValueType::real : ValueType::integer;
}

bool can_convert(Kind from, Kind to) {
  return from == to || (from == Kind::any && to != Kind::none) ||
         (is_arithmetic(from) && is_arithmetic(to));
}

/// Whether an actual parameter may stand for this formal (4.7.5). An expression counts as a
/// variable.
bool suits(const FormalParameter& formal, Specifier sort, Kind kind) {
  if (sort == Specifier::unspecified) return true;
  const Kind wanted = formal_kind(formal);
  switch (formal.specifier) {
    case Specifier::unspecified:
      return true;
    case Specifier::array:
      return sort == Specifier::array &&
             (formal.is_by_value ? can_convert(kind, wanted) : kind == wanted);
    case Specifier::procedure:
      return sort == Specifier::procedure && (wanted == Kind::none || can_convert(kind, wanted));
    case Specifier::switch_list:
      return sort == Specifier::switch_list;
    default:
      return sort != Specifier::array && sort != Specifier::switch_list &&
             can_convert(kind, wanted);
  }
}

}  // namespace

Term Translator::call(const Expression& designator, Kind wanted) {
  card = designator.card;
  const Quantity& named = quantity(designator);
  if (named.sort != Specifier::procedure && named.sort != Specifier::unspecified) {
    refuse(card, designator.text + " is called, and is no procedure");
  }
  if (named.kind == Kind::none && wanted != Kind::none) {
    refuse(card,
           designator.text + " is a procedure without a value, and cannot stand in an expression");
  }
  if (named.standard != nullptr) return standard_call(*named.standard, designator);
  if (!named.is_formal) return direct_call(named, designator);
  return formal_call(named.place, designator, named.kind == Kind::any ? wanted : named.kind);
}

void Translator::check_count(const Expression& designator, std::size_t formals) const {
  if (designator.operands.size() == formals) return;
  refuse(designator.card, fmt::format("this calls {}, whose number of parameters is {} and not {}",
                                      designator.text, formals, designator.operands.size()));
}

Term Translator::direct_call(const Quantity& procedure, const Expression& designator) {
  const std::vector<FormalParameter>& formals = *procedure.formals;
  check_count(designator, formals.size());
  Term steps;
  std::vector<Parameter> parameters(formals.size());
  std::map<std::size_t, Term> values;
  Effect effect = Effect::none;
  for (std::size_t k = 0; k < formals.size(); ++k) {
    if (is_evaluated_on_entry(formals[k])) {
      values[k] = value_as(formal_kind(formals[k]), designator.operands[k]);
      effect = std::max(effect, values[k].effect);
    } else {
      parameters[k] = by_name(designator.operands[k], &formals[k], steps);
    }
  }
  card = designator.card;
  for (auto& [k, value] : values) parameters[k].place = held(std::move(value), steps, effect).place;
  Term term = system(std::move(steps), procedure.kind, "call " + designator.text,
                     time_of_call(formals.size(), scope.depth),
                     [&stack = stack, &called = procedure.frame->procedure, parameters](Cell&) {
                       return stack.call(called, parameters);
                     });
  term.effect = Effect::any;
  return term;
}

Term Translator::formal_call(const Place* formal, const Expression& designator, Kind wanted) {
  Term steps;
  std::vector<Parameter> parameters;
  parameters.reserve(designator.operands.size());
  for (const Expression& actual : designator.operands)
    parameters.push_back(by_name(actual, nullptr, steps));
  card = designator.card;
  Term term = system(std::move(steps), wanted, "call " + designator.text,
                     costs::kNameUse + time_of_call(parameters.size(), scope.depth),
                     [&stack = stack, formal, parameters, wanted](Cell&) {
                       return stack.call_formal(*formal->cell, parameters, wanted);
                     });
  term.effect = Effect::any;
  return term;
}

Term Translator::standard_call(const Standard& standard, const Expression& designator) {
  check_count(designator, standard.parameters.size() + (standard.is_input ? 1 : 0));
  StandardCall made{standard, *this, compilation_.transput};
  for (std::size_t k = 0; k < standard.parameters.size(); ++k) {
    made.arguments.push_back(value_as(standard.parameters[k], designator.operands[k]));
  }
  card = designator.card;
  Term term = standard.code(made);
  if (!standard.is_input) return term;
  return assignment(std::span(designator.operands).last(1), std::move(term));
}

void Translator::check_suits(const FormalParameter* formal, Specifier sort, Kind kind) const {
  if (formal == nullptr || suits(*formal, sort, kind)) return;
  refuse(card,
         fmt::format(
             "the actual parameter for {} is not of the kind and type that is specified for it",
             formal->identifier.name));
}

Parameter Translator::by_name(const Expression& actual, const FormalParameter* formal,
                              Term& steps) {
  card = actual.card;
  if (actual.kind == Expression::Kind::identifier) {
    const Quantity& named = quantity(actual);
    check_suits(formal, named.sort, named.kind);
    if (formal != nullptr && formal->specifier == Specifier::variable && named.formals != nullptr) {
      check_count(actual, named.formals->size());
    }
    return passed(named);
  }
  const bool is_element = actual.kind == Expression::Kind::subscripted &&
                          quantity(actual).sort != Specifier::switch_list;
  Term term = is_element ? reference_to(actual) : value(actual);
  const Kind kind = term.kind;
  card = actual.card;
  check_suits(formal, Specifier::variable, is_element ? quantity(actual).kind : kind);
  if (term.is_constant() && kind != Kind::boolean) return {term.place};

  const int number = static_cast<int>(stack.thunks.size());
  stack.thunks.push_back(0);
  Term thunk{.form = Term::Form::thunk, .number = number, .card = card};
  thunk.add(system(
      std::move(term), kind, "end of thunk", costs::thunk(scope.depth),
      [&stack = stack, kind](Cell& accumulator) { return stack.leave_thunk(kind, accumulator); }));
  steps.add(std::move(thunk));
  return {.word = {Kind::thunk, 0, number}, .owner = &scope.frame->procedure};
}

Parameter Translator::passed(const Quantity& quantity) {
  if (quantity.is_formal || quantity.sort == Specifier::array) return {quantity.place};
  if (quantity.sort == Specifier::label) {
    return {.word = {Kind::label, 0, quantity.label_number}, .owner = &quantity.frame->procedure};
  }
  if (quantity.sort == Specifier::variable) {
    stack.variables.push_back({quantity.place, quantity.kind});
    return {.word = {Kind::variable, 0, static_cast<int>(stack.variables.size()) - 1},
            .owner = &quantity.frame->procedure};
  }
  const Procedure& procedure =
      quantity.standard != nullptr ? body_of(*quantity.standard) : quantity.frame->procedure;
  return {.word = {Kind::procedure, 0, procedure.number}, .owner = procedure.outer};
}

/// It is `real procedure f(a); value a; real a; f := sin(a)`, or the like.
const Procedure& Translator::body_of(const Standard& standard) {
  StandardBody& body = compilation_.standard_bodies[standard.name];
  ProcedureDeclaration& declaration = body.declaration;
  Frame*& frame = body.frame;
  if (frame != nullptr) return frame->procedure;
  const std::string name(standard.name);
  const Kind kind = standard.is_input ? Kind::none : standard.kind;
  frame = &compilation_.new_frame(&compilation_.frames.front(), name, kind);
  declaration = {{"the value", card}, declared_type(kind)};

  Expression call{.kind = Expression::Kind::call, .card = card, .text = name};
  const auto add_formal = [&](Kind its_kind, bool is_by_value) {
    FormalParameter formal{{fmt::format("parameter {}", call.operands.size() + 1), card}};
    if (is_arithmetic(its_kind))
      formal = {formal.identifier, is_by_value, Specifier::variable, declared_type(its_kind)};
    call.operands.push_back(
        {.kind = Expression::Kind::identifier, .card = card, .text = formal.identifier.name});
    declaration.formals.push_back(formal);
  };
  for (const Kind parameter : standard.parameters) add_formal(parameter, true);
  if (standard.is_input) add_formal(standard.kind, false);

  declaration.body = std::make_unique<Statement>(Statement{ProcedureStatement{call}, card});
  if (declaration.type) {
    const Expression result{
        .kind = Expression::Kind::identifier, .card = card, .text = declaration.identifier.name};
    declaration.body->action = AssignmentStatement{{result}, call};
  }
  return frame->procedure;
}

}  // namespace deak72::algol
