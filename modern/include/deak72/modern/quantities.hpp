// Chance rows that are written in terms of a few random quantities, such as inflows or demands.
//
//   const RandomQuantities demand{{"monday", "tuesday"}, {100, 80}, {{144, 0}, {0, 256}}};
//   // early + late - monday - tuesday >= 0
//   const MixedRow week{{"week", {{0, 1}, {1, 1}}, 0}, {{0, -1}, {1, -1}}};
//   model.chance = multiplied_out({week}, demand, 0.9);
#pragma once

#include "deak72/modern/model.hpp"

namespace deak72::modern {

struct RandomQuantities {
  std::vector<std::string> names;  ///< May be left out.
  Vector mean;                     ///< Empty is 0.
  Matrix covariance;
  Matrix samples;  ///< Observations less their mean, if the covariance came from them.
};

/// row.lower <= row's terms + random terms <= row.upper.
struct MixedRow {
  Row row;
  std::vector<Term> random;  ///< Here `variable` is an index into the quantities.
};

/// The same rows, each with its mean in its limits and one normal term. Throws InputError.
Chance multiplied_out(const std::vector<MixedRow>& rows, const RandomQuantities& quantities,
                      double probability);

}  // namespace deak72::modern
