// The study's results as JSON. docs/commands.md lists the fields.
#pragma once

#include "sections/section.hpp"

namespace deak72::benchmarks {

/// The part of results.json that needs only the emulated runs.
std::string tables_json(Lab& lab);

/// results.json. It holds no host time, so it is the same on every run.
std::string results_json(Lab& lab, const std::vector<Judgement>& judgements,
                         const std::vector<Section>& sections, const Material& material);

}  // namespace deak72::benchmarks
