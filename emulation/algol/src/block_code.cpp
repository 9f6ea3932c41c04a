// Blocks and declarations (4.1 and 5). All of a block's identifiers are declared before any of its
// code is made, since each may be used before its declaration.
#include <fmt/core.h>

#include "costs.hpp"
#include "statement_code.hpp"

namespace deak72::algol {
namespace {

void declare_labels(const Statement& statement, Scope& scope, Compilation& compilation) {
  for (const Identifier& label : statement.labels) {
    const int number = static_cast<int>(compilation.stack.labels.size());
    compilation.stack.labels.emplace_back();
    compilation.faults.attempt(label.card, [&] {
      scope.declare(label, {.sort = Specifier::label,
                            .kind = Kind::label,
                            .label_number = number,
                            .label = compilation.code.new_label()});
    });
  }
  if (const auto* block = std::get_if<Block>(&statement.action);
      block != nullptr && block->declarations.empty()) {
    for (const Statement& inner : block->statements) declare_labels(inner, scope, compilation);
  } else if (const auto* choice = std::get_if<ConditionalStatement>(&statement.action)) {
    declare_labels(*choice->consequence, scope, compilation);
    if (choice->alternative != nullptr) declare_labels(*choice->alternative, scope, compilation);
  }
}

/// The bounds are evaluated before the block's own quantities exist (5.2.4.2).
void check_bound(const Expression& bound, const Scope& scope, bool is_own) {
  using enum Expression::Kind;
  if (bound.kind == identifier || bound.kind == subscripted || bound.kind == call) {
    if (is_own) refuse(bound.card, "the bounds of an own array must be constant");
    if (scope.quantities.contains(bound.text)) {
      refuse(bound.card,
             bound.text +
                 " is declared in the same block as this array, and so cannot stand in its bounds");
    }
  }
  for (const Expression& operand : bound.operands) check_bound(operand, scope, is_own);
}

/// The arrays are made above the top that `top` then holds anew.
void make_arrays(const ArrayDeclaration& declaration, const Scope& declaring, Coder& coder,
                 const Place* top) {
  Term steps;
  const auto bounds = std::make_shared<std::vector<const Place*>>();
  for (const BoundPair& pair : declaration.bounds) {
    for (const Expression* bound : {&pair.lower, &pair.upper}) {
      check_bound(*bound, declaring, declaration.is_own);
      bounds->push_back(
          coder.held(coder.value_as(Kind::integer, *bound), steps, Effect::any).place);
    }
  }
  coder.emit(steps);
  for (const Identifier& identifier : declaration.identifiers) {
    const Quantity& array = declaring.quantities.at(identifier.name);
    coder.card = identifier.card;
    coder.emit(
        "array " + identifier.name, costs::array_declaration(array.rank),
        [&stack = coder.stack, kind = array.kind, descriptor = array.place, bounds, top](Cell&) {
          Array::declare(stack, kind, *bounds).describe_in(descriptor->cell);
          *top->cell = stack.top();
          return SystemCall::kNext;
        });
  }
}

/// An array parameter gets a descriptor, and a copy if it is called by value.
void take_array(const FormalParameter& formal, const Place* cell, Coder& coder) {
  const Quantity& array = *coder.scope.find(formal.identifier.name);
  coder.emit("take array " + formal.identifier.name, costs::kTypeTest,
             [&stack = coder.stack, cell, kind = array.kind, descriptor = array.place,
              top = coder.scope.top, is_by_value = formal.is_by_value](Cell&) {
               const Array actual(stack, *cell->cell);
               if (is_by_value) {
                 actual.copy_as(kind).describe_in(descriptor->cell);
                 *top->cell = stack.top();
               } else if (actual.kind() == kind) {
                 actual.describe_in(descriptor->cell);
               } else {
                 stack.blame_the_call(
                     fmt::format("the array that is passed for {} has another type", cell->name));
               }
               return SystemCall::kNext;
             });
}

/// The code of a procedure or a switch, around that of its body.
void compile_routine(const Quantity& routine, const Card* card, Compilation& compilation,
                     const std::function<void(const Scope&)>& body) {
  Frame& frame = *routine.frame;
  const std::vector<FormalParameter>& formals = *routine.formals;
  Scope scope{
      .outer = routine.scope, .frame = &frame, .top = frame.top, .depth = routine.scope->depth + 1};
  frame.procedure.parameters = formals.size();
  std::vector<Place*> cells;
  cells.reserve(formals.size());
  for (const FormalParameter& formal : formals)
    cells.push_back(frame.add(formal.identifier.name, Kind::integer));
  for (std::size_t k = 0; k < formals.size(); ++k) {
    const FormalParameter& formal = formals[k];
    Quantity quantity{.sort = formal.specifier, .kind = formal_kind(formal), .place = cells[k]};
    if (formal.specifier == Specifier::array) {
      quantity.place = frame.add(formal.identifier.name, Kind::real, kDescriptorCells);
    } else {
      quantity.is_formal = formal.specifier != Specifier::variable || !formal.is_by_value;
    }
    scope.declare(formal.identifier, quantity);
  }

  Coder coder(compilation, scope, card);
  coder.code.enter(frame.procedure.routine);
  frame.procedure.formal_entry = coder.code.next_address();
  coder.emit("set the display", costs::display(routine.scope->depth));
  for (std::size_t k = 0; k < formals.size(); ++k) {
    if (!is_evaluated_on_entry(formals[k])) continue;
    const Kind kind = formal_kind(formals[k]);
    coder.emit(coder.store(coder.fetch(cells[k], kind), coder.at(cells[k], kind)));
  }
  frame.procedure.entry = coder.code.next_address();
  for (std::size_t k = 0; k < formals.size(); ++k) {
    if (formals[k].specifier == Specifier::array) take_array(formals[k], cells[k], coder);
  }
  body(scope);
  coder.emit("return", costs::kProcedureExit, [&stack = coder.stack](Cell& accumulator) {
    return stack.leave_procedure(accumulator);
  });
  coder.code.enter(routine.scope->frame->procedure.routine);
}

void compile_procedure(const ProcedureDeclaration& declaration, const Scope& scope,
                       Compilation& compilation) {
  compile_routine(
      scope.quantities.at(declaration.identifier.name), declaration.identifier.card, compilation,
      [&](const Scope& formals) { compile_body(*declaration.body, formals, compilation); });
}

const std::vector<FormalParameter>& formals_of_a_switch() {
  static const std::vector<FormalParameter> kFormals{
      {{"the subscript"}, true, Specifier::variable, ValueType::integer}};
  return kFormals;
}

void compile_switch(const SwitchDeclaration& declaration, const Scope& scope,
                    Compilation& compilation) {
  const auto& [name, card] = declaration.identifier;
  compile_routine(
      scope.quantities.at(name), card, compilation, [&, card = card](const Scope& inner) {
        Coder coder(compilation, inner, card);
        Assembler& code = coder.code;
        const int count = static_cast<int>(declaration.destinations.size());
        coder.emit(coder.at(inner.quantities.begin()->second.place, Kind::integer));
        code.emit(Op::select, Type::integer, {}, count);
        std::vector<Assembler::Label> choices;
        for (int k = 1; k <= count; ++k)
          code.jump(Op::choice, choices.emplace_back(code.new_label()), k);
        coder.emit("fault", {},
                   [&stack = coder.stack, name = declaration.identifier.name,
                    count](Cell& subscript) -> int {
                     stack.blame_the_call(fmt::format(
                         "the switch {} has the subscript {}, and its elements are 1 to {}", name,
                         subscript.integer(), count));
                   });
        const Assembler::Label after = code.new_label();
        for (int k = 0; k < count; ++k) {
          code.mark(choices[k]);
          coder.emit(coder.value_as(Kind::label, declaration.destinations[k]));
          code.jump(Op::jump, after);
        }
        code.mark(after);
        code.emit(Op::store, Type::integer, inner.frame->result);
      });
}

/// Gives each identifier of a declaration its quantity. What is own lies in the program's frame.
struct Declarer {
  Frame& frame_for(bool is_own) const { return is_own ? compilation.frames.front() : *scope.frame; }

