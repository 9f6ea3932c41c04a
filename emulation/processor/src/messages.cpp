#include "processor/messages.hpp"

#include <fmt/core.h>

namespace deak72::processor {
namespace {

// More on one topic would bury the listing.
constexpr std::size_t kMostNotes = 20;
// A card has 80 columns, and a file of another kind may be one endless line.
constexpr std::size_t kMostColumnsShown = 160;

}  // namespace

std::string message_at(const Card* card, std::string_view cause) {
  return fmt::format("{}:{}: {}\n{}", card->file, card->line, cause,
                     card->text.substr(0, kMostColumnsShown));
}

void refuse(const Card* card, std::string_view cause) {
  throw ProgramError(message_at(card, cause));
}

bool Notes::wants(const Card* card, std::string_view topic) const {
  const auto noted = cards_by_topic_.find(topic);
  return noted == cards_by_topic_.end() ||
         (noted->second.size() <= kMostNotes && !noted->second.contains(card));
}

void Notes::add(const Card* card, std::string_view topic, std::string_view remark) {
  if (!wants(card, topic)) return;
  std::set<const Card*>& noted = cards_by_topic_[std::string(topic)];
  noted.insert(card);
  notes_.push_back(noted.size() > kMostNotes
                       ? "There are more notes of one kind, which are left out."
                       : fmt::format("{}:{}: {}", card->file, card->line, remark));
}

}  // namespace deak72::processor
