// A long list in a message.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>

namespace deak72::modern {

/// "a, b and 3 more", for `count` items of which `item(i)` gives the text.
template <class Item>
std::string first_few(std::size_t count, const Item& item, std::size_t most_shown = 6) {
  std::string text;
  for (std::size_t i = 0; i < std::min(count, most_shown); ++i)
    text += (i > 0 ? ", " : "") + item(i);
  if (count > most_shown) text += " and " + std::to_string(count - most_shown) + " more";
  return text;
}

}  // namespace deak72::modern
