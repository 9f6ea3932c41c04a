// The parts of an account that tell where a plan's risk lies, and what simpler plans would risk.
#pragma once

#include "model/account.hpp"

namespace deak72::app {

void tell_risk(Account& account, const modern::Model& model, const modern::Plan& plan);

/// Adds nothing if the answer has none.
void tell_shortcuts(Account& account, const modern::Model& model, const benchmarks::Answer& answer);

}  // namespace deak72::app
