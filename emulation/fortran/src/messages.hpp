// How every stage speaks of a card: to refuse it, to stop at it, or to make a note.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "fortran/run.hpp"

namespace deak72::fortran {

struct Card {
  std::string_view file;
  int line = 0;
  std::string text;
  bool is_cut = false;  ///< It seems to have code beyond column 72.
};

/// "FILE:LINE: cause", and the card below it.
std::string message_at(const Card* card, std::string_view cause);

/// Throws ProgramError.
[[noreturn]] void refuse(const Card* card, std::string_view cause);
[[noreturn]] void refuse_fortran_77(const Card* card, std::string_view feature);
[[noreturn]] void refuse_extension(const Card* card, std::string_view feature);
[[noreturn]] void refuse_type(const Card* card, std::string_view type);

/// Ends a run. The processor, which knows the card, catches it.
struct Halt {
  std::string cause;
  Status status = Status::fault;
};

/// Remarks on what is doubtful, at most one for a card.
class Notes {
 public:
  bool wants(const Card* card) const;
  void add(const Card* card, std::string_view remark);
  const std::vector<std::string>& all() const { return notes_; }

 private:
  std::set<const Card*> noted_;
  std::vector<std::string> notes_;
};

}  // namespace deak72::fortran
