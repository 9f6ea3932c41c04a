// A block of points on vectors. Highway includes this once for each target.
#if defined(DEAK72_VECTOR_POINTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef DEAK72_VECTOR_POINTS_INL
#undef DEAK72_VECTOR_POINTS_INL
#else
#define DEAK72_VECTOR_POINTS_INL
#endif

#include <hwy/highway.h>

#include "normal/sampling/replicates.hpp"

HWY_BEFORE_NAMESPACE();
namespace deak72::modern::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// One coordinate of each point of a block, strictly between 0 and 1.
template <class D, class T>
void uniform_block(D d, const SobolAxis& axis, const Shifts& shifts, std::uint32_t block, T* out) {
  const hn::Rebind<std::uint32_t, D> bits;
  const hn::Rebind<std::int32_t, D> whole;
  constexpr int kDropped = sizeof(T) == 4 ? 9 : 1;
  constexpr T kStep = 1.0 / (1U << (32 - kDropped));
  const std::uint32_t start = axis.start_of(block);
  for (std::size_t r = 0; r < kReplicates; r += hn::Lanes(d)) {
    const auto shift = hn::Xor(hn::LoadU(bits, shifts.data() + r), hn::Set(bits, start));
    for (int i = 0; i < kPointsInBlock; ++i) {
      auto point = hn::Xor(shift, hn::Set(bits, axis.in_block[i]));
      // The tent map makes the integrand periodic, which halves the work at small n.
      point = hn::Xor(hn::ShiftLeft<1>(point),
                      hn::BitCast(bits, hn::ShiftRight<31>(hn::BitCast(whole, point))));
      const auto steps = hn::BitCast(whole, hn::ShiftRight<kDropped>(point));
      hn::Vec<D> real;
      if constexpr (sizeof(T) == 4) {
        real = hn::ConvertTo(d, steps);
      } else {
        real = hn::PromoteTo(d, steps);
      }
      hn::Store(hn::MulAdd(real, hn::Set(d, kStep), hn::Set(d, kStep / 2)), d,
                out + i * kReplicates + r);
    }
  }
}

template <class T>
void add_block_to(Sums& sums, const T* terms) {
  T by_replicate[kReplicates] = {};
  for (int i = 0; i < kBlockSize; i += kReplicates) {
    for (int r = 0; r < kReplicates; ++r) by_replicate[r] += terms[i + r];
  }
  for (int r = 0; r < kReplicates; ++r) sums[r] += by_replicate[r];
}

}  // namespace deak72::modern::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
