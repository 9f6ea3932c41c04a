// The experiment behind each claim.
#pragma once

#include "deak72/benchmarks/claims.hpp"
#include "lab.hpp"
#include "wording.hpp"

namespace deak72::benchmarks {

using Experiments = std::map<std::string, std::function<Evidence(Lab&)>>;

Experiments experiments_on_the_optima();
Experiments experiments_on_error();
Experiments experiments_on_time();
Experiments experiments_on_the_search();

/// A time of the paper beside the clock's, in seconds.
struct Timing {
  std::string label;
  double claimed;
  emulation::Time emulated;
};
std::vector<Timing> claimed_and_emulated_times(Lab& lab);

}  // namespace deak72::benchmarks
