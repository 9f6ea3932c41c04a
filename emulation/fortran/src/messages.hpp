// How the compiler refuses a card.
#pragma once

#include "fortran/run.hpp"
#include "processor/messages.hpp"

namespace deak72::fortran {

/// Throws ProgramError.
[[noreturn]] void refuse(const Card* card, std::string_view cause);
[[noreturn]] void refuse_fortran_77(const Card* card, std::string_view feature);
[[noreturn]] void refuse_extension(const Card* card, std::string_view feature);
[[noreturn]] void refuse_type(const Card* card, std::string_view type);

}  // namespace deak72::fortran
