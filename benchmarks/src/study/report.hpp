// The study as a page, and as blocks for the documentation.
#pragma once

#include "study/section.hpp"

namespace deak72::benchmarks {

inline Ink ink_of(legacy::Estimator estimator) {
  constexpr std::array kInks{Ink::green, Ink::orange, Ink::blue};
  return kInks[static_cast<int>(estimator)];
}

std::string verdict_of(const Judgement& judgement);
/// The changes of assumption that give another verdict, or "nothing that we varied".
std::string dependences_of(const Judgement& judgement);
Table claims_table(const std::vector<Judgement>& judgements);

/// One file that needs no network.
std::string report_html(const Settings& settings, const std::vector<Section>& sections,
                        const std::vector<Judgement>& judgements);

/// Markdown, by the name that a page asks for it by.
std::map<std::string, std::string> markdown_blocks(const std::vector<Section>& sections);

}  // namespace deak72::benchmarks
