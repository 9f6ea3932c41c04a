#include "processor/program.hpp"

namespace deak72::processor {

void Program::add_library() {
  std::size_t accounts = 0;
  for (const std::span<const LibraryRoutine> part : {library(), system_library()}) {
    for (const LibraryRoutine& entry : part) {
      Routine& routine = routines.emplace_back();
      routine.name = entry.name;
      routine.type = entry.type;
      routine.dummy_types = entry.argument_types;
      routine.library = &entry;
      routine.library_account = ++accounts % emulation::kMaxRoutines;
      routines_by_name.emplace(routine.name, &routine);
    }
  }
}

}  // namespace deak72::processor
