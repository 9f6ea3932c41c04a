// The clock's outside check: the inner loop of a radix-4 FFT, as FORTRAN would have it.
#include "deak72/emulation/cost.hpp"
#include "deak72/emulation/fortran.hpp"

namespace deak72::emulation {

Time emulated_fft_microseconds() {
  using Number = Real<Cdc<Rounding::cdc>>;
  constexpr int kButterflies = 64;
  constexpr int kPoints = 4 * kButterflies;
  Array<Number> re(kPoints);
  Array<Number> im(kPoints);
  // The count does not depend on the data, and twiddle factors are set outside the inner loop.
  const Number cosine = 0.8;
  const Number sine = 0.6;
  struct Complex {
    Number re;
    Number im;
  };
  const auto twiddled = [&](int k) {
    tick(Operation::integer, 3);  // K = K + STRIDE
    return Complex{cosine * re(k) - sine * im(k), cosine * im(k) + sine * re(k)};
  };
  const auto put = [&](int k, const auto& real_part, const auto& imaginary_part) {
    re(k) = real_part;
    im(k) = imaginary_part;
  };

  const Stopwatch stopwatch;
  for (const int k : loop<Number>(1, kButterflies)) {
    const Complex b = twiddled(k + kButterflies);
    const Complex c = twiddled(k + 2 * kButterflies);
    const Complex d = twiddled(k + 3 * kButterflies);
    const Complex even_sum{re(k) + c.re, im(k) + c.im};
    const Complex even_difference{re(k) - c.re, im(k) - c.im};
    const Complex odd_sum{b.re + d.re, b.im + d.im};
    const Complex odd_difference{b.im - d.im, d.re - b.re};
    put(k, even_sum.re + odd_sum.re, even_sum.im + odd_sum.im);
    put(k + kButterflies, even_difference.re + odd_difference.re,
        even_difference.im + odd_difference.im);
    put(k + 2 * kButterflies, even_sum.re - odd_sum.re, even_sum.im - odd_sum.im);
    put(k + 3 * kButterflies, even_difference.re - odd_difference.re,
        even_difference.im - odd_difference.im);
  }
  constexpr int kFactorsOfTwo = 2;
  return seconds(stopwatch.elapsed().total()) * (1e6 / (kPoints * kFactorsOfTwo));
}

}  // namespace deak72::emulation
