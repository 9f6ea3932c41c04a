#include "claims/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace deak72::benchmarks {
namespace {

using Figures = std::vector<double>;

// "Always" must allow for the few runs in a hundred that he would never have met.
constexpr double kNearlyAlways = 0.95;
constexpr double kMostly = 0.5;

// Section 2c's tolerance for the cost, and section 2b's for the probability, in the last phase.
constexpr double kFinestCost = 0.005;
constexpr double kFinestProbability = 0.025;

/// `fits` tells whether the figures are within a factor of his.
Rule with_tolerance(const std::string& condition,
                    const std::function<bool(const Figures&, double factor)>& fits) {
  return {fmt::format(
              "It holds if {}, to within a factor of {}. It holds partly within a factor of {}.",
              condition, kClose, kNear),
          [fits](const Figures& f) { return graded(fits(f, kClose), fits(f, kNear)); }};
}

Rule by_share(const char* what, const std::function<double(const Figures&)>& share) {
  return {
      fmt::format("It holds if {} in at least {:g} % of cases, and partly if in half of them.",
                  what, 100 * kNearlyAlways),
      [share](const Figures& f) { return graded(share(f) >= kNearlyAlways, share(f) >= kMostly); }};
}

}  // namespace

Verdict graded(bool holds, bool partly) {
  return holds ? Verdict::holds : partly ? Verdict::partly : Verdict::fails;
}

Rule near_to(const std::vector<StatedFigure>& stated) {
  return with_tolerance(
      fmt::format("{} {} his", stated.size() == 1 ? "our figure" : "each of our figures",
                  stated.front().is_limit ? "is at most" : "equals"),
      [stated](const Figures& f, double factor) {
        for (std::size_t i = 0; i < stated.size(); ++i) {
          const double ratio = stated[i].ratio(f[i]);
          if (ratio > factor || (!stated[i].is_limit && ratio < 1 / factor)) return false;
        }
        return true;
      });
}

Rule no_more_than(const char* what, double limit, const char* stated) {
  return with_tolerance(
      fmt::format("{} is at most {}", what, stated),
      [limit](const Figures& f, double factor) { return std::ranges::max(f) <= factor * limit; });
}

Rule plans_within_tolerance() {
  return with_tolerance(
      "every plan's cost, and its true probability, is as near to the right one as his own "
      "tolerances ask",
      [](const Figures& f, double factor) {
        for (std::size_t i = 0; i + 1 < f.size(); i += 2) {
          if (std::abs(f[i]) > factor * kFinestCost ||
              std::abs(f[i + 1]) > factor * kFinestProbability)
            return false;
        }
        return true;
      });
}

Rule nearly_always(const char* what, std::size_t count) {
  return by_share(
      what, [count](const Figures& f) { return std::ranges::min(std::span(f).first(count)); });
}

Rule hardly_ever(const char* what) {
  return by_share(what, [](const Figures& f) { return 1 - std::ranges::max(f); });
}

Rule at_most(const char* what, double holds, double partly) {
  return {fmt::format("It holds if {} is at most {:g}, and partly if at most {:g}.", what, holds,
                      partly),
          [=](const Figures& f) { return graded(f[0] <= holds, f[0] <= partly); }};
}

Rule at_least(const char* what, double holds, double partly) {
  return {fmt::format("It holds if {} is at least {:g}, and partly if at least {:g}.", what, holds,
                      partly),
          [=](const Figures& f) { return graded(f[0] >= holds, f[0] >= partly); }};
}

Rule all_or_some(std::string text, const std::function<bool(double)>& passes) {
  return {std::move(text), [passes](const Figures& f) {
            return graded(std::ranges::all_of(f, passes), std::ranges::any_of(f, passes));
          }};
}

Rule untestable(const char* why) {
  return {fmt::format("It cannot be judged, since {}.", why),
          [](const Figures&) { return Verdict::untestable; }};
}

}  // namespace deak72::benchmarks
