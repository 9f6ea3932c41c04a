#pragma once

#include <cstddef>
#include <functional>

namespace deak72::modern {

/// Calls body(0) to body(count - 1), in any order, on at most `threads` threads (0 is all).
void for_each_index(std::size_t count, int threads, const std::function<void(std::size_t)>& body);

}  // namespace deak72::modern
