// The study as text for a terminal of 100 columns.
#pragma once

#include "sections/section.hpp"

namespace deak72::benchmarks {

/// With the time that today's solver takes on this host.
std::string comparison_text(const std::vector<OptimumRow>& rows, const Settings& settings);

/// Under the caption that its id has.
std::string captioned_text(const Table& table, const Settings& settings);

std::string findings_text(const Material& material);

/// Each claim in several lines; one claim alone, with its rule and all its readings.
std::string full_text(const Material& material, const std::vector<Section>& sections,
                      const std::vector<Judgement>& judgements);

/// Each item of a Markdown list, wrapped.
std::string as_list(const std::string& items);

}  // namespace deak72::benchmarks
