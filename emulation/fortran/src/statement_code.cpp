#include "statement_code.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "expression_code.hpp"
#include "types.hpp"

namespace deak72::fortran {
namespace {

class UnitCoder {
  using Label = Assembler::Label;

  struct OpenLoop {
    const LoopControl* control;
    Label body;
    const Card* card;
    int last_label = 0;
  };

 public:
  UnitCoder(Scope& scope, Program& program, Notes& notes, Transfer& transfer, Faults& faults)
      : scope_(scope),
        program_(program),
        transfer_(transfer),
        faults_(faults),
        types_(scope, program, notes) {}

  void compile() {
    std::span<Statement> statements = scope_.unit.statements;
    for (; is_statement_function(statements[0]); statements = statements.subspan(1)) {
      statement_function(statements[0]);
    }
    if (scope_.unit.kind == UnitKind::block_data && statements.size() > 1) {
      refuse(statements[0].card, "a BLOCK DATA may only declare");
    }
    for (const Statement& statement : statements) {
      if (statement.label != 0) labels_.emplace(statement.label, code_.new_label());
    }
    start(*scope_.routine);
    for (std::size_t k = 0; k < statements.size(); ++k) {
      Statement& statement = statements[k];
      if (statement.label != 0) code_.mark(labels_.at(statement.label));
      next_label_ = k + 1 < statements.size() ? statements[k + 1].label : 0;
      if (ends_a_loop(statement)) next_label_ = 0;
      faults_.attempt(statement.card, [&] { action(statement); });
      close_loops(statement);
    }
    if (!loops_.empty()) {
      refuse(loops_.back().card,
             fmt::format("no statement after this DO has the label {}", loops_.back().last_label));
    }
    code_.finish();
  }

 private:
  bool is_statement_function(const Statement& statement) {
    if (!statement.is<AssignmentStatement>()) return false;
    const Expression& target = std::get<AssignmentStatement>(statement.action).target;
    const Symbol& symbol = scope_[target.text];
    return target.kind == Expression::Kind::reference && !symbol.is_array() && !symbol.is_dummy &&
           std::ranges::all_of(target.operands, [](const Expression& operand) {
             return operand.kind == Expression::Kind::name;
           });
  }

  /// A routine of its own, whose dummy arguments hide the unit's variables of the same names.
  void statement_function(Statement& statement) {
    auto& [heading, body] = std::get<AssignmentStatement>(statement.action);
    Routine& routine = program_.routines.emplace_back();
    routine.name = heading.text;
    routine.type = scope_[heading.text].type;
    routine.account = scope_.routine->account;
    routine.entry = code_.next_address();
    code_.enter(&routine);
    std::map<std::string, Symbol> hidden;
    for (const Expression& operand : heading.operands) {
      Symbol& symbol = scope_[operand.text];
      if (!hidden.emplace(symbol.name, symbol).second) {
        refuse(statement.card, symbol.name + " is named twice");
      }
      symbol = {.name = symbol.name, .type = symbol.type, .is_dummy = true};
      symbol.place = routine.dummies.emplace_back(program_.indirect_place());
      routine.dummy_types.push_back(symbol.type);
    }
    code_.start(statement.card);
    types_.value_for(body, *routine.type);
    expressions_.load(body);
    code_.emit(Op::return_to_caller);
    for (const auto& [name, symbol] : hidden) scope_[name] = symbol;
    scope_[heading.text].statement_function = &routine;
  }

  /// The unit or one of its entries starts here, and copies its adjustable dimensions.
  void start(Routine& routine) {
    code_.enter(scope_.routine);
    routine.entry = code_.next_address();
    for (const Place* dummy : routine.dummies) {
      Symbol& array = scope_[dummy->name];
      for (std::size_t k = 0; k < array.bounds.size(); ++k) {
        Expression& bound = array.bounds[k];
        if (bound.kind != Expression::Kind::name) continue;
        if (scope_[bound.text].place == nullptr) {
          refuse(bound.card, "the dimension " + bound.text + " must be an argument, or in COMMON");
        }
        code_.start(bound.card);
        types_.value_of_type(bound, Type::integer, "a dimension");
        array.dimensions[k]->name = fmt::format("dimension {} of {}", k + 1, array.name);
        expressions_.store(bound, array.dimensions[k]);
      }
    }
  }

  void action(Statement& statement) {
    code_.start(card_ = statement.card);
    std::visit([this](auto& action) { compile(action); }, statement.action);
  }

  Label label_of(int number) const {
    const auto found = labels_.find(number);
    if (found != labels_.end()) return found->second;
    refuse(card_, fmt::format("no statement to go to has the label {}", number));
  }

  void compile(AssignmentStatement& statement) {
    types_.variable(statement.target);
    types_.value_for(statement.value, statement.target.type);
    expressions_.store(statement.value, expressions_.place(statement.target));
  }

  /// The variable holds the label's own number.
  void compile(AssignStatement& statement) {
    label_of(statement.label);
    types_.variable(statement.variable);
    types_.value_of_type(statement.variable, Type::integer, "the variable of an ASSIGN");
    expressions_.store({.value = Cell::of_integer(statement.label)},
                       expressions_.place(statement.variable));
  }

