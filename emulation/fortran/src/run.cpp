#include "fortran/run.hpp"

#include <fmt/core.h>

#include "parser.hpp"
#include "processor/chosen_unit.hpp"
#include "processor/listing.hpp"
#include "processor/processor.hpp"
#include "statement_code.hpp"
#include "types.hpp"

namespace deak72::fortran {
namespace {

/// What is compiled points into the cards and the trees, so it is used while they live.
void compile(const std::vector<SourceFile>& files, const Options& options, const Devices& devices,
             const std::function<void(Runtime&, Transfer&)>& use) {
  const ChosenUnit arithmetic(options);
  const emulation::Account outside_the_library(0);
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

  use(runtime, transfer);
}

}  // namespace

Outcome run(const std::vector<SourceFile>& files, const Options& options, const Devices& devices) {
  Outcome outcome;
  compile(files, options, devices, [&](Runtime& runtime, Transfer& transfer) {
    outcome = execute(runtime);
    transfer.finish();
    outcome.notes = runtime.notes.all();
  });
  return outcome;
}

std::vector<std::string> list_code(const std::vector<SourceFile>& files, const Options& options) {
  std::vector<std::string> lines;
  compile(files, options, {},
          [&](Runtime& runtime, Transfer&) { lines = listing_of(runtime.program); });
  return lines;
}

}  // namespace deak72::fortran
