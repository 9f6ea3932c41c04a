// Sobol's points in blocks, and the random digital shifts that make replicates of them.
#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace deak72::modern {

/// Independent randomisations of one sequence. Their spread gives the error.
inline constexpr int kReplicates = 16;
inline constexpr int kPointsInBlock = 8;
inline constexpr int kBlockSize = kReplicates * kPointsInBlock;
inline constexpr std::uint32_t kMaxBlocks = 1U << 26;

/// One coordinate of the sequence.
struct SobolAxis {
  /// Point i of a block is start_of(block) ^ in_block[i].
  std::uint32_t start_of(std::uint32_t block) const {
    std::uint32_t start = 0;
    for (; block != 0; block &= block - 1) start ^= by_block_bit[__builtin_ctz(block)];
    return start;
  }

  std::array<std::uint32_t, kPointsInBlock> in_block;
  std::array<std::uint32_t, 26> by_block_bit;
};

/// At least this many.
std::span<const SobolAxis> sobol_axes(int count);

/// An unrelated seed for each branch: the output function of SplitMix64.
inline std::uint64_t next_seed(std::uint64_t seed, std::uint64_t branch) {
  seed += (branch + 1) * 0x9e3779b97f4a7c15;
  seed = (seed ^ (seed >> 30)) * 0xbf58476d1ce4e5b9;
  seed = (seed ^ (seed >> 27)) * 0x94d049bb133111eb;
  return seed ^ (seed >> 31);
}

using Shifts = std::array<std::uint32_t, kReplicates>;

/// The replicates' shifts along one axis.
inline Shifts shifts_of(std::uint64_t seed, int axis) {
  Shifts shifts;
  for (int r = 0; r < kReplicates; r += 2) {
    const std::uint64_t bits = next_seed(seed, axis * kReplicates + r);
    shifts[r] = static_cast<std::uint32_t>(bits);
    shifts[r + 1] = static_cast<std::uint32_t>(bits >> 32);
  }
  return shifts;
}

}  // namespace deak72::modern
