#include "term_code.hpp"

namespace deak72::algol {
namespace {

bool is_in_memory(const Term& term) {
  return (term.form == Term::Form::place || term.form == Term::Form::element) &&
         term.effect == Effect::none;
}

}  // namespace

void TermCoder::load(const Term& term) {
  using enum Term::Form;
  switch (term.form) {
    case place:
    case element:
      load_each(term.operands);
      return emit(Op::load, term);
    case sequence:
      return load_each(term.operands);
    case instruction:
      load_each(term.operands);
      code_.start(term.card);
      return code_.emit(term.op, term.type, {}, term.number);
    case operation:
      operate(term);
      return;
    case relation:
      return choose(term, [&](bool truth) {
        code_.emit(Op::load, Type::logical, terms_.truth(truth).place);
      });
    case conditional:
      return choose(term.operands[0], [&](bool truth) { load(term.operands[truth ? 1 : 2]); });
    case store:
      load(term.operands[0]);
      return emit(Op::store, term.operands[1]);
    case thunk:
      const Assembler::Label after = code_.new_label();
      code_.start(term.card);
      code_.jump(Op::jump, after);
      terms_.stack.thunks[term.number] = code_.next_address();
      load_each(term.operands);
      return code_.mark(after);
  }
}

void TermCoder::load_each(const std::vector<Term>& terms) {
  for (const Term& term : terms) load(term);
}

void TermCoder::emit(Op op, const Term& operand, int number) {
  code_.start(operand.card);
  const Type type = type_of(operand.kind);
  if (operand.form == Term::Form::element) code_.emit(Op::subscript, type, {}, operand.number);
  code_.emit(op, type, operand.place, number);
}

bool TermCoder::operate(const Term& term) {
  const Term& left = term.operands[0];
  const Term& right = term.operands[1];
  const int number = term.op == Op::intrinsic ? term.number : 0;
  const auto apply_to = [&](const Term& first, const Term& second) {
    load_each(second.operands);
    load(first);
    emit(term.op, second, number);
  };
  if (is_in_memory(right) && (right.operands.empty() || left.effect != Effect::any)) {
    apply_to(left, right);
    return false;
  }
  const bool commutes = term.op == Op::add || term.op == Op::multiply || term.op == Op::compare;
  const bool can_wait = left.is_constant() || (is_in_memory(left) && right.effect != Effect::any);
  if (can_wait && commutes) {
    apply_to(right, left);
    return true;
  }
  const Term spilled{.form = Term::Form::place,
                     .kind = left.kind,
                     .place = terms_.scope.frame->temporary(),
                     .card = term.card};
  load(can_wait ? right : left);
  emit(Op::store, spilled);
  load(can_wait ? left : right);
  if (!can_wait && !commutes) emit(Op::exchange, spilled);
  emit(term.op, spilled, number);
  return commutes;
}

void TermCoder::jump_if(const Term& condition, bool truth, Assembler::Label label) {
  int signs = kNegative | kPositive;
  if (condition.form == Term::Form::relation) {
    signs = operate(condition) ? mirrored(condition.number) : condition.number;
  } else {
    load(condition);
  }
  code_.jump(Op::jump_if, label, truth ? signs : kAnySign & ~signs);
}

void TermCoder::choose(const Term& condition, const std::function<void(bool)>& load_for) {
  const Assembler::Label if_false = code_.new_label();
  const Assembler::Label after = code_.new_label();
  jump_if(condition, false, if_false);
  load_for(true);
  code_.jump(Op::jump, after);
  code_.mark(if_false);
  load_for(false);
  code_.mark(after);
}

}  // namespace deak72::algol
