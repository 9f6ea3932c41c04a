#include "algol/run.hpp"

#include "parser.hpp"
#include "processor/chosen_unit.hpp"
#include "processor/listing.hpp"
#include "processor/processor.hpp"
#include "statement_code.hpp"

namespace deak72::algol {
namespace {

/// What is compiled points into the cards, so it is used while they live.
void compile(const std::vector<SourceFile>& files, const Options& options, const Devices& devices,
             const std::function<void(Runtime&, Compilation&)>& use) {
  if (files.size() != 1) throw ProgramError("an ALGOL program is one file");
  const ChosenUnit arithmetic(options);
  const emulation::Account outside_the_library(0);
  std::deque<Card> cards;
  Notes notes;
  const Statement tree = parse(files[0], cards, notes);

  Program program;
  program.add_library();
  Runtime runtime(program, options, devices, notes);
  Stack stack(runtime);
  Transput transput(runtime.devices);
  Compilation compilation{program, stack, transput};
  compile_program(tree, compilation);
  use(runtime, compilation);
}

}  // namespace

Outcome run(const std::vector<SourceFile>& files, const Options& options, const Devices& devices) {
  Outcome outcome;
  compile(files, options, devices, [&](Runtime& runtime, Compilation& compilation) {
    compilation.stack.start();
    outcome = execute(runtime);
    const std::string& last_line = compilation.transput.unfinished_line();
    if (!last_line.empty()) devices.print_line(last_line);
    outcome.words = compilation.stack.most_words_used();
    outcome.notes = runtime.notes.all();
  });
  return outcome;
}

std::vector<std::string> list_code(const std::vector<SourceFile>& files, const Options& options) {
  std::vector<std::string> lines;
  compile(files, options, {},
          [&](Runtime& runtime, Compilation&) { lines = listing_of(runtime.program); });
  return lines;
}

}  // namespace deak72::algol
