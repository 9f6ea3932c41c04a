// Storage that was passed to a routine which takes it for another type. Programs of the period lent
// each other room in this way, so it is a fault only to compute with a number of the wrong type.
#pragma once

#include <map>
#include <utility>

#include "processor/program.hpp"

namespace deak72::processor {

struct Loan {
  /// What a message says of it.
  std::string cause() const;

  const Routine* routine = nullptr;
  std::size_t position = 0;  ///< Among the arguments, from 0.
  Type passed = Type::integer;
  const Card* card = nullptr;  ///< Of the call.
  Cell first;                  ///< What was passed, which may since have been copied elsewhere.
};

/// While it lives, it holds the loans of this thread's run.
class Loans {
 public:
  Loans() = default;
  ~Loans() { current_ = before_; }
  Loans(const Loans&) = delete;
  Loans& operator=(const Loans&) = delete;

  void add(const Place& place, const Loan& loan);

  /// For a number that is about to be used as a type that it is not. Throws Halt if it came from a
  /// loan. Otherwise it came through COMMON or EQUIVALENCE, and its bits mean what they mean.
  static void check(Cell number, Type used_as);

 private:
  static inline constinit thread_local const Loans* current_ = nullptr;
  const Loans* before_ = std::exchange(current_, this);
  std::map<std::tuple<const Extent*, Type, Type>, Loan> loans_;
};

}  // namespace deak72::processor
