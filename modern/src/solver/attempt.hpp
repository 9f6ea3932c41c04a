// One try at a model, in one scaling: from a first plan, through the two searches, to a summary.
// Nothing in it has been checked yet.
#pragma once

#include "solver/search.hpp"

namespace deak72::modern {

/// What a shortcut's status rests on.
struct ShortcutEvidence {
  Vector margins;  ///< Empty if a two-sided row is too narrow for any plan.
  Proof proof;
};

struct Candidate : Outcome {
  std::array<ShortcutEvidence, 3> shortcuts;  ///< In the order of shortcuts_in.
};

inline std::array<Shortcut*, 3> shortcuts_in(Shortcuts& shortcuts) {
  return {&shortcuts.mean_values, &shortcuts.each_row, &shortcuts.bonferroni};
}

/// Plans have only their x. `infeasible` with no message means that the LP itself was.
Candidate attempt(const Model& model, const Options& options, const Scaling& scaling,
                  const LpSettings& settings, const Tangents& tangents);

}  // namespace deak72::modern
