#include "messages.hpp"

#include <fmt/core.h>

namespace deak72::fortran {
namespace {

// More would bury the listing.
constexpr std::size_t kMostNotes = 20;
// A card has 80 columns, and a file of another kind may be one endless line.
constexpr std::size_t kMostColumnsShown = 160;

}  // namespace

std::string message_at(const Card* card, std::string_view cause) {
  return fmt::format("{}:{}: {}\n{}", card->file, card->line, cause,
                     card->text.substr(0, kMostColumnsShown));
}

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

bool Notes::wants(const Card* card) const {
  return notes_.size() <= kMostNotes && !noted_.contains(card);
}

void Notes::add(const Card* card, std::string_view remark) {
  if (!wants(card)) return;
  noted_.insert(card);
  notes_.push_back(notes_.size() == kMostNotes
                       ? "There are more notes, which are left out."
                       : fmt::format("{}:{}: {}", card->file, card->line, remark));
}

}  // namespace deak72::fortran
