// The price of one estimate by each of the paper's methods, as the demands grow in number.
#include <fmt/format.h>

#include "claims/evidence.hpp"
#include "sections/section.hpp"

namespace deak72::benchmarks {

Section then_and_now_section(Lab& lab) {
  Table table{"prices", "", {"demands", "reliability", "correlation"}};
  for (const legacy::EstimatorName& names : legacy::kEstimatorNames)
    table.columns.emplace_back(names.in_words);
  Numbers numbers;
  // Two rows of his own tables, and then the probability that he names for five demands.
  for (const auto& [n, p, r] :
       {std::tuple{2, 0.8, 0.9}, {2, 0.95, 0.9}, {5, 0.9, 0.5}, {10, 0.9, 0.5}, {15, 0.9, 0.5}}) {
    auto& cells = table.rows.emplace_back(
        std::vector{std::to_string(n), fmt::format("{}", p), fmt::format("{}", r)});
    for (const auto& [estimator, name, in_words] : legacy::kEstimatorNames) {
      const double seconds = five_percent_seconds(lab.integral({}, n, r, p), estimator, {});
      cells.push_back(duration(seconds));
      numbers[fmt::format("{}.{}.{}", name, n, p)] = seconds;
    }
  }
  return {"then-and-now", numbers, {}, {table}};
}

}  // namespace deak72::benchmarks
