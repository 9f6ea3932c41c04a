#include "statement_code.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "costs.hpp"

namespace deak72::algol {
namespace {

// A loop's variable is compiled anew for each element of its list, so a short text could fill our
// memory. All other code grows only as the text does.
constexpr int kMostInstructions = 2'000'000;

bool mentions(const Expression& expression, const std::string& name) {
  return expression.text == name ||
         std::ranges::any_of(expression.operands,
                             [&](const Expression& operand) { return mentions(operand, name); });
}

class StatementCoder : Coder {
 public:
  StatementCoder(Compilation& compilation, const Scope& within, const Card* line)
      : Coder(compilation, within, line), compilation_(compilation) {}

  void operator()(const DummyStatement& /*nothing*/) {}

  void operator()(const Block& block) {
    if (!block.declarations.empty()) return compile_block(block, card, scope, compilation_);
    for (const Statement& statement : block.statements)
      compile_statement(statement, scope, compilation_);
  }

  void operator()(const AssignmentStatement& statement) {
    emit(assignment(statement.destinations, value(statement.value)));
  }

  void operator()(const ProcedureStatement& statement) {
    emit(call(statement.designator, Kind::none));
  }

  void operator()(const GoToStatement& statement) {
    const Expression& destination = statement.destination;
    if (destination.kind == Expression::Kind::identifier) {
      const Quantity& label = quantity(destination);
      if (label.sort == Specifier::label && !label.is_formal && label.scope->top == scope.top) {
        return code.jump(Op::jump, label.label);
      }
    }
    emit(system(value_as(Kind::label, destination), Kind::none, "go to",
                costs::kGoTo + costs::display(scope.depth),
                [&stack = stack](Cell& label) { return stack.go_to(label); }));
  }

  void operator()(const ConditionalStatement& statement) {
    const Assembler::Label if_false = code.new_label();
    compilation_.faults.attempt(
        card, [&] { jump_if(value_as(Kind::boolean, statement.condition), false, if_false); });
    compile_statement(*statement.consequence, scope, compilation_);
    if (statement.alternative == nullptr) return code.mark(if_false);
    const Assembler::Label after = code.new_label();
    code.jump(Op::jump, after);
    code.mark(if_false);
    compile_statement(*statement.alternative, scope, compilation_);
    code.mark(after);
  }

  /// With several elements, the body is a subroutine, and a temporary says where it returns to.
  void operator()(const ForStatement& statement) {
    const auto body = [&] { compile_body(*statement.body, scope, compilation_); };
    if (statement.elements.size() == 1)
      return for_element(statement.variable, statement.elements[0], body);
    const Term which = at(scope.frame->temporary(), Kind::integer);
    const Assembler::Label start = code.new_label();
    const Assembler::Label after = code.new_label();
    std::vector<Assembler::Label> returns;
    for (const ForListElement& element : statement.elements) {
      for_element(statement.variable, element, [&] {
        emit(store(integer(std::ssize(returns)), which));
        code.jump(Op::jump, start);
        code.mark(returns.emplace_back(code.new_label()));
      });
    }
    code.jump(Op::jump, after);
    code.mark(start);
    body();
    emit(which);
    code.emit(Op::select, Type::integer, {}, static_cast<int>(returns.size()));
    for (std::size_t k = 0; k < returns.size(); ++k)
      code.jump(Op::choice, returns[k], static_cast<int>(k));
    code.mark(after);
  }

 private:
  using Operator = Expression::Kind;

  void assign(const Expression& variable, Term number) {
    emit(assignment({&variable, 1}, this->number(std::move(number))));
  }

  /// As 4.6.4 spells each kind of element out.
  void for_element(const Expression& variable, const ForListElement& element,
                   const std::function<void()>& body) {
    if (code.next_address() > kMostInstructions) {
      refuse(card, fmt::format("a program may have {} instructions", kMostInstructions));
    }
    const Quantity& controlled = quantity(variable);
    if (controlled.sort == Specifier::procedure)
      refuse(card, variable.text + " is no variable, and cannot control a loop");
    const Assembler::Label again = code.new_label();
    const Assembler::Label exhausted = code.new_label();
    if (element.condition) code.mark(again);
    assign(variable, value(element.value));
    if (element.step && element.limit) {
      step_until(variable, *element.step, *element.limit, exhausted, body);
    } else if (element.condition) {
      jump_if(value_as(Kind::boolean, *element.condition), false, exhausted);
      body();
      code.start(variable.card);
      code.jump(Op::jump, again);
    } else {
      body();
    }
    code.mark(exhausted);
  }

  /// The step and the limit are evaluated anew for each pass.
  void step_until(const Expression& variable, const Expression& step, const Expression& until,
                  Assembler::Label exhausted, const std::function<void()>& body) {
    const Term index = value(variable);
    const Term limit = number(value(until));
    Term find_step;
    const Term theta = held(number(value(step)), find_step, Effect::any);
    const Assembler::Label again = code.new_label();
    // The machine's own loop serves where it does just the same.
    const bool is_counted = index.form == Term::Form::place && index.kind == Kind::integer &&
                            theta.kind == Kind::integer && theta.is_constant() &&
                            theta.place->cell->integer() > 0 && limit.kind == Kind::integer &&
                            limit.effect == Effect::none && !mentions(until, variable.text);
    emit(find_step);
    if (!is_counted) code.mark(again);
    jump_if(is_past(index, limit, theta), true, exhausted);
    if (is_counted) code.mark(again);
    body();
    if (is_counted) {
      Term find_limit;
      const Place* last = held(limit, find_limit, Effect::none).place;
      emit(find_limit);
      code.start(variable.card);
      code.emit(Op::loop, Type::integer, index.place, program.loops, DoLoop{last, theta.place});
      return code.aim_at(again);
    }
    emit(find_step);
    assign(variable, binary(Operator::sum, index, theta));
    code.jump(Op::jump, again);
  }

  /// (V - C) * sign(theta) > 0, without the overflow of a difference.
  Term is_past(Term index, Term limit, const Term& theta) {
    if (theta.is_constant()) {
      const double step = theta.kind == Kind::real
                              ? theta.place->cell->real()
                              : static_cast<double>(theta.place->cell->integer());
      if (step != 0)
        return binary(step > 0 ? Operator::greater : Operator::less, std::move(index),
                      std::move(limit));
    }
    Term steps;
    index = held(std::move(index), steps, limit.effect);
    limit = held(std::move(limit), steps, Effect::none);
    const Term zero = theta.kind == Kind::real ? constant({}, Kind::real) : integer(0);
    const auto beyond = [&](Operator relation, Term otherwise) {
      return conditional(binary(relation, theta, zero), binary(relation, index, limit),
                         std::move(otherwise));
    };
    return after(std::move(steps), beyond(Operator::greater, beyond(Operator::less, truth(false))));
  }

  Compilation& compilation_;
};

}  // namespace

void compile_statement(const Statement& statement, const Scope& scope, Compilation& compilation) {
  for (const Identifier& identifier : statement.labels) {
    const Quantity& label = *scope.find(identifier.name);
    // Another quantity has the name if the label was refused as its double.
    if (label.sort != Specifier::label || label.is_formal) continue;
    compilation.code.mark(label.label);
    compilation.stack.labels[label.label_number] = {compilation.code.next_address(),
                                                    label.scope->top};
  }
  compilation.faults.attempt(statement.card, [&] {
    StatementCoder coder(compilation, scope, statement.card);
    std::visit(coder, statement.action);
  });
}

}  // namespace deak72::algol
