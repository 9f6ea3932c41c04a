// From terms to instructions. Operands are evaluated from left to right wherever that could be
// seen.
#pragma once

#include "terms.hpp"

namespace deak72::algol {

class TermCoder {
 public:
  TermCoder(Assembler& code, const Terms& terms) : code_(code), terms_(terms) {}

  void load(const Term& term);
  void jump_if(const Term& condition, bool truth, Assembler::Label label);

 private:
  void load_each(const std::vector<Term>& terms);
  /// The operand is a place, or an element whose indices are stored.
  void emit(Op op, const Term& operand, int number = 0);
  /// Tells whether the operands have changed places.
  bool operate(const Term& term);
  void choose(const Term& condition, const std::function<void(bool)>& load_for);

  Assembler& code_;
  const Terms& terms_;
};

}  // namespace deak72::algol
