// Keeps the figures in the documentation those of the program.
#pragma once

#include <filesystem>

#include "deak72/benchmarks/reproduce.hpp"

namespace deak72::app {

/// In README.md and docs/*.md under `root`, rewrites what stands between <!-- begin NAME --> and
/// <!-- end NAME -->. Writes the study's pages to docs, and the figures to docs/figures.
void update_documentation(const std::filesystem::path& root,
                          const benchmarks::Reproduction& reproduction);

}  // namespace deak72::app
