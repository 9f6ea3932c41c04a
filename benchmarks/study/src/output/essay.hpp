// From the study's numbers to its pages, as Markdown and as HTML.
#pragma once

#include "sections/section.hpp"

namespace deak72::benchmarks {

/// The sections' numbers, with their tables and charts captioned.
Material material_of(const Lab& lab, const std::vector<Section>& sections);

/// Adds report.html, the essay, its pages for look-up, and the guards that failed.
void write_essay(Lab& lab, const std::vector<Judgement>& judgements, Material material,
                 Reproduction& reproduction);

}  // namespace deak72::benchmarks
