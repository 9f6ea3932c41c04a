#include "lab/reconstructions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace deak72::benchmarks {
namespace {

Reconstruction reconstruction(const char* id, bool is_fitted,
                              const std::vector<std::string>& changes) {
  std::vector<std::string> own = is_fitted ? kFittedChanges : std::vector<std::string>();
  // The misprint moves the edge, and a run cannot start outside it.
  if (Assumed().with_each(changes).has_changed(Scope::example)) std::erase(own, "start=edge");
  const Assumed assumed = Assumed().with_each(own).with_each(changes);
  if (assumed.changes().empty()) return {id, assumed, "described"};
  if (assumed.changes() == Assumed().with_each(kFittedChanges).changes())
    return {id, assumed, "fitted"};
  return {id, assumed, is_fitted ? "fitted, changed" : "described, changed"};
}

std::string sampling_text(const legacy::Choices& choices) {
  if (choices.sample_until_bound)
    return "An estimate takes points until it is accurate to " +
           Meaning{choices.x_p, choices.absolute_error}.text() + ".";
  return fmt::format("An estimate takes {}, {} or {} points.", choices.points[0], choices.points[1],
                     choices.points[2]);
}

const char* reading_of_the_clock(const Assumed& assumed) {
  constexpr std::array kReadings{"low", "central", "high"};
  return kReadings.at(static_cast<std::size_t>(assumed.on_clock({0, 1, 2}).central));
}

}  // namespace

Reconstructions reconstructions(const std::vector<std::string>& changes) {
  const bool starts_fitted = std::ranges::count(changes, "reconstruction=fitted") > 0;
  return {reconstruction("described", starts_fitted, changes),
          reconstruction("fitted", true, changes)};
}

std::string start_text(const Start& start) {
  std::string first = fmt::format("({})", fmt::join(start.first_table, ", "));
  if (start.first_table == start.second_table) return first;
  return fmt::format("{}, or ({}) for p = 0.95", first, fmt::join(start.second_table, ", "));
}

std::string conditions_of(const Assumed& used) {
  const Assumed asked = Assumed().with_each(used.changes());  // since to ask is to read
  std::vector<std::string> sentences;
  if (used.has_read(Scope::meaning))
    sentences.push_back("An error is " + asked.meaning().text() + ".");
  if (used.has_read(Scope::start)) {
    sentences.push_back("The runs start at " + start_text(asked.start()) + ".");
    sentences.push_back(sampling_text(asked.options(legacy::Program::algol).choices));
  }
  if (used.has_read(Scope::clock))
    sentences.push_back(fmt::format("The clock has its {} reading.", reading_of_the_clock(asked)));
  if (used.has_read(Scope::algol_factor))
    sentences.push_back(fmt::format("ALGOL's time is FORTRAN's times {:g}.",
                                    asked.on_clock({1, 1, 1}, legacy::Program::algol).central));
  return fmt::format("{}", fmt::join(sentences, " "));
}

}  // namespace deak72::benchmarks
