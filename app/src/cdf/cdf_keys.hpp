#pragma once

#include "deak72/modern/read.hpp"

namespace deak72::app {

/// Refuses a key that comes twice, or may stand for one that is missing, since a default would take
/// its place. Any other that has no effect draws a note, unless it is a label such as "id".
/// `own` are the command's keys beside the mean and the matrix, with spaces between them.
modern::Notes check_keys(const std::vector<std::string>& keys, std::string_view own);

}  // namespace deak72::app