  void operator()(const VariableDeclaration& declaration) const {
    const Kind kind = kind_of(declaration.type);
    Frame& frame = frame_for(declaration.is_own);
    scope.declare(
        declaration.identifier,
        {.kind = kind, .place = frame.add(declaration.identifier.name, kind), .frame = &frame});
  }
  void operator()(const ArrayDeclaration& declaration) const {
    for (const Identifier& identifier : declaration.identifiers) {
      scope.declare(
          identifier,
          {.sort = Specifier::array,
           .kind = kind_of(declaration.type),
           .place =
               frame_for(declaration.is_own).add(identifier.name, Kind::real, kDescriptorCells),
           .rank = declaration.bounds.size()});
    }
  }
  void operator()(const SwitchDeclaration& declaration) const {
    Frame& frame = compilation.new_frame(scope.frame, declaration.identifier.name, Kind::label);
    frame.procedure.routine->account = scope.frame->procedure.routine;
    scope.declare(declaration.identifier, {.sort = Specifier::switch_list,
                                           .kind = Kind::label,
                                           .frame = &frame,
                                           .formals = &formals_of_a_switch()});
  }
  void operator()(const ProcedureDeclaration& declaration) const {
    const Kind kind = kind_of(declaration.type);
    scope.declare(declaration.identifier,
                  {.sort = Specifier::procedure,
                   .kind = kind,
                   .frame = &compilation.new_frame(scope.frame, declaration.identifier.name, kind),
                   .formals = &declaration.formals});
  }

