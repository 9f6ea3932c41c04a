// The ALGOL text and the FORTRAN deck, timed side by side on the emulated machine.
#pragma once

#include "deak72/emulation/cost.hpp"

namespace deak72::benchmarks {

struct TimeByLanguage {
  emulation::Time algol;
  emulation::Time fortran;
};

/// Of the direct method, with two demands. Neither the port nor the paper's factor has a part in
/// it.
const TimeByLanguage& thousand_points_by_language();

}  // namespace deak72::benchmarks
