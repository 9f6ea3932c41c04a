#include "messages.hpp"

#include <fmt/core.h>

#include <initializer_list>

namespace deak72::fortran {

void refuse_fortran_77(const Card* card, std::string_view feature) {
  refuse(card, fmt::format("{} became standard with FORTRAN 77 or later, and this is FORTRAN IV",
                           feature));
}

void refuse_extension(const Card* card, std::string_view feature) {
  refuse(card, fmt::format("{} is some compilers' extension, and is not supported", feature));
}

void refuse_cdc(const Card* card, std::string_view feature) {
  refuse(card,
         fmt::format("{} is an extension in CDC's own dialect, and is not supported", feature));
}

void refuse_if_foreign(const Card* card, std::string_view statement) {
  const auto refuse_any = [&](auto refusal, std::initializer_list<std::string_view> openings) {
    for (const std::string_view opening : openings) {
      std::string squeezed(opening);
      std::erase(squeezed, ' ');
      if (statement.starts_with(squeezed)) refusal(card, opening);
    }
  };
  refuse_any(refuse_cdc, {"BUFFER IN", "BUFFER OUT", "ENCODE", "DECODE", "OVERLAY", "SEGMENT",
                          "TYPE INTEGER", "TYPE REAL", "TYPE DOUBLE", "TYPE COMPLEX",
                          "TYPE LOGICAL", "IF (EOF,", "IF (UNIT,", "IF (IOCHECK,"});
  refuse_any(refuse_fortran_77,
             {"PARAMETER (", "SAVE", "INTRINSIC", "OPEN", "CLOSE", "INQUIRE", "THEN", "ELSE",
              "END IF", "END DO", "END PROGRAM", "END SUBROUTINE", "END FUNCTION", "MODULE",
              "IMPLICIT NONE", "CHARACTER*"});
  refuse_any(refuse_extension,
             {"PUNCH", "NAMELIST", "TYPE", "ACCEPT", "PARAMETER", "CHARACTER", "INCLUDE",
              "DEFINE FILE", "READ INPUT TAPE", "WRITE OUTPUT TAPE", "READ TAPE", "WRITE TAPE",
              "SENSE LIGHT", "IF (SENSE LIGHT", "IF (SENSE SWITCH", "IF ACCUMULATOR OVERFLOW",
              "IF QUOTIENT OVERFLOW", "IF DIVIDE CHECK"});
}

}  // namespace deak72::fortran
