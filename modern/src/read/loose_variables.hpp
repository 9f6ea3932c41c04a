// A misspelt name makes a new variable, and the model still solves. Such a variable is loose: the
// objective does not name it, and it stands in one row at most.
#pragma once

#include "read/draft.hpp"

namespace deak72::modern {

struct DoubtfulVariable {
  std::size_t index;
  std::string cause;  ///< With the way to say that it is meant.
};

/// The first that is a slip of the finger from another name, or lets a chance row hold for nothing.
std::optional<DoubtfulVariable> find_doubtful_variable(const Draft& draft);

}  // namespace deak72::modern
