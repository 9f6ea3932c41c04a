#include <algorithm>
#include <array>
#include <stdexcept>

#include "deak72/benchmarks/claims.hpp"

namespace deak72::benchmarks {
namespace {

/// Tries every corner of the ranges, and points along each, since a rule may ask for a band.
bool could_change(const Rule& rule, const std::vector<Uncertain>& figures,
                  const std::vector<double>& values) {
  const Verdict verdict = rule.decide(values);
  for (std::size_t corner = 0; corner < std::size_t{1} << figures.size(); ++corner) {
    std::vector<double> moved;
    for (std::size_t i = 0; i < figures.size(); ++i)
      moved.push_back((corner >> i & 1) != 0 ? figures[i].high : figures[i].low);
    if (rule.decide(moved) != verdict) return true;
  }
  constexpr int kSteps = 16;
  for (std::size_t i = 0; i < figures.size(); ++i) {
    std::vector<double> moved = values;
    for (int step = 0; step <= kSteps; ++step) {
      moved[i] = figures[i].low + (figures[i].high - figures[i].low) * step / kSteps;
      if (rule.decide(moved) != verdict) return true;
    }
  }
  return false;
}

}  // namespace

const char* name_of(Verdict verdict) {
  constexpr std::array kNames{"holds", "partly", "fails", "untestable"};
  return kNames[static_cast<int>(verdict)];
}

const Claim& claim_named(const std::string& id) {
  std::string known;
  for (const Claim& claim : claims()) {
    if (claim.id == id) return claim;
    known += (known.empty() ? "" : ", ") + claim.id;
  }
  throw std::invalid_argument("there is no claim '" + id + "'; the claims are " + known);
}

Judgement judge(const Claim& claim, Evidence evidence) {
  std::vector<double> values(evidence.figures.size());
  std::transform(evidence.figures.begin(), evidence.figures.end(), values.begin(),
                 std::mem_fn(&Uncertain::value));
  const bool marginal = could_change(claim.rule, evidence.figures, values);
  return {&claim, std::move(evidence), claim.rule.decide(values), marginal};
}

}  // namespace deak72::benchmarks
