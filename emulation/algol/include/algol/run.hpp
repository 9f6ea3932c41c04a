// ALGOL 60 on the emulated machine. Text goes down these stages, and never back up: scanner,
// parser, scopes, terms, code, processor. The stack, the arrays and the transput are its run-time
// system. docs/algol.md is the manual of the language.
#pragma once

#include <string>
#include <vector>

#include "processor/machine.hpp"

namespace deak72::algol {

using namespace processor;

/// Compiles the program, which is one file, and runs it. Throws ProgramError.
Outcome run(const std::vector<SourceFile>& files, const Options& options, const Devices& devices);

/// Compiles it, and gives the instructions as text. Throws ProgramError.
std::vector<std::string> list_code(const std::vector<SourceFile>& files, const Options& options);

}  // namespace deak72::algol
