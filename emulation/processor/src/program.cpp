#include "processor/program.hpp"

#include <algorithm>

namespace deak72::processor {

void Program::add_library() {
  for (const std::span<const LibraryRoutine> part : {library(), system_library()}) {
    for (const LibraryRoutine& entry : part) {
      Routine& routine = routines.emplace_back();
      routine.name = entry.name;
      routine.type = entry.type;
      routine.dummy_types = entry.argument_types;
      routine.library = &entry;
      routines_by_name.emplace(routine.name, &routine);
    }
  }
}

bool Program::uses_library(const std::string& name) const {
  const Routine* routine = routines_by_name.at(name);
  return routine->library != nullptr &&
         (std::ranges::count(calls, routine, &Call::routine) > 0 ||
          std::ranges::count(extents, routine, &Extent::routine) > 0);
}

Place* Program::place_in(std::span<Cell> block, std::size_t offset, std::size_t size,
                         Extent::Kind kind) {
  const Extent& extent = extents.emplace_back(Extent{block.subspan(offset, size), block, kind});
  Place& place = places.emplace_back();
  place.point_at(extent.own.data(), &extent);
  return &place;
}

Place* Program::place_for(std::vector<Cell> cells, Extent::Kind kind) {
  std::vector<Cell>& block = blocks.emplace_back(std::move(cells));
  return place_in(block, 0, block.size(), kind);
}

Place* Program::variable(Type type) { return place_for(std::vector<Cell>(units_in(type))); }

Place* Program::temporary(Type type) {
  return place_for(std::vector<Cell>(units_in(type)), Extent::Kind::temporary);
}

Place* Program::constant(Value value, Type type) {
  Place* place = place_for(std::vector<Cell>(units_in(type)), Extent::Kind::constant);
  value.store_at(place->cell, type);
  return place;
}

Place* Program::indirect_place() {
  Place* place = variable(Type::complex);
  place->is_indirect = true;
  return place;
}

}  // namespace deak72::processor
