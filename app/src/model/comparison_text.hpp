// The screen that sets the programs of 1972 beside today's solver.
#pragma once

#include "model/account.hpp"
#include "model/figures.hpp"

namespace deak72::app {

/// What can be said before the 1972 programs have run.
void tell_todays_answer(Account& account, const modern::Model& model, const Answer& today);

/// The three plans with their cost, reliability and time, and how each 1972 program did.
void tell_comparison(Account& account, const modern::Model& model,
                     const benchmarks::Comparison& comparison, bool with_all_variables);

/// The same for several values of p, without the plans.
void tell_comparisons(Account& account, const modern::Model& model,
                      const std::vector<benchmarks::Comparison>& comparisons);

}  // namespace deak72::app
