// One solve by any of the three engines, as JSON. The Python package calls it too.
#pragma once

#include "model_input.hpp"

namespace deak72::app {

Json answer_by_engine(const modern::Model& model, const SolveArguments& arguments,
                      const CommonArguments& common, const TimeLimit& time);

}  // namespace deak72::app
