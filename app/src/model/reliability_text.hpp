// The part of an account that sets the objective against p.
#pragma once

#include <map>

#include "model/account.hpp"
#include "model/figures.hpp"

namespace deak72::app {

using AnswersByP = std::map<double, Answer>;

/// From today's answers. The others are measured against the one for `asked`. Their plans come
/// last, and only on the page.
void tell_reliability(Account& account, const modern::Model& model, const AnswersByP& answers,
                      double asked);

/// From the answers of one 1972 program.
void tell_runs_by_p(Account& account, const AnswersByP& answers);

/// Why these answers are neither optimal nor stopped, for those that are not. Each reason stands
/// once.
void tell_why_unanswered(Account& account, const std::vector<const Answer*>& answers);

}  // namespace deak72::app
