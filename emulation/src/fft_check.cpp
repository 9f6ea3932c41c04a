// FOURT's timing formula, and its terms as this clock reads them.
#include "deak72/emulation/fft_check.hpp"

#include <stdexcept>

#include "deak72/emulation/fortran.hpp"

namespace deak72::emulation {
namespace {

Time operator-(const Time& a, const Time& b) { return a + b * -1; }

FftRun run_of(int n) { return emulated_fft(std::vector<std::complex<double>>(n)); }

/// In microseconds, without the set-up. The counts do not depend on the data.
Time for_each_point(int n) {
  const FftRun run = run_of(n);
  return (seconds(run.operations) - seconds(run.set_up)) * (1e6 / n);
}

}  // namespace

double documented_fft_microseconds(int n) {
  if (n < 1) throw std::invalid_argument("an FFT needs at least one point");
  const FftTerms<double>& terms = kDocumentedFftTerms;
  double each = terms.point;
  for (int rest = n, prime = 2; rest > 1; ++prime) {
    for (; rest % prime == 0; rest /= prime) {
      each += prime == 2 ? terms.twos * 2 : terms.others * prime + terms.pass;
    }
  }
  return terms.fixed + n * each;
}

FftTerms<Time> emulated_fft_terms() {
  const Time at_1024 = for_each_point(1024);
  const Time twos = (for_each_point(4096) - at_1024) * (1.0 / 4);
  const Time factor_three = for_each_point(2187) - for_each_point(729);
  const Time factor_five = for_each_point(3125) - for_each_point(625);
  const Time others = (factor_five - factor_three) * (1.0 / 2);
  return {.fixed = seconds(run_of(1024).set_up) * 1e6,
          .point = at_1024 - twos * 20,
          .twos = twos,
          .others = others,
          .pass = factor_three - others * 3};
}

// The inner loop of a radix-4 pass alone, as FORTRAN would have it.
Time emulated_fft_microseconds() {
  using MachineReal = Real<Cdc<Rounding::cdc>>;
  constexpr int kButterflies = 64;
  constexpr int kPoints = 4 * kButterflies;
  Array<MachineReal> re(kPoints);
  Array<MachineReal> im(kPoints);
  // The count does not depend on the data, and twiddle factors are set outside the inner loop.
  const MachineReal cosine = 0.8;
  const MachineReal sine = 0.6;
  struct Complex {
    MachineReal re;
    MachineReal im;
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
  for (const int k : loop<MachineReal>(1, kButterflies)) {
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
  return seconds(stopwatch.total()) * (1e6 / (kPoints * kFactorsOfTwo));
}

}  // namespace deak72::emulation
