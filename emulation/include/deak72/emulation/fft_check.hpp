// An FFT of our own by the methods of Brenner's routine FOURT, to set against the times that
// FOURT's comments give for the CDC 3300. docs/machine.md has the results for FOURT itself.
#pragma once

#include <complex>
#include <vector>

#include "deak72/emulation/cost.hpp"

namespace deak72::emulation {

/// N points take fixed + N (point + twos S2 + others Sf + pass nf) microseconds. S2 is the sum of
/// the factors of two in N, Sf that of its other prime factors, and nf the number of those.
template <class Coefficient>
struct FftTerms {
  Coefficient fixed;
  Coefficient point;
  Coefficient twos;
  Coefficient others;
  Coefficient pass;
};

/// Documented: the comments of FOURT's version of August 1967.
inline constexpr FftTerms<double> kDocumentedFftTerms{3000, 500, 43, 68, 320};

/// FOURT's formula for n points. Throws std::invalid_argument unless n is positive.
double documented_fft_microseconds(int n);

struct FftRun {
  std::vector<std::complex<double>> transform;
  Tally operations;
  Tally set_up;  ///< The part of them that goes on the call, on factoring N and on sines.
};

/// The sums of x_j exp(-2 pi i j k / N) on the emulated machine. Throws std::invalid_argument if
/// there are no points, or MachineFault.
FftRun emulated_fft(const std::vector<std::complex<double>>& points);

/// The formula's terms by this clock, from the differences between whole transforms.
FftTerms<Time> emulated_fft_terms();

}  // namespace deak72::emulation
