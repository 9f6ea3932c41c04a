// The 1972 program in a language of its time, with a user's changed files in their places.
#pragma once

#include <vector>

#include "commands.hpp"
#include "processor/machine.hpp"

namespace deak72::app {

struct PeriodText {
  PeriodLanguage language = PeriodLanguage::fortran;
  std::vector<processor::SourceFile> files;
};

/// Throws std::invalid_argument for a copy that would be ignored.
PeriodText period_text(const DeckArguments& arguments);

}  // namespace deak72::app
