// His figures on error and time, each beside ours under both reconstructions.
#pragma once

#include <array>

#include "study/claims.hpp"

namespace deak72::benchmarks {

struct FigureLine {
  struct Ours {
    double value;
    std::string text;
    Verdict verdict;
  };

  const Claim* claim;
  const StatedFigure* stated;
  std::array<Ours, 2> ours;  ///< Under `described`, and then under `fitted`.
};

std::vector<FigureLine> figure_lines(const std::vector<Judgement>& judgements);

}  // namespace deak72::benchmarks
