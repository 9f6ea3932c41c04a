// How every stage speaks of a card: to stop at it, or to make a note.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "processor/machine.hpp"

namespace deak72::processor {

struct Card {
  std::string_view file;
  int line = 0;
  std::string text;
};

/// "FILE:LINE: cause", and the card below it.
std::string message_at(const Card* card, std::string_view cause);

/// Throws ProgramError.
[[noreturn]] void refuse(const Card* card, std::string_view cause);

/// Ends a run. The processor, which knows the card, catches it.
struct Halt {
  std::string cause;
  Status status = Status::fault;
  const Card* card = nullptr;  ///< If another is to blame than the one that is running.
};

/// Remarks on what is doubtful, at most one on each topic for a card.
class Notes {
 public:
  bool wants(const Card* card, std::string_view topic) const;
  void add(const Card* card, std::string_view topic, std::string_view remark);
  /// A remark whose words never change is its own topic.
  void add(const Card* card, std::string_view remark) { add(card, remark, remark); }
  /// One that no card is to blame for.
  void add_on_the_run(std::string remark) { notes_.push_back(std::move(remark)); }
  const std::vector<std::string>& all() const { return notes_; }

 private:
  std::map<std::string, std::set<const Card*>, std::less<>> cards_by_topic_;
  std::vector<std::string> notes_;
};

}  // namespace deak72::processor
