// Pictures of the paper's ideas and of its machine.
#pragma once

#include <cstdint>

#include "present/fill.hpp"

namespace deak72::benchmarks {

/// The points of one estimate by (2.6) and one by (2.9), in the cube and over the density; and the
/// machine's word with the paper's first cost in it.
void add_pictures(std::uint64_t seed, Material& material);

}  // namespace deak72::benchmarks
