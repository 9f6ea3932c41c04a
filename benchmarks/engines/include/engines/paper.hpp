// The example of section 3 of Deak (1972), and the seven optima published for it.
#pragma once

#include <array>

#include "deak72/legacy/solve.hpp"
#include "deak72/modern/model.hpp"

namespace deak72::benchmarks {

struct Published {
  double p;
  double r;
  std::array<double, 2> x;
  double objective;
};

inline constexpr std::array<Published, 7> kPublished{{
    {0.8, -0.9, {1.878, 1.015}, 2.893},
    {0.8, -0.2, {1.942, 1.001}, 2.943},
    {0.8, 0.2, {1.984, 0.964}, 2.948},
    {0.8, 0.5, {2.006, 0.944}, 2.950},
    {0.8, 0.9, {2.065, 0.888}, 2.953},
    {0.95, 0.2, {2.161, 0.961}, 3.1227},
    {0.95, 0.9, {2.279, 0.931}, 3.2108},
}};

inline constexpr std::size_t kRowsOfFirstTable = 5;

/// With 3 x1 in the first random row, where the paper misprints 2 x1.
modern::Model paper_model(double p, double r);

/// The paper gives no start point. This one was assumed before any run.
inline const modern::Vector kPaperStart{3, 3};

/// Whether a model is the paper's example, at any p and r.
bool is_paper_model(const modern::Model& model);

}  // namespace deak72::benchmarks
