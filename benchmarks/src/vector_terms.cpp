// Compiled once for each set of vector instructions. The processor's best is chosen at run time.
#include "vector_terms.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector_terms.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace deak72::benchmarks::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void terms_on_target(const Box& box, const float* uniform, int points, float* terms) {
  const hn::CappedTag<float, kTermPadding> d;
  const auto corner = hn::Set(d, -box.a);
  const auto width = hn::Set(d, box.side[0]);
  const auto height = hn::Set(d, box.side[1]);
  const auto r = hn::Set(d, static_cast<float>(box.r));
  const auto inverse = hn::Set(d, static_cast<float>(1 / (1 - box.r * box.r)));
  for (int i = 0; i < points; i += static_cast<int>(hn::Lanes(d))) {
    auto x = hn::Zero(d);
    auto y_given_x = hn::Zero(d);
    if (box.n == 1) {
      x = hn::MulAdd(hn::LoadU(d, uniform + i), width, corner);
    } else {
      auto y = hn::Zero(d);
      hn::LoadInterleaved2(d, uniform + 2 * i, x, y);
      x = hn::MulAdd(x, width, corner);
      y_given_x = hn::NegMulAdd(r, x, hn::MulAdd(y, height, corner));
    }
    const auto form = hn::MulAdd(hn::Mul(y_given_x, y_given_x), inverse, hn::Mul(x, x));
    // The floor keeps the terms and their squares clear of subnormal numbers, which are slow.
    const auto exponent = hn::Max(hn::Mul(form, hn::Set(d, -0.5F)), hn::Set(d, -40.0F));
    hn::StoreU(hn::Exp(d, exponent), d, terms + i);
  }
}

}  // namespace deak72::benchmarks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deak72::benchmarks {

HWY_EXPORT(terms_on_target);

void find_terms(const Box& box, const float* uniform, int points, float* terms) {
  HWY_DYNAMIC_DISPATCH(terms_on_target)(box, uniform, points, terms);
}

}  // namespace deak72::benchmarks
#endif
