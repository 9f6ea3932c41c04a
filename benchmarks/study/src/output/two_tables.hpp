// The paper's two tables made again, for a terminal.
#pragma once

#include "lab/lab.hpp"

namespace deak72::benchmarks {

/// What the user has changed. Empty if that is nothing.
std::string assumed_text(const Lab& lab);

}  // namespace deak72::benchmarks
