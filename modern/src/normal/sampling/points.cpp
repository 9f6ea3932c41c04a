#include "normal/sampling/points.hpp"

#include <boost/random/sobol.hpp>

#include "deak72/modern/types.hpp"
#include "normal/made_once.hpp"

namespace deak72::modern {
namespace {

std::vector<SobolAxis> make_axes(std::size_t count) {
  constexpr int kBitsInBlock = 3;
  std::vector<SobolAxis> axes(count);
  boost::random::sobol_engine<std::uint32_t, 32> engine(count);
  for (std::size_t bit = 0; bit < kBitsInBlock + axes[0].by_block_bit.size(); ++bit) {
    // The engine counts in Gray code, in which this point is the bit's direction number.
    engine.seed((2U << bit) - 2);
    for (SobolAxis& axis : axes) {
      const std::uint32_t direction = engine();
      if (bit >= kBitsInBlock) {
        axis.by_block_bit[bit - kBitsInBlock] = direction;
        continue;
      }
      for (int i = 0; i < kPointsInBlock; ++i) {
        if ((i >> bit & 1) != 0) axis.in_block[i] ^= direction;
      }
    }
  }
  return axes;
}

}  // namespace

std::span<const SobolAxis> sobol_axes(int count) {
  // Making them all would take longer than a small integral does.
  constexpr int kFew = 50;
  if (count <= kFew) return made_once([] { return make_axes(kFew); });
  return made_once([] { return make_axes(kMaxRandomRows); });
}

}  // namespace deak72::modern
