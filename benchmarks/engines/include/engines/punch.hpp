// The data cards of legacy/deck, as docs/deck.md lays them out.
#pragma once

#include "deak72/benchmarks/bridge.hpp"

namespace deak72::benchmarks {

/// Throws std::invalid_argument for a model or a choice that the deck has no room for.
std::string data_cards(const modern::Model& model, const legacy::Problem& problem,
                       const legacy::Options& options);

}  // namespace deak72::benchmarks
