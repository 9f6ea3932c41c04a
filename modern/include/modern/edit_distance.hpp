#pragma once

#include <string_view>

namespace deak72::modern {

/// How many bytes must be added, dropped or changed, or pairs of them swapped.
std::size_t edit_distance(std::string_view a, std::string_view b);

}  // namespace deak72::modern
