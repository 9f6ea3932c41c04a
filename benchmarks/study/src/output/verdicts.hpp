// The verdicts for a reader: a line for each of his figures, a sentence for each other claim, and
// each claim at length.
#pragma once

#include "sections/section.hpp"

namespace deak72::benchmarks {

/// The claims that share a table of figures.
struct Topic {
  std::string id;
  std::vector<Group> groups;
};
const std::vector<Topic>& topics();

std::string figures_text(const Topic& topic, const std::vector<Judgement>& judgements,
                         const Material& material);

/// With its rule and every reading.
std::string claim_text(const Judgement& judgement);
std::string rests_on_text(const Judgement& judgement);

/// The blocks "figures-" and each topic's id, "claims-in-words" and "claims".
void add_verdict_blocks(const std::vector<Judgement>& judgements, Material& material);

}  // namespace deak72::benchmarks
