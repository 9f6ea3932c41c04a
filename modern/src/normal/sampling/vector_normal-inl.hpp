// Phi and its inverse on vectors, without branches. Highway includes this once for each target.
#if defined(DEAK72_VECTOR_NORMAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef DEAK72_VECTOR_NORMAL_INL
#undef DEAK72_VECTOR_NORMAL_INL
#else
#define DEAK72_VECTOR_NORMAL_INL
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <limits>

#include "normal/sampling/coefficients.hpp"

HWY_BEFORE_NAMESPACE();
namespace deak72::modern::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

template <class D, class Array>
HWY_INLINE hn::Vec<D> polynomial(D d, hn::Vec<D> x, const Array& coefficients) {
  auto sum = hn::Set(d, coefficients[0]);
#pragma GCC unroll 16
  for (std::size_t k = 1; k < coefficients.size(); ++k) {
    sum = hn::MulAdd(sum, x, hn::Set(d, coefficients[k]));
  }
  return sum;
}

template <class D>
HWY_INLINE hn::Vec<D> reach(D d) {
  return hn::Set(d, sizeof(hn::TFromD<D>) == 4 ? 12 : 37);
}

/// exp(-x^2 / 2), but never less than at the reach of the type.
template <class D>
HWY_INLINE hn::Vec<D> bell(D d, hn::Vec<D> x) {
  const auto size = hn::Min(hn::Abs(x), reach(d));
  return hn::Exp(d, hn::Mul(hn::Mul(size, size), hn::Set(d, hn::TFromD<D>{-0.5})));
}

/// Its error is relative in the lower tail. Beyond the reach of the type it is 0.
template <class D>
HWY_INLINE hn::Vec<D> cdf(D d, hn::Vec<D> x) {
  using T = hn::TFromD<D>;
  using C = Coefficients<T>;
  const auto size = hn::Min(hn::Abs(x), reach(d));
  const auto factor =
      hn::Div(polynomial(d, size, C::kTailAbove), polynomial(d, size, C::kTailBelow));
  const auto tail = hn::IfThenElseZero(hn::Lt(size, reach(d)), hn::Mul(bell(d, x), factor));
  return hn::IfThenElse(hn::Lt(x, hn::Zero(d)), tail, hn::Sub(hn::Set(d, 1), tail));
}

/// Its error is absolute. It is finite at 0 and 1.
template <class D>
HWY_INLINE hn::Vec<D> quantile(D d, hn::Vec<D> p) {
  using T = hn::TFromD<D>;
  using C = Coefficients<T>;
  const auto tail =
      hn::Max(hn::Min(p, hn::Sub(hn::Set(d, 1), p)), hn::Set(d, std::numeric_limits<T>::min()));
  const auto t = hn::Sqrt(hn::Mul(hn::Log(d, tail), hn::Set(d, -2)));
  const auto shortfall =
      hn::Div(polynomial(d, t, C::kQuantileAbove), polynomial(d, t, C::kQuantileBelow));
  return hn::CopySign(hn::Sub(t, shortfall), hn::Sub(p, hn::Set(d, T{0.5})));
}

}  // namespace deak72::modern::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
