// Runs a user's program on the emulated machine. The flags, exit codes, messages, limits and JSON
// are the same for every language.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "commands.hpp"
#include "processor/machine.hpp"
#include "terminal.hpp"

namespace deak72::app {

/// A compiler. It throws ProgramError for a program that cannot be run.
struct Language {
  processor::Outcome (*run)(const std::vector<processor::SourceFile>&, const processor::Options&,
                            const processor::Devices&);
  std::vector<std::string> (*list_code)(const std::vector<processor::SourceFile>&,
                                        const processor::Options&);
};

/// A command that stands by the machine while a program runs.
struct Attendant {
  std::optional<std::string> cards;  ///< In place of standard input.
  /// It is shown each line of the listing.
  std::function<void(const std::string&)> read_line = [](const std::string& /*line*/) {};
  /// It is called when the run has ended, and gives further fields for the JSON.
  std::function<Json()> conclude = [] { return Json::object(); };
};

/// The files are those given here, whichever the arguments name.
ExitCode run_sources(const Language& language, const std::vector<processor::SourceFile>& files,
                     const ProgramArguments& arguments, const CommonArguments& common,
                     const Attendant& attendant);

ExitCode run_program(const Language& language, const ProgramArguments& arguments,
                     const CommonArguments& common);

}  // namespace deak72::app
