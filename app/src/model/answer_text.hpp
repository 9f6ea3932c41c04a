// The parts of an account that tell of the model, and of one engine's answer to it.
#pragma once

#include "model/account.hpp"
#include "model/figures.hpp"
#include "model/model_input.hpp"

namespace deak72::app {

/// "cost" if the model minimises, and "gain" if it maximises.
std::string aim_of(const modern::Model& model);

/// An account that begins with what the model is, and what was read for it.
Account account_of(const ModelInput& input, const ModelArguments& arguments,
                   const CommonArguments& common);

/// Fills the places that any sentence on this answer may have.
Account& about(Account& account, const Answer& answer);

/// The answer in a sentence or two.
void tell_outcome(Account& account, const modern::Model& model, const Answer& answer);

/// The answer's figures, its plan, where its risk lies, and what shortcuts would give.
void tell_details(Account& account, const modern::Model& model, const Answer& answer);

struct PlanColumn {
  std::string heading;
  const modern::Vector* x;
};

/// Plans side by side, under the caption "table-ID".
void tell_plans(Account& account, const std::string& id, const modern::Model& model,
                const std::vector<PlanColumn>& plans);

void tell_trace(Account& account, const Answer& answer);

}  // namespace deak72::app
