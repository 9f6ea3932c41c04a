// The end of an account, and the page that --report makes of it.
#pragma once

#include "model/model_input.hpp"
#include "model/reliability_text.hpp"
#include "output_folder.hpp"

namespace deak72::app {

/// Where --report asks for it, if it does.
std::optional<OutputFile> report_file(const ModelArguments& arguments, const modern::Model& model);

/// Sets today's answers against p, prints what is left of the account, and writes the page. For a
/// page it first solves for some usual values of p, in the time that is left.
void finish_account(Account& account, const std::optional<OutputFile>& report, AnswersByP today,
                    const ModelInput& input, const ModelArguments& arguments,
                    const CommonArguments& common);

}  // namespace deak72::app
