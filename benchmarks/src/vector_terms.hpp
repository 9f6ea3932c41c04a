// The exponentials that (2.6) sums, in single precision on vector instructions.
#pragma once

#include <array>

namespace deak72::benchmarks {

/// A box of one or two dimensions, with its lowest corner at −a.
struct Box {
  int n;
  float a;
  double r;
  std::array<float, 2> side;
};

/// Both arrays must have room for this many points after the last.
inline constexpr int kTermPadding = 16;

/// Each point takes n uniform numbers, in the order in which the port draws them.
void find_terms(const Box& box, const float* uniform, int points, float* terms);

}  // namespace deak72::benchmarks
