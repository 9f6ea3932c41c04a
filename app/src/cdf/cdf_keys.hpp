#pragma once

#include "deak72/modern/read.hpp"

namespace deak72::app {

/// For the keys of a case that have no effect, or come twice. A label such as "id" draws no note.
/// `own` are the command's keys beside the mean and the matrix, with spaces between them.
modern::Notes notes_on_keys(const std::vector<std::string>& keys, std::string_view own);

}  // namespace deak72::app
