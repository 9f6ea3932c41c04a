#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace deak72::modern {

struct Excess {
  std::size_t line;
  std::string cause;
};

/// Where TOML text is too deep, or has too many keys, to be handed to toml++: it recurses once for
/// each part of a dotted key, and searches all its tables for each new one.
std::optional<Excess> find_excess(std::string_view toml);

}  // namespace deak72::modern
