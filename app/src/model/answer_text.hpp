// The parts of an account that tell of the model, and of one engine's answer to it.
#pragma once

#include "model/account.hpp"
#include "model/model_input.hpp"

namespace deak72::app {

/// "cost" if the model minimises, and "gain" if it maximises.
std::string aim_of(const modern::Model& model);
/// By how much `objective` is worse than `best`, in the model's sense.
double worse_by(const modern::Model& model, double objective, double best);

/// An account that begins with what the model is, and what was read for it.
Account account_of(const ModelInput& input, const ModelArguments& arguments,
                   const CommonArguments& common);

/// The answer in a sentence or two. `engine` is modern, algol or fortran.
void tell_outcome(Account& account, const std::string& engine, const Json& answer);

/// How a 1972 plan can beat the bound, unless all of these answers ended too far from p for that
/// to be the reason.
void tell_of_bound(Account& account, const Json& answers);

/// The answer's figures, and what more reliability would take.
void tell_figures(Account& account, const modern::Model& model, const Json& answer);

/// The plans side by side, from an object with an answer under each column's heading.
void tell_plans(Account& account, const modern::Model& model, const Json& answers);
/// The same for the 1972 time by routine.
void tell_profiles(Account& account, const Json& answers);

void tell_trace(Account& account, const Json& answer);

}  // namespace deak72::app
