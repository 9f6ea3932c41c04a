#include "engines/paper.hpp"

#include <algorithm>

#include "deak72/modern/normal.hpp"

namespace deak72::benchmarks {

modern::Model paper_model(double p, double r) {
  return {{{"x1", 1}, {"x2", 1}},
          {{"", {{0, 1}, {1, 4}}, 4}, {"", {{0, 3}, {1, 1}}, 3}},
          {p,
           {{"", {{0, 3}, {1, 1}}, 6}, {"", {{0, 1}, {1, 8}}, 8}},
           modern::common_correlation(2, r)}};
}

bool is_paper_model(const modern::Model& model) {
  const modern::Model paper = paper_model(0.8, 0);
  const auto same_variable = [](const modern::Variable& a, const modern::Variable& b) {
    return a.cost == b.cost && a.lower == b.lower && a.upper == b.upper;
  };
  const auto same_row = [](const modern::Row& a, const modern::Row& b) {
    return a.terms == b.terms && a.lower == b.lower && a.upper == b.upper;
  };
  return model.sense == paper.sense &&
         std::ranges::equal(model.variables, paper.variables, same_variable) &&
         std::ranges::equal(model.rows, paper.rows, same_row) &&
         std::ranges::equal(model.chance.rows, paper.chance.rows, same_row) &&
         model.chance.covariance[0][0] == 1 && model.chance.covariance[1][1] == 1;
}

}  // namespace deak72::benchmarks
