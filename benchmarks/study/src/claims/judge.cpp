// A verdict from a claim's figures. It is marginal if other figures within their sampling ranges
// would change it.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "present/wording.hpp"
#include "study/claims.hpp"

namespace deak72::benchmarks {
namespace {

std::vector<double> values_of(const Evidence& evidence) {
  std::vector<double> values(evidence.figures.size());
  std::ranges::transform(evidence.figures, values.begin(), &Uncertain::value);
  return values;
}

}  // namespace

const char* name_of(Verdict verdict) {
  constexpr std::array kNames{"holds", "partly", "fails", "untestable"};
  return kNames[static_cast<int>(verdict)];
}

const char* name_of(Group group) {
  constexpr std::array kNames{"optima", "error", "time", "search"};
  return kNames[static_cast<int>(group)];
}

std::string StatedFigure::text() const {
  const double scale = unit == std::string("%") ? 100 : 1;
  const std::string from = least == most ? "" : fmt::format("{:g} to ", scale * least);
  return fmt::format("{}{}{:g} {}", is_limit ? "≤ " : "", from, scale * most, unit);
}

std::string StatedFigure::text_of(double ours, int digits) const {
  return unit == std::string("%") ? percent(ours, digits) : rounded(ours, digits) + " " + unit;
}

double StatedFigure::ratio(double ours) const { return ours / std::clamp(ours, least, most); }

const Claim& claim_named(const std::string& id) {
  std::string known;
  for (const Claim& claim : claims()) {
    if (claim.id == id) return claim;
    known += (known.empty() ? "" : ", ") + claim.id;
  }
  throw std::invalid_argument("there is no claim '" + id + "'; the claims are " + known);
}

// Tries every corner of the ranges, and points along each, since a rule may ask for a band.
bool could_be(const Claim& claim, const Evidence& evidence, Verdict verdict) {
  const std::vector<Uncertain>& figures = evidence.figures;
  std::vector<std::size_t> sampled;
  for (std::size_t i = 0; i < figures.size(); ++i) {
    if (figures[i].low != figures[i].high) sampled.push_back(i);
  }
  std::vector<double> moved = values_of(evidence);
  if (claim.rule.decide(moved) == verdict) return true;
  for (const std::size_t i : sampled) {
    constexpr int kSteps = 16;
    for (int step = 0; step <= kSteps; ++step) {
      moved[i] = figures[i].low + (figures[i].high - figures[i].low) * step / kSteps;
      if (claim.rule.decide(moved) == verdict) return true;
    }
    moved[i] = figures[i].value;
  }
  for (std::size_t corner = 0; corner < std::size_t{1} << sampled.size(); ++corner) {
    for (std::size_t k = 0; k < sampled.size(); ++k) {
      const Uncertain& figure = figures[sampled[k]];
      moved[sampled[k]] = (corner >> k & 1) != 0 ? figure.high : figure.low;
    }
    if (claim.rule.decide(moved) == verdict) return true;
  }
  return false;
}

Reading judge(const Claim& claim, Evidence evidence) {
  const Verdict verdict = claim.rule.decide(values_of(evidence));
  const bool marginal = std::ranges::any_of(
      std::array{Verdict::holds, Verdict::partly, Verdict::fails},
      [&](Verdict other) { return other != verdict && could_be(claim, evidence, other); });
  return {std::move(evidence), verdict, marginal};
}

Verdict verdict_on_figure(const Claim& claim, std::size_t figure, double ours) {
  std::vector<double> values(claim.figures.size());
  std::ranges::transform(claim.figures, values.begin(), &StatedFigure::least);
  values.at(figure) = ours;
  return claim.rule.decide(values);
}

}  // namespace deak72::benchmarks
