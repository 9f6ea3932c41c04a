// Written by scripts/fit_normal.py. Highest power first.
//   Tail(x) = Phi(-x) exp(x^2 / 2)
//   Quantile(t) = t + Phi^-1(exp(-t^2 / 2))
#pragma once

#include <array>

namespace deak72::modern {

template <class T>
struct Coefficients;

template <>
struct Coefficients<float> {
  // On [0, 13], with a relative error of 5e-09.
  static constexpr std::array<float, 5> kTailAbove{0.003994304479871363, 0.03980858041647995,
                                                   0.18078359649876893, 0.43497596494940577,
                                                   0.5000000023502582};
  static constexpr std::array<float, 6> kTailBelow{0.010012086399246644, 0.09979296387767066,
                                                   0.46299964642995195,  1.1923044851938296,
                                                   1.667836832561498,    1.0};
  // On [1.177, 13], with an absolute error of 3e-08.
  static constexpr std::array<float, 5> kQuantileAbove{0.0002511554323455476, 0.1434928504963066,
                                                       2.8718374578682337, 9.381750220032323,
                                                       3.217207783895643};
  static constexpr std::array<float, 5> kQuantileBelow{0.026156038583550905, 0.8322234355665262,
                                                       4.793964089865248, 5.639803094712124, 1.0};
};

template <>
struct Coefficients<double> {
  // On [0, 38], with a relative error of 3e-15.
  static constexpr std::array<double, 9> kTailAbove{
      8.073689675773458e-06, 0.00018490430716091864, 0.0020655245682825846,
      0.014450828195814237,  0.06871154912360096,    0.22685792178266484,
      0.5094281133608646,    0.7185994020136802,     0.5000000000000013};
  static constexpr std::array<double, 10> kTailBelow{2.0237738821021702e-05, 0.000463486364586777,
                                                     0.005197740011132446,   0.03668634150482901,
                                                     0.17737131980535398,    0.6039447909130956,
                                                     1.4390213170540358,     2.3021947356153576,
                                                     2.2350833648306723,     1.0};
  // On [1.177, 38], with an absolute error of 4e-13.
  static constexpr std::array<double, 10> kQuantileAbove{
      1.2833926782570264e-09, 6.974068481945769e-06, 0.0013663404980076798, 0.06407878352521809,
      0.9956431318963541,     6.410825203975144,     24.268106972941215,    52.40867800619083,
      32.86699263536704,      3.6506174708405337};
  static constexpr std::array<double, 10> kQuantileBelow{
      9.29941082376433e-07, 0.00024187167559637426,
      0.014475676214679434, 0.2892835285811488,
      2.374717028347082,    10.606133703874066,
      29.825126660002084,   36.764778716266214,
      14.116545909796093,   1.0};
};

}  // namespace deak72::modern
