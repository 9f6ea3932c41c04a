// Why a 1972 run ended where it did. The programs are left as they were, wrong answers included,
// so these notes say beside an answer what went wrong, why, and which flags help. docs/legacy.md
// gives the rules, and how often they fire.
#pragma once

#include "engines/answer.hpp"

namespace deak72::benchmarks {

/// The field `context` of a 1972 answer: how the program was set, where it started, today's
/// optimum, and what the program's estimator makes of that optimum.
Json context_of(const modern::Model& model, const modern::Summary& today,
                const legacy::Problem& problem, const legacy::Options& options);

/// What is likely to go wrong, to be said before the runs start. Empty if nothing is.
std::string forecast(const modern::Model& model, const Json& context);

/// One note on all the runs of an answer, or none if they are sound or are not of 1972.
modern::Notes notes_on_runs(const modern::Model& model, const Json& answer);

}  // namespace deak72::benchmarks
