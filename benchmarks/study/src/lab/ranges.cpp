#include "lab/ranges.hpp"

#include <fmt/format.h>

namespace deak72::benchmarks {

std::string with_range(const Uncertain& figure, int digits) {
  return fmt::format("{} ({} to {})", rounded(figure.value, digits), rounded(figure.low, digits),
                     rounded(figure.high, digits));
}

std::string percent_with_range(const Uncertain& share, int digits) {
  return fmt::format("{} ({} to {})", percent(share.value, digits),
                     rounded(100 * share.low, digits), rounded(100 * share.high, digits));
}

std::string whole_percent(double share) { return fmt::format("{:.0f} %", 100 * share); }

}  // namespace deak72::benchmarks
