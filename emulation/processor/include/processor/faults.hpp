// Gathers the faults of a program that cannot be run, so that one attempt shows them all.
#pragma once

#include <functional>

#include "processor/messages.hpp"

namespace deak72::processor {

class Faults {
 public:
  /// Does a piece of work on this card, and tells whether it succeeded. A refusal is kept.
  bool attempt(const Card* card, const std::function<void()>& work);
  void add(const Card* card, std::string_view cause);

  /// Throws one ProgramError with all the faults, in the order of their cards.
  void refuse_if_any();

 private:
  struct Fault {
    const Card* card;
    std::string message;
  };

  std::vector<Fault> faults_;
};

}  // namespace deak72::processor
