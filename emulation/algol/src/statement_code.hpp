// From the tree of a program to its instructions. statement_code.cpp has the statements, and
// block_code.cpp the blocks and their declarations.
#pragma once

#include "term_code.hpp"
#include "translator.hpp"

namespace deak72::algol {

/// Throws ProgramError, with all the faults that it finds.
void compile_program(const Statement& program, Compilation& compilation);

/// Compiles a statement as if it were a block, so that its labels are its own (4.1.3).
void compile_body(const Statement& statement, const Scope& outer, Compilation& compilation);
void compile_block(const Block& block, const Card* card, const Scope& outer,
                   Compilation& compilation);
/// Its labels have been declared. A fault in it is kept for later.
void compile_statement(const Statement& statement, const Scope& scope, Compilation& compilation);

/// Translates and emits the parts of one statement or declaration, whose temporaries it holds.
class Coder : public Translator {
 public:
  Coder(Compilation& compilation, const Scope& within, const Card* line)
      : Translator(compilation, within, line), code(compilation.code) {
    code.start(line);
  }
  ~Coder() { scope.frame->temporaries_in_use = temporaries_before_; }
  Coder(const Coder&) = delete;
  Coder& operator=(const Coder&) = delete;

  void emit(const Term& term) { TermCoder(code, *this).load(term); }
  void emit(std::string name, const emulation::Tally& cost, SystemWork work = {}) {
    emit(system({}, Kind::none, std::move(name), cost, std::move(work)));
  }
  void jump_if(const Term& condition, bool truth, Assembler::Label label) {
    TermCoder(code, *this).jump_if(condition, truth, label);
  }

  Assembler& code;

 private:
  std::size_t temporaries_before_ = scope.frame->temporaries_in_use;
};

}  // namespace deak72::algol
