#pragma once

#include <array>
#include <cstddef>

namespace deak72::modern {

inline constexpr std::ptrdiff_t kProductPadding = 8;

/// The scalar products of four rows with two, at [2 * one of the four + one of the two]. The length
/// is rounded up to the padding.
std::array<double, 8> four_by_two(const double* four, const double* two, std::ptrdiff_t stride,
                                  std::ptrdiff_t length);

}  // namespace deak72::modern
