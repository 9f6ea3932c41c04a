#include "processor/faults.hpp"

#include <algorithm>
#include <utility>

namespace deak72::processor {
namespace {

// More would scroll the first ones away, and later ones often follow from them.
constexpr std::size_t kMostFaults = 20;

}  // namespace

bool Faults::attempt(const Card* card, const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const ProgramError& error) {
    // The whole list is on its way out of an attempt inside this one.
    if (faults_.size() > kMostFaults) throw;
    faults_.push_back({card, error.what()});
  }
  if (faults_.size() > kMostFaults) refuse_if_any();
  return false;
}

void Faults::add(const Card* card, std::string_view cause) {
  attempt(card, [&] { refuse(card, cause); });
}

void Faults::refuse_if_any() {
  if (faults_.empty()) return;
  std::ranges::stable_sort(faults_, {}, [](const Fault& fault) {
    return std::pair(fault.card->file, fault.card->line);
  });
  std::string list = faults_[0].message;
  for (std::size_t k = 1; k < faults_.size(); ++k) {
    list += "\n" +
            (k < kMostFaults ? faults_[k].message : "There are more faults, which are left out.");
  }
  throw ProgramError(list);
}

}  // namespace deak72::processor
