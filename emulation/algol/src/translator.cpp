#include "translator.hpp"

#include <fmt/format.h>

#include "costs.hpp"
#include "environment.hpp"
#include "processor/accounts.hpp"

namespace deak72::algol {
namespace {

Tally time_of_checks(std::span<const Index> indices) {
  const auto rank = static_cast<unsigned>(indices.size());
  const auto shifts =
      static_cast<unsigned>(indices.size() - std::ranges::count(indices, 0, &Index::shift));
  const unsigned further = rank - std::min<unsigned>(rank, kMostDimensions);
  return costs::bound_checks(rank) + shifts * costs::kIndexShift + further * costs::kFurtherIndex;
}

std::string text_of_element(const std::string& array, std::span<const Index> indices) {
  std::string text = array;
  for (const auto& [place, shift] : indices) {
    text += text.size() == array.size() ? '[' : ',';
    if (place->extent != nullptr) {
      text += std::to_string(place->cell->integer());
    } else {
      text += place->name.empty() ? "t" : place->name;
    }
    if (shift != 0) text += fmt::format("{:+}", shift);
  }
  return text + ']';
}

}  // namespace

const Quantity& Translator::quantity(const Expression& expression) {
  if (const Quantity* declared = scope.find(expression.text)) return *declared;
  const Standard* standard = find_standard(expression.text);
  if (standard == nullptr) refuse(expression.card, expression.text + " is not declared");
  return standards_.emplace_back(Quantity{.sort = Specifier::procedure,
                                          .kind = standard->is_input ? Kind::none : standard->kind,
                                          .standard = standard});
}

Term Translator::value(const Expression& expression, Kind wanted) {
  using Syntax = Expression::Kind;
  card = expression.card;
  switch (expression.kind) {
    case Syntax::integer:
    case Syntax::real:
      return number_in(expression);
    case Syntax::true_value:
    case Syntax::false_value:
      return truth(expression.kind == Syntax::true_value);
    case Syntax::string:
      return string(expression.text);
    case Syntax::identifier:
      return identifier(expression, wanted);
    case Syntax::subscripted:
      return subscripted(expression, wanted);
    case Syntax::call:
      return call(expression, wanted);
    case Syntax::conditional: {
      Term condition = value_as(Kind::boolean, expression.condition());
      // One branch may be real, and then the other is too, whatever the whole is taken as.
      const Kind branch = is_arithmetic(wanted) ? Kind::any : wanted;
      Term consequence = value(expression.consequence(), branch);
      return conditional(std::move(condition), std::move(consequence),
                         value(expression.alternative(), branch));
    }
    case Syntax::parentheses:
      return value(expression.operand(), wanted);
    case Syntax::plus:
      return number(value(expression.operand()));
    case Syntax::negation:
      return negation(value(expression.operand()));
    case Syntax::logical_not:
      return inverse(value_as(Kind::boolean, expression.operand()));
    default:
      Term left = value(expression.left());
      Term right = value(expression.right());
      card = expression.card;
      return binary(expression.kind, std::move(left), std::move(right));
  }
}

Term Translator::number_in(const Expression& expression) const {
  const Kind kind = expression.kind == Expression::Kind::real ? Kind::real : Kind::integer;
  if (const std::optional<Cell> cell = number_from(expression.text, kind))
    return constant(*cell, kind);
  if (kind == Kind::real) refuse(card, "this number is too large, or has too many digits");
  refuse(card,
         fmt::format(
             "an integer has 24 bits, and is at most {}; a larger number needs a decimal point",
             emulation::kMaxInteger));
}

Term Translator::string(const std::string& text) const {
  stack.strings.push_back(text);
  return constant(Tagged{Kind::string, 0, static_cast<int>(stack.strings.size()) - 1}.cell(),
                  Kind::string);
}

Term Translator::fetch(const Place* formal, Kind kind) const {
  Term term = system({}, kind, (kind == Kind::reference ? "locate " : "fetch ") + formal->name,
                     costs::kNameUse, [&stack = stack, formal, kind](Cell& accumulator) {
                       return stack.fetch(*formal->cell, kind, accumulator);
                     });
  term.effect = Effect::any;
  return term;
}

Term Translator::identifier(const Expression& expression, Kind wanted) {
  const Quantity& named = quantity(expression);
  if (named.sort == Specifier::procedure) return call(expression, wanted);
  if (wanted == Kind::array &&
      (named.sort == Specifier::array || named.sort == Specifier::unspecified)) {
    return at(named.place, Kind::array);
  }
  if (named.sort == Specifier::array || named.sort == Specifier::switch_list) {
    refuse(card, expression.text + " needs a subscript here");
  }
  if (named.is_formal) return fetch(named.place, named.kind == Kind::any ? wanted : named.kind);
  if (named.sort == Specifier::variable) return at(named.place, named.kind);
  return system({}, Kind::label, "label " + expression.text, costs::kParameter,
                [label = passed(named)](Cell& accumulator) {
                  accumulator = label.cell();
                  return SystemCall::kNext;
                });
}

Term Translator::subscripted(const Expression& expression, Kind wanted) {
  const Quantity& named = quantity(expression);
  if (named.sort == Specifier::switch_list ||
      (named.sort == Specifier::unspecified && wanted == Kind::label)) {
    if (expression.operands.size() != 1) refuse(card, "a switch has one subscript");
    return named.is_formal ? formal_call(named.place, expression, Kind::label)
                           : direct_call(named, expression);
  }
  if (named.sort == Specifier::unspecified) return as(wanted, reference_to(expression));
  return element(expression, Effect::none);
}

std::vector<Index> Translator::indices(const Expression& expression, Term& steps,
                                       Effect until_their_use) {
  const Quantity& array = quantity(expression);
  if (array.sort != Specifier::array && array.sort != Specifier::unspecified) {
    refuse(expression.card, expression.text + " has a subscript, and is no array");
  }
  if (array.rank != 0 && array.rank != expression.operands.size()) {
    refuse(expression.card,
           fmt::format("{} is an array whose number of subscripts is {} and not {}",
                       expression.text, array.rank, expression.operands.size()));
  }
  std::vector<Term> subscripts;
  for (const Expression& subscript : expression.operands) {
    subscripts.push_back(value_as(Kind::integer, subscript));
    until_their_use = std::max(until_their_use, subscripts.back().effect);
  }
  card = expression.card;
  std::vector<Index> found;
  for (Term& subscript : subscripts) {
    const bool is_shifted = subscript.form == Term::Form::operation &&
                            (subscript.op == Op::add || subscript.op == Op::subtract) &&
                            subscript.operands[1].is_constant();
    const std::int64_t shift = is_shifted ? subscript.operands[1].place->cell->integer() : 0;
    const int direction = subscript.op == Op::add ? 1 : -1;
    Term& variable = is_shifted ? subscript.operands[0] : subscript;
    found.push_back({held(std::move(variable), steps, until_their_use).place, direction * shift});
  }
  return found;
}

Term Translator::element(const Expression& expression, Effect until_its_use) {
  const Quantity& array = quantity(expression);
  Term term{.form = Term::Form::element, .kind = array.kind, .card = expression.card};
  const std::vector<Index> all = indices(expression, term, until_its_use);
  Subscripts subscripts{.array = array.place,
                        .element = program.indirect_place(),
                        .rank = std::min(all.size(), kMostDimensions),
                        .checks = time_of_checks(all)};
  for (std::size_t k = 0; k < subscripts.rank; ++k)
    subscripts.indices[k] = {all[k].place, all[k].shift};
  subscripts.find = [&stack = stack, descriptor = array.place, all, name = expression.text] {
    return stack.at(Array(stack, *descriptor->cell).element(all, name).address);
  };
  subscripts.element->name = text_of_element(expression.text, all);
  term.place = subscripts.element;
  term.number = static_cast<int>(program.subscripts.size());
  program.subscripts.push_back(std::move(subscripts));
  return term;
}

/// An unspecified formal may turn out to be a switch, and then this gives a label.
Term Translator::reference_to(const Expression& expression) {
  const Quantity& array = quantity(expression);
  Term steps;
  const std::vector<Index> all = indices(expression, steps, Effect::none);
  const Tally cost = subscript_time(std::min(all.size(), kMostDimensions)) + time_of_checks(all);
  Term term = system(
      std::move(steps), Kind::reference, "locate " + text_of_element(expression.text, all), cost,
      [&stack = stack, place = array.place, all, name = expression.text](Cell& accumulator) {
        if (kind_in(*place->cell) == Kind::procedure && all.size() == 1) {
          Place index{.cell = &accumulator};
          accumulator =
              Cell::of_integer(within_a_word(all[0].place->cell->integer() + all[0].shift));
          return stack.call_formal(*place->cell, std::array{Parameter{&index}}, Kind::label);
        }
        accumulator = Array(stack, *place->cell).element(all, name).cell();
        return SystemCall::kNext;
      });
  if (array.sort == Specifier::unspecified) term.effect = Effect::any;
  return term;
}

Translator::LeftPart Translator::left_part(const Expression& destination, Term& steps,
                                           Effect until_its_use) {
  const bool is_subscripted = destination.kind == Expression::Kind::subscripted;
  if (!is_subscripted && destination.kind != Expression::Kind::identifier) {
    refuse(destination.card, "a variable is needed here, to take a value");
  }
  card = destination.card;
  const Quantity& named = quantity(destination);
  if (is_subscripted && named.sort != Specifier::unspecified) {
    Term term = element(destination, until_its_use);
    for (Term& step : std::exchange(term.operands, {})) steps.add(std::move(step));
    return {std::move(term)};
  }
  if (named.sort == Specifier::variable && !named.is_formal) return {at(named.place, named.kind)};
  if (named.sort == Specifier::variable || named.sort == Specifier::unspecified) {
    Term reference =
        is_subscripted ? reference_to(destination) : fetch(named.place, Kind::reference);
    return {at(held(std::move(reference), steps, Effect::any).place, named.kind), true};
  }
  if (named.formals == nullptr || named.sort != Specifier::procedure || named.kind == Kind::none) {
    refuse(card, destination.text + " is no variable, and cannot be assigned a value");
  }
  if (!scope.lies_in(named.frame)) {
    refuse(card,
           destination.text + " is a procedure, and can be assigned a value only in its own body");
  }
  return {at(named.frame->result, named.kind)};
}

/// The subscripts of the left parts come first, then the value, and then the assignments (4.2.3).
Term Translator::assignment(std::span<const Expression> destinations, Term value) {
  Term steps;
  std::vector<LeftPart> parts;
  Kind kind = Kind::any;
  for (const Expression& destination : destinations) {
    parts.push_back(
        left_part(destination, steps, destinations.size() > 1 ? Effect::any : value.effect));
    const Kind own = parts.back().term.kind;
    if (own == Kind::any) continue;
    if (kind != Kind::any && kind != own)
      refuse(card, "the left parts of an assignment must have one type");
    kind = own;
  }
  if (kind == Kind::any && value.kind != Kind::none) kind = value.kind;
  steps.add(as(kind, std::move(value)));
  // Each assignment leaves the value in the accumulator for the next.
  const Term accumulator{.kind = kind};
  for (auto& [term, is_reference] : parts) {
    if (!is_reference) {
      steps.add(store(accumulator, std::move(term)));
      continue;
    }
    steps.add(system(accumulator, kind, "assign", costs::kNameAssignment,
                     [&stack = stack, reference = term.place, kind](Cell& cell) {
                       stack.assign(*reference->cell, cell, kind);
                       return SystemCall::kNext;
                     }));
  }
  return steps;
}

}  // namespace deak72::algol
