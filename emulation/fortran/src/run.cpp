#include "fortran/run.hpp"

#include <fmt/core.h>

#include "parser.hpp"
#include "processor/chosen_unit.hpp"
#include "processor/processor.hpp"
#include "statement_code.hpp"
#include "types.hpp"

namespace deak72::fortran {

Outcome run(const std::vector<SourceFile>& files, const Options& options, const Devices& devices) {
  const ChosenUnit arithmetic(options);
  const emulation::Account outside_the_library(0);
  const emulation::Stopwatch stopwatch;
  Notes notes;
  Faults faults;

  std::deque<Card> deck;
  std::deque<Scope> scopes;
  for (const SourceFile& file : files) {
    for (ProgramUnit& unit : parse(read_cards(file, deck, notes, faults), faults)) {
      scopes.push_back({std::move(unit)});
    }
  }
  if (scopes.empty()) {
    faults.refuse_if_any();
    throw ProgramError(fmt::format("{}:1: there is no statement: every card is blank or a comment",
                                   files.empty() ? "" : files[0].name));
  }

  for (const Scope& scope : scopes) {
    if (!scope.unit.has_sound_heading) faults.refuse_if_any();
  }

  Program program;
  lay_out_storage(scopes, program, faults);
  program.add_library();
  store_data(scopes, program, notes, faults);
  Runtime runtime(program, options, devices, notes);
  Transfer transfer(runtime);
  for (Scope& scope : scopes) {
    if (!scope.unit.is_sound) continue;
    faults.attempt(scope.unit.card, [&] { compile_unit(scope, program, notes, transfer, faults); });
  }
  if (program.main == nullptr) faults.add(&deck.front(), "there are routines, but no main program");
  faults.refuse_if_any();

  Outcome outcome = execute(runtime);
  transfer.finish();
  outcome.words = program.words;
  outcome.notes = notes.all();
  if (const auto underflows = stopwatch.total()[emulation::Operation::underflow]; underflows > 0) {
    outcome.notes.push_back(fmt::format(
        "underflow: {} of the results were too small for a REAL, and became zero", underflows));
  }
  return outcome;
}

}  // namespace deak72::fortran
