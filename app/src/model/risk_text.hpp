// The parts of an account that tell where a plan's risk lies, and what simpler plans would risk.
#pragma once

#include "model/account.hpp"

namespace deak72::app {

/// Each adds nothing if the answer lacks what it needs.
void tell_risk(Account& account, const modern::Model& model, const Json& answer);
void tell_shortcuts(Account& account, const modern::Model& model, const Json& answer);

}  // namespace deak72::app
