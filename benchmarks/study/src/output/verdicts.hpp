// The verdicts for a reader: one table of his figures, and each claim at length.
#pragma once

#include "sections/section.hpp"

namespace deak72::benchmarks {

std::string figures_text(const std::vector<Judgement>& judgements, const Material& material);

/// With its rule, and what was measured under each reconstruction.
std::string claim_text(const Judgement& judgement, const Reconstructions& both);
std::string rests_on_text(const Judgement& judgement, const Reconstructions& both);

/// The block "figures", and "claims-" with the name of each group.
void add_verdict_blocks(const std::vector<Judgement>& judgements, const Reconstructions& both,
                        Material& material);

}  // namespace deak72::benchmarks
