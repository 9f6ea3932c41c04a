#include "normal/separation/first_failure.hpp"

#include <numeric>

#include "modern/parallel.hpp"
#include "normal/exact/low_dimension.hpp"

namespace deak72::modern {
namespace {

// The factors of all the terms take n^3 / 6 numbers, and n^4 / 24 steps to find.
constexpr int kLargestComplement = 400;

// A variable that fails more often than this gains nothing from the complement.
constexpr double kLikely = 0.4;

// The least likely failures are left out, while together they stay below this share of the
// tolerance.
constexpr double kShareNeglected = 0.02;

}  // namespace

FirstFailure::FirstFailure(const Box& box, double tolerance) : box_(box), order_(box.size()) {
  Vector failure(box.size());
  for (int i = 0; i < box.size(); ++i) failure[i] = mass_outside(box.limits[i]);
  std::iota(order_.begin(), order_.end(), 0);
  std::sort(order_.begin(), order_.end(),
            [&](int a, int b) { return std::pair(failure[b], a) < std::pair(failure[a], b); });
  while (order_.size() > 2 && neglected_ + failure[order_.back()] < kShareNeglected * tolerance) {
    neglected_ += failure[order_.back()];
    order_.pop_back();
  }
  while (leading_ < size() && failure[order_[leading_]] > kLikely) ++leading_;
}

bool FirstFailure::is_possible() const {
  return leading_ < box_.size() && size() <= kLargestComplement;
}

double FirstFailure::least_work() const {
  double work = 0;
  for (int i = leading_; i < size(); ++i) {
    const int terms = box_.limits[order_[i]].width < kInfinity ? 2 : 1;
    work += terms * (2 * block_work(i + 1) + separation_work(i));
  }
  return work;
}

std::optional<IntegralSum> FirstFailure::series(const Request& request,
                                                const Deadline& deadline) const {
  IntegralSum sum(request);
  sum.add_known(-neglected_ / 2, neglected_ / 2);
  if (leading_ > 2) {
    sum.add(separate(box_, before(leading_)), 1);
  } else {
    const std::array<int, 2> pair{order_[0], order_[1]};
    const Estimate both = by_quadrature(
        {{box_.limits[pair[0]], box_.limits[pair[1]]}, box_.correlation(pair, pair)}, request);
    sum.add_known(both.value, both.error);
  }
  std::vector<std::pair<int, Interval>> failures;
  for (int i = leading_; i < size(); ++i) {
    const Interval& limits = box_.limits[order_[i]];
    if (limits.lower > -kInfinity) failures.emplace_back(i, Interval(-kInfinity, limits.lower));
    if (limits.upper < kInfinity) failures.emplace_back(i, Interval(limits.upper, kInfinity));
  }
  std::vector<Integrand> terms(failures.size());
  for_each_index(terms.size(), size() > 30 ? request.threads : 1, [&](std::size_t t) {
    if (deadline.has_passed()) return;
    const int i = failures[t].first;
    terms[t] = separate(box_, before(i), order_[i], failures[t].second);
  });
  if (deadline.has_passed()) return std::nullopt;
  for (Integrand& term : terms) sum.add(std::move(term), -1);
  sum.start();
  return sum;
}

Slopes FirstFailure::known_slopes() const {
  // A neglected variable moves another's derivative by no more than its own density.
  const double neglected_density =
      neglected_ > 0 ? neglected_ * (2 - normal_quantile(neglected_)) : 0;
  Slopes slopes(2 * box_.limits.size(), {0, neglected_density});
  if (leading_ > 2) return slopes;
  const double r = box_.correlation(order_[0], order_[1]);
  for (const int i : {0, 1}) {
    for (const bool upper : {false, true}) {
      const Interval& limits = box_.limits[order_[i]];
      const double limit = upper ? limits.upper : limits.lower;
      if (!std::isfinite(limit)) continue;
      slopes[limit_index(order_[i], upper)].value =
          (upper ? 1 : -1) * density(limit) *
          mass(box_.limits[order_[1 - i]].standardised(r * limit, residual_sd(r)));
    }
  }
  return slopes;
}

}  // namespace deak72::modern
