// The part of an account that sets the programs of 1972 beside today's solver.
#pragma once

#include "model/account.hpp"

namespace deak72::app {

/// `result` is from answers_by_all. The traces in it are drawn.
void tell_comparison(Account& account, const modern::Model& model, const Json& result,
                     const modern::Notes& notes, bool with_profile);

}  // namespace deak72::app
