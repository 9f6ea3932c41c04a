// The part of an account that sets the objective against p.
#pragma once

#include <map>

#include "model/account.hpp"

namespace deak72::app {

using AnswersByP = std::map<double, Json>;

/// From today's answers. The others are measured against the one for `asked`.
void tell_reliability(Account& account, const modern::Model& model, const AnswersByP& answers,
                      double asked);

/// From the answers of one 1972 program.
void tell_runs_by_p(Account& account, const AnswersByP& answers);

}  // namespace deak72::app
