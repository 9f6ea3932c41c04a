#pragma once

#include "study/section.hpp"

namespace deak72::benchmarks {

/// results.json. It holds no host time, so it is the same on every run.
std::string results_json(const Settings& settings, const std::vector<OptimumRow>& optima,
                         const std::vector<Judgement>& judgements,
                         const std::vector<Section>& sections,
                         const std::vector<Explanation>& explanations);

}  // namespace deak72::benchmarks
