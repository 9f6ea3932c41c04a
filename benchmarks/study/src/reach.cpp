#include "reach.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "claims/evidence.hpp"

namespace deak72::benchmarks {
namespace {

/// The closed forms for an estimate's variance take the limits to lie inside the cut-off domain.
void require_wide_domain(const Assumed& assumed, const std::string& id) {
  constexpr double kLeastCutoff = 3;
  if (assumed.routine().variant.a >= kLeastCutoff || id == "truncation") return;
  throw std::invalid_argument(fmt::format(
      "a cutoff below {} is only for --tables and the claim truncation, since the other claims' "
      "experiments take the probability that it cuts off to be negligible",
      kLeastCutoff));
}

}  // namespace

void require_reach_of_tables(const std::vector<std::string>& changes) {
  for (const std::string& change : changes) {
    const Scope scope = assumption_in(change).scope;
    if (scope != Scope::meaning && scope != Scope::generated_model) continue;
    throw std::invalid_argument(fmt::format(
        "'{}' would be ignored, since it cannot reach the tables: {}. Use it with --only and a "
        "claim's id",
        change,
        scope == Scope::meaning ? "it says how a claim is read, and it is the assumption sampling "
                                  "that has the runs sample to an error"
                                : "they are of the paper's own example"));
  }
}

void require_reach_of_claim(const Settings& settings) {
  const Assumed assumed = reconstructions(settings.assume)[0].assumed;
  if (assumed.has_changed(Scope::word_length))
    throw std::invalid_argument(
        fmt::format("word-length would be ignored, since it cannot reach the claim {}. It changes "
                    "the tables alone: use it with --tables",
                    settings.only));
  require_wide_domain(assumed, settings.only);

  Settings small = settings;
  small.runs = 1;
  Lab lab(small);
  const Assumed read = try_claim(claim_named(settings.only), lab, assumed.changes()).used;
  std::vector<std::string> unread = settings.assume;
  std::erase_if(unread, [&](const std::string& change) {
    const Scope scope = assumption_in(change).scope;
    return scope == Scope::reconstruction || read.has_read(scope);
  });
  if (unread.empty()) return;
  std::vector<std::string> used;
  for (const Assumption& assumption : assumptions()) {
    if (read.has_read(assumption.scope)) used.push_back(assumption.id);
  }
  throw std::invalid_argument(fmt::format(
      "'{}' would be ignored, since it cannot reach the claim {}, whose experiment takes {}{}",
      unread.front(), settings.only,
      used.empty() ? "no assumption" : "only these assumptions: ", fmt::join(used, ", ")));
}

}  // namespace deak72::benchmarks
