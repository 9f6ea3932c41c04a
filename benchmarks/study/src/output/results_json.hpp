// The study's results as JSON. docs/commands.md lists the fields.
#pragma once

#include "sections/section.hpp"

namespace deak72::benchmarks {

/// The part of results.json that needs only the emulated runs. `repeated` may be empty.
std::string tables_json(const std::vector<FirstRuns>& rows, const std::vector<OptimumRow>& repeated,
                        const Settings& settings);

/// results.json. It holds no host time, so it is the same on every run.
std::string results_json(Lab& lab, const std::vector<Judgement>& judgements,
                         const std::vector<Section>& sections, const Material& material);

}  // namespace deak72::benchmarks
