// A figure with its range, as text.
#pragma once

#include "deak72/benchmarks/statistics.hpp"
#include "present/wording.hpp"

namespace deak72::benchmarks {

/// The range in brackets is from sampling, and holds 99 times in 100.
std::string with_range(const Uncertain& figure, int digits = 2);
std::string percent_with_range(const Uncertain& share, int digits = 2);

std::string whole_percent(double share);

}  // namespace deak72::benchmarks
