// A reconstruction of the 1972 program is a named set of assumptions. There are two.
#pragma once

#include "lab/assumptions.hpp"

namespace deak72::benchmarks {

/// What `fitted` changes. These were chosen with the paper's results in view, and are not to be
/// tuned any further.
inline const std::vector<std::string> kFittedChanges{"start=edge", "algol-search=one-step-back",
                                                     "sampling=absolute-2-sigma", "form=entries"};

struct Reconstruction {
  std::string id;  ///< Of the one that it began as, before a user's changes.
  Assumed assumed;
  std::string label;  ///< What it is now, such as "fitted" or "described, changed".
};

/// `described` and then `fitted`, each with a user's changes.
using Reconstructions = std::array<Reconstruction, 2>;
Reconstructions reconstructions(const std::vector<std::string>& changes = {});

/// Whether a user's changes have made them one.
inline bool are_alike(const Reconstructions& both) {
  return both[0].assumed.changes() == both[1].assumed.changes();
}

/// Sentences on those of the premises that an experiment has read. No other text may state one,
/// since a user can change them.
std::string conditions_of(const Assumed& used);

/// Such as "(3, 3)".
std::string start_text(const Start& start);

}  // namespace deak72::benchmarks
