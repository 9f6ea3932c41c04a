// The study as text for a terminal of 100 columns.
#pragma once

#include "sections/section.hpp"

namespace deak72::benchmarks {

/// With the time that today's solver takes on this host.
std::string comparison_text(const std::vector<OptimumRow>& rows, const Settings& settings);

std::string findings_text(const Material& material);

/// More tables, and every claim with its rule and its readings.
std::string full_text(const Material& material, const std::vector<Section>& sections,
                      const std::vector<Judgement>& judgements);

/// Each item of a Markdown list, wrapped.
std::string as_list(const std::string& items);

}  // namespace deak72::benchmarks