  void compile(GoToStatement& statement) { code_.jump(Op::jump, label_of(statement.label)); }
  void compile(ComputedGoToStatement& statement) {
    select(statement.index, statement.labels, false);
  }
  void compile(AssignedGoToStatement& statement) {
    select(statement.variable, statement.labels, true);
  }
  void compile(PauseStatement& statement) {
    note_when_run("pause", "there is no operator, so the run goes on after PAUSE" +
                               (statement.message.empty() ? "" : " " + statement.message));
  }
  void compile(StopStatement& statement) {
    if (!statement.message.empty()) note_when_run("message", "STOP " + statement.message);
    code_.emit(Op::stop);
  }
  void compile(ContinueStatement&) {}
  void compile(ReturnStatement&) { return_to_caller(); }
  void compile(EndStatement&) { return_to_caller(); }

  /// The statement before it runs on past it.
  void compile(EntryStatement& statement) {
    if (!loops_.empty()) refuse(card_, "an ENTRY cannot stand inside a DO loop");
    const Label after = code_.new_label();
    if (!statement.dummies.empty()) code_.jump(Op::jump, after);
    start(*scope_.entries.at(statement.name));
    code_.mark(after);
  }

  void note_when_run(const char* name, const std::string& remark) {
    code_.serve(name, [name, remark](Runtime& runtime) {
      runtime.notes.add(runtime.card(), name, remark);
      return false;
    });
  }

  void select(Expression& selector, const std::vector<int>& labels, bool is_assigned) {
    types_.value_of_type(selector, Type::integer, "what a GO TO chooses by");
    expressions_.load(selector);
    code_.emit(Op::select, Type::integer, {}, static_cast<int>(labels.size()));
    int position = 0;
    for (const int label : labels) {
      code_.jump(Op::choice, label_of(label), is_assigned ? label : ++position);
    }
    if (!is_assigned) return;
    code_.serve("fault", [](Runtime&) -> bool {
      throw Halt{"no ASSIGN has given the variable one of these labels"};
    });
  }

  /// One jump for each label that differs, and none to the statement that follows.
  void compile(ArithmeticIfStatement& statement) {
    types_.number(statement.value);
    if (statement.value.type == Type::complex)
      refuse(card_, "a COMPLEX number has no sign for an IF to test");
    expressions_.find_sign(statement.value);
    const std::vector labels{statement.if_negative, statement.if_zero, statement.if_positive};
    for (auto label = labels.begin(); label != labels.end(); ++label) {
      if (*label == next_label_ || std::find(labels.begin(), label, *label) != label) continue;
      const int signs = (statement.if_negative == *label ? kNegative : 0) |
                        (statement.if_zero == *label ? kZero : 0) |
                        (statement.if_positive == *label ? kPositive : 0);
      code_.jump(Op::jump_if, label_of(*label), signs);
    }
  }

  void compile(LogicalIfStatement& statement) {
    Expression& condition = statement.condition;
    types_.value_of_type(condition, Type::logical, "the condition of an IF with no labels");
    if (const auto* go_to = std::get_if<GoToStatement>(&statement.consequence->action)) {
      return expressions_.jump_if(condition, true, label_of(go_to->label));
    }
    const Label after = code_.new_label();
    expressions_.jump_if(condition, false, after);
    action(*statement.consequence);
    code_.mark(after);
  }

  void compile(DoStatement& statement) {
    loops_.push_back(open_loop(statement.control));
    loops_.back().last_label = statement.terminal_label;
  }

  /// The test is at the end, so every loop is run once at least.
  OpenLoop open_loop(LoopControl& control) {
    auto& [index, initial, terminal, increment] = control;
    for (Expression* part : {&index, &initial, &terminal, &increment}) {
      types_.value_of_type(*part, Type::integer, "the index or a limit of a DO");
    }
    if (increment.kind == Expression::Kind::negation) {
      refuse_extension(index.card, "a DO with a negative step");
    }
    const OpenLoop loop{&control, code_.new_label(), index.card};
    expressions_.store(initial, expressions_.place(index));
    code_.mark(loop.body);
    return loop;
  }

  /// The limit and the step are worked out at each pass, whatever kind of expression they are.
  void close_loop(const OpenLoop& loop) {
    code_.start(loop.card);
    const DoLoop limits{expressions_.place(loop.control->terminal),
                        expressions_.place(loop.control->increment)};
    code_.emit(Op::loop, Type::integer, expressions_.place(loop.control->index), program_.loops,
               limits);
    code_.aim_at(loop.body);
  }

  bool ends_a_loop(const Statement& statement) const {
    return statement.label != 0 &&
           std::ranges::find(loops_, statement.label, &OpenLoop::last_label) != loops_.end();
  }

  void close_loops(const Statement& statement) {
    if (loops_.size() > Scanner::kDeepestNesting) {
      refuse(statement.card, fmt::format("DO loops may be nested {} deep", loops_.size() - 1));
    }
    for (; ends_a_loop(statement); loops_.pop_back()) {
      if (loops_.back().last_label != statement.label) {
        refuse(statement.card, "this ends a DO loop while a loop inside it is still open");
      }
      close_loop(loops_.back());
    }
  }

