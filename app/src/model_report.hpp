// The page that --report writes for a user's own model.
#pragma once

#include "model_input.hpp"
#include "output_folder.hpp"
#include "terminal.hpp"

namespace deak72::app {

/// Where --report asks for it, if it does.
std::optional<OutputFile> report_file(const ModelArguments& arguments);

/// `results` has an object for each p, with an answer under the name of each engine that was run.
/// Traces in the answers are drawn. The price curve takes further solves, in the time that is left.
std::string report_on(const ModelInput& input, const Json& results, const ModelArguments& arguments,
                      const CommonArguments& common);

}  // namespace deak72::app
