// How well a 1972 program did, and why. The programs are left as they were, wrong answers included,
// so this is said beside their answers. docs/legacy.md gives the rule.
#pragma once

#include "engines/answer.hpp"

namespace deak72::benchmarks {

/// All but the origin of the start.
RunContext context_of(const modern::Model& model, const Answer& today,
                      const legacy::Problem& problem, const legacy::Options& options);

/// How much better the optimum is than the start. Empty if that is unknown, or next to nothing.
std::optional<double> possible_saving(const modern::Model& model, const RunContext& context);

/// The part of that saving which a run made. It is 0 for a run that ended worse than it began.
std::optional<double> share_of_saving(const modern::Model& model, const RunContext& context,
                                      const Run& run);

struct Diagnosis {
  /// What the shown run saved, and how far from p it ended. It follows the program's name, and has
  /// no full stop.
  std::string outcome;
  /// A sentence on why the program is off, and what to try. Empty if it is not off.
  std::string advice;
  bool is_far_from_p = false;
};

Diagnosis diagnose(const modern::Model& model, const LegacyRuns& runs);

}  // namespace deak72::benchmarks