  void compile(CallStatement& statement) {
    Expression& reference = statement.reference;
    if (reference.text == "EXIT" && !program_.routines_by_name.contains("EXIT")) {
      return code_.emit(Op::stop);
    }
    types_.subroutine_call(reference);
    expressions_.call(reference, std::nullopt);
  }

  void return_to_caller() {
    if (scope_.unit.kind == UnitKind::main_program) return code_.emit(Op::stop);
    if (scope_.unit.kind == UnitKind::function) {
      Symbol& result =
          scope_[scope_.symbols.contains(kMixedResult) ? kMixedResult : scope_.unit.name];
      place_of(result, program_)->name = result.name;
      code_.emit(Op::load, result.type, result.place);
    }
    code_.emit(Op::return_to_caller);
  }

  void compile(TapeStatement& statement) {
    constexpr std::array kNames{"rewind", "backspace", "end file"};
    code_.serve(kNames.at(static_cast<std::size_t>(statement.motion)),
                [&transfer = transfer_, unit = unit_of(statement.unit),
                 motion = statement.motion](Runtime&) {
                  transfer.move_tape(unit->cell->integer(), motion);
                  return false;
                });
  }

  /// A step that fails skips the rest of the list, so that an implied DO's index stays where it
  /// was.
  void compile(TransferStatement& statement) {
    const Label after_list = code_.new_label();
    code_.serve(statement.reads ? "read" : "write",
                [&transfer = transfer_, control = control_of(statement)](Runtime&) {
                  return transfer.begin(control);
                });
    code_.aim_at(after_list);
    transfer_items(statement.items, statement.reads, after_list);
    code_.serve("end of list", [&transfer = transfer_](Runtime&) { return transfer.end(); });
    code_.aim_at(after_list);
    code_.mark(after_list);
    jump_on_failure("END=", Transfer::Failure::end, statement.end_label);
    jump_on_failure("ERR=", Transfer::Failure::error, statement.error_label);
  }

  void jump_on_failure(const char* name, Transfer::Failure failure, int label) {
    if (label == 0) return;
    code_.serve(
        name, [&transfer = transfer_, failure](Runtime&) { return transfer.failure() == failure; });
    code_.aim_at(label_of(label));
  }

  const Place* unit_of(Expression& unit) {
    types_.value_of_type(unit, Type::integer, "a unit");
    return expressions_.place(unit);
  }

  TransferControl control_of(TransferStatement& statement) {
    TransferControl control{.reads = statement.reads,
                            .unit = unit_of(statement.unit),
                            .has_end = statement.end_label != 0,
                            .has_error = statement.error_label != 0};
    if (!statement.format) return control;
    Expression& format = *statement.format;
    if (format.kind == Expression::Kind::name && scope_[format.text].is_array()) {
      control.format_array = item_of(format, false);
      return control;
    }
    if (format.kind != Expression::Kind::constant || format.type != Type::integer) {
      refuse(format.card, "a format is the label of a FORMAT statement, or an array");
    }
    const auto found = scope_.unit.formats.find(static_cast<int>(format.value.integer()));
    if (found == scope_.unit.formats.end()) {
      refuse(format.card, fmt::format("no FORMAT has the label {}", format.value.integer()));
    }
    control.format = &found->second;
    return control;
  }

  void transfer_items(std::vector<ListItem>& items, bool reads, Label after_list) {
    for (ListItem& item : items) {
      if (!item.implied_do) {
        code_.serve("transfer", [&transfer = transfer_, moved = item_of(item.value, reads)](
                                    Runtime&) { return transfer.move(moved); });
        code_.aim_at(after_list);
        continue;
      }
      const OpenLoop loop = open_loop(*item.implied_do);
      transfer_items(item.items, reads, after_list);
      close_loop(loop);
    }
  }

  Item item_of(Expression& expression, bool reads) {
    const bool is_name = expression.kind == Expression::Kind::name;
    reads && !is_name ? types_.variable(expression) : types_.item(expression);
    Item item{expressions_.place(expression), expression.type, {}, expression.text};
    if (is_name) {
      const std::vector<Place*>& dimensions = expression.symbol->dimensions;
      item.dimensions.assign(dimensions.begin(), dimensions.end());
    }
    return item;
  }

  Scope& scope_;
  Program& program_;
  Transfer& transfer_;
  Faults& faults_;
  TypeChecker types_;
  Assembler code_{program_};
  ExpressionCoder expressions_{code_, program_};
  std::map<int, Label> labels_;
  std::vector<OpenLoop> loops_;
  const Card* card_ = nullptr;  ///< Of the statement that is being compiled.
  int next_label_ = 0;          ///< Of the statement that this one runs on into.
};

}  // namespace

void compile_unit(Scope& scope, Program& program, Notes& notes, Transfer& transfer,
                  Faults& faults) {
  UnitCoder(scope, program, notes, transfer, faults).compile();
}

}  // namespace deak72::fortran
