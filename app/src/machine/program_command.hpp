// Runs a user's program on the emulated machine. The flags, exit codes, messages, limits and JSON
// are the same for every language.
#pragma once

#include <string>
#include <vector>

#include "commands.hpp"
#include "processor/machine.hpp"

namespace deak72::app {

/// A compiler. It throws ProgramError for a program that cannot be run.
struct Language {
  processor::Outcome (*run)(const std::vector<processor::SourceFile>&, const processor::Options&,
                            const processor::Devices&);
  std::vector<std::string> (*list_code)(const std::vector<processor::SourceFile>&,
                                        const processor::Options&);
};

ExitCode run_program(const Language& language, const ProgramArguments& arguments,
                     const CommonArguments& common);

}  // namespace deak72::app
