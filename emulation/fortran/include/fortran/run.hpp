// FORTRAN IV on the emulated machine. Text goes down these stages, and never back up: cards,
// parser, storage, code, processor, formats. docs/fortran.md is the manual of the language.
#pragma once

#include <string>
#include <vector>

#include "processor/machine.hpp"

namespace deak72::fortran {

using namespace processor;

/// Compiles the files as one program, and runs it. Throws ProgramError.
Outcome run(const std::vector<SourceFile>& files, const Options& options, const Devices& devices);

/// Compiles them, and gives the instructions as text. Throws ProgramError.
std::vector<std::string> list_code(const std::vector<SourceFile>& files, const Options& options);

}  // namespace deak72::fortran
