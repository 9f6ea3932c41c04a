// Keeps a number on one line with its unit.
#pragma once

#include <string>

namespace deak72::benchmarks {

/// The space between a number and its unit becomes one that does not break. Tags, code and scripts
/// stay as they are.
std::string with_units_tied(const std::string& html);

}  // namespace deak72::benchmarks
