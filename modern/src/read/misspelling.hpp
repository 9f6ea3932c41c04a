#pragma once

#include "read/text.hpp"

namespace deak72::modern {

/// A slip of the keys makes a new variable, and the model still solves. A note needs two signs
/// together: the variable is used in only one place, and its name is nearly that of one other,
/// which is missing from that place.
Notes notes_on_misspellings(const Model& model);

}  // namespace deak72::modern