  Scope& scope;
  Compilation& compilation;
};

/// Own arrays are made before the program starts, by a chain of pieces of code that lie in their
/// blocks.
void make_own_arrays(const ArrayDeclaration& declaration, const Scope& scope,
                     Compilation& compilation) {
  Frame& program = compilation.frames.front();
  const Scope outermost{.frame = &program, .top = program.top};
  Coder coder(compilation, outermost, declaration.identifiers.front().card);
  coder.code.enter(program.procedure.routine);
  coder.code.mark(std::exchange(compilation.next_own_arrays, coder.code.new_label()));
  make_arrays(declaration, scope, coder, program.top);
  coder.code.jump(Op::jump, compilation.next_own_arrays);
  coder.code.enter(scope.frame->procedure.routine);
}

/// The code that is not run when the block is entered, and is jumped over.
void compile_aside(const std::vector<const Declaration*>& declarations, const Scope& scope,
                   Compilation& compilation) {
  const Assembler::Label after = compilation.code.new_label();
  compilation.code.jump(Op::jump, after);
  for (const Declaration* declaration : declarations) {
    if (const auto* procedure = std::get_if<ProcedureDeclaration>(declaration)) {
      compile_procedure(*procedure, scope, compilation);
    } else if (const auto* list = std::get_if<SwitchDeclaration>(declaration)) {
      compilation.faults.attempt(list->identifier.card,
                                 [&] { compile_switch(*list, scope, compilation); });
    } else {
      const auto& arrays = std::get<ArrayDeclaration>(*declaration);
      compilation.faults.attempt(arrays.identifiers.front().card,
                                 [&] { make_own_arrays(arrays, scope, compilation); });
    }
  }
  compilation.code.mark(after);
}

}  // namespace

void compile_block(const Block& block, const Card* card, const Scope& outer,
                   Compilation& compilation) {
  Scope scope = outer.inner();
  ++scope.depth;
  std::vector<const ArrayDeclaration*> arrays;
  std::vector<const Declaration*> aside;
  for (const Declaration& declaration : block.declarations) {
    if (!compilation.faults.attempt(card, [&] {
          std::visit(Declarer{scope, compilation}, declaration);
        }))
      continue;
    const auto* array = std::get_if<ArrayDeclaration>(&declaration);
    if (array != nullptr && !array->is_own) {
      arrays.push_back(array);
    } else if (!std::holds_alternative<VariableDeclaration>(declaration)) {
      aside.push_back(&declaration);
    }
  }
  for (const Statement& statement : block.statements) declare_labels(statement, scope, compilation);
  if (!arrays.empty()) scope.top = scope.frame->add("top of stack", Kind::integer);

  Coder coder(compilation, scope, card);
  coder.emit("enter the block", costs::kBlockEntry);
  for (const ArrayDeclaration* array : arrays) {
    compilation.faults.attempt(array->identifiers.front().card,
                               [&] { make_arrays(*array, scope, coder, scope.top); });
  }
  if (!aside.empty()) compile_aside(aside, scope, compilation);
  for (const Statement& statement : block.statements)
    compile_statement(statement, scope, compilation);

  const SystemWork release = [&stack = compilation.stack, top = outer.top](Cell&) {
    stack.release_to(*top->cell);
    return SystemCall::kNext;
  };
  coder.card = block.end;
  coder.emit("leave the block", costs::kBlockExit, arrays.empty() ? nullptr : release);
}

void compile_body(const Statement& statement, const Scope& outer, Compilation& compilation) {
  Scope scope = outer.inner();
  declare_labels(statement, scope, compilation);
  compile_statement(statement, scope, compilation);
}

void compile_program(const Statement& program, Compilation& compilation) {
  Frame& frame = compilation.new_frame(nullptr, "program", Kind::none);
  compilation.program.main = frame.procedure.routine;
  compilation.program.outer_access = costs::kOuterAccess;
  Scope environment{.frame = &frame, .top = frame.top};
  Assembler& code = compilation.code;
  code.enter(frame.procedure.routine);
  code.start(program.card);
  const Assembler::Label start = code.new_label();
  code.jump(Op::jump, compilation.next_own_arrays);
  code.mark(start);
  compile_body(program, environment, compilation);
  code.emit(Op::stop);

  for (const auto& [name, body] : compilation.standard_bodies) {
    Scope scope = environment.inner();
    scope.declare(body.declaration.identifier, {.sort = Specifier::procedure,
                                                .kind = body.frame->procedure.kind,
                                                .frame = body.frame,
                                                .formals = &body.declaration.formals});
    compile_procedure(body.declaration, scope, compilation);
  }
  code.mark(compilation.next_own_arrays);
  code.jump(Op::jump, start);
  compilation.faults.refuse_if_any();
  code.finish();
  for (Frame& each : compilation.frames) each.lay_out();
}

}  // namespace deak72::algol
