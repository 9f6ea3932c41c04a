#pragma once

#include "study/section.hpp"

namespace deak72::benchmarks {

/// results.json. It holds no host time, so it is the same on every run.
std::string results_json(Lab& lab, const std::vector<Judgement>& judgements,
                         const std::vector<Section>& sections, const Material& material);

}  // namespace deak72::benchmarks
