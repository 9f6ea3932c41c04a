// The values that a user may give an assumption. Each function reads one from text, or throws
// std::invalid_argument with what it must be.
#pragma once

#include "lab/assumptions.hpp"

namespace deak72::benchmarks {

/// One limit is given for each end.
struct Interval {
  std::optional<double> above{};
  std::optional<double> at_least{};
  std::optional<double> below{};
  std::optional<double> at_most{};
};

/// The upper end keeps products far from the machine's overflow.
inline constexpr Interval kPositive{.above = 0, .at_most = 1e9};

double number_in(const std::string& text, const Interval& allowed);

/// Such as "absolute-2.5-sigma".
Meaning meaning_in(const std::string& text);

/// The sample sizes of the three levels of accuracy, such as "250,1000,4000".
std::array<int, 3> points_in(const std::string& text);

/// "x1,x2", or that twice for a start for each table. One point serves the second table too if it
/// is safe enough for it; otherwise that table keeps the default.
Start start_in(const std::string& text);

int word_length_in(const std::string& text);

}  // namespace deak72::benchmarks
