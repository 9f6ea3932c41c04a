#include "messages.hpp"

#include <fmt/core.h>

namespace deak72::fortran {
void refuse(const Card* card, std::string_view cause) {
  const char* hint = card->is_cut ? " (this card is read only up to column 72)" : "";
  throw ProgramError(message_at(card, std::string(cause) + hint));
}

void refuse_fortran_77(const Card* card, std::string_view feature) {
  refuse(card, fmt::format("{} belongs to FORTRAN 77 or later, and this is FORTRAN IV", feature));
}

void refuse_extension(const Card* card, std::string_view feature) {
  refuse(card, fmt::format("{} is some compilers' extension, and is not supported", feature));
}

void refuse_type(const Card* card, std::string_view type) {
  refuse(card, fmt::format("{} is not supported: the types are INTEGER, REAL and LOGICAL", type));
}

}  // namespace deak72::fortran
