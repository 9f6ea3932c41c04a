// An assumption that would be ignored is refused, with std::invalid_argument.
#pragma once

#include "deak72/benchmarks/reproduce.hpp"

namespace deak72::benchmarks {

void require_reach_of_tables(const std::vector<std::string>& changes);

/// Of the claim `settings.only`. It runs the claim's experiments in small, to see what they read.
void require_reach_of_claim(const Settings& settings);

}  // namespace deak72::benchmarks
