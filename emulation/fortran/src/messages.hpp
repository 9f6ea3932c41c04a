// How the compiler refuses a card.
#pragma once

#include "fortran/run.hpp"
#include "processor/messages.hpp"

namespace deak72::fortran {

/// What is FORTRAN, but not of this compiler, is refused by its name and its origin. What was
/// common in 1971 is an extension, even if FORTRAN 77 took it up.
[[noreturn]] void refuse_fortran_77(const Card* card, std::string_view feature);
[[noreturn]] void refuse_extension(const Card* card, std::string_view feature);
[[noreturn]] void refuse_cdc(const Card* card, std::string_view feature);

/// Refuses a statement that starts as one of another dialect does. The text has no blanks.
void refuse_if_foreign(const Card* card, std::string_view statement);

}  // namespace deak72::fortran
