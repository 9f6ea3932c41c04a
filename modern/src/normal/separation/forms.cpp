// There are three forms of the integral. A few points of each candidate show which is cheapest.
#include "normal/separation/forms.hpp"

#include <numeric>
#include <optional>

#include "deak72/modern/parallel.hpp"
#include "normal/exact/low_dimension.hpp"
#include "normal/separation/series.hpp"
#include "normal/separation/slopes.hpp"
#include "normal/separation/tilt.hpp"

namespace deak72::modern {
namespace {

// The factors of all the terms take n^3 / 6 numbers, and n^4 / 24 steps to find.
constexpr int kLargestComplement = 400;

// A variable that fails more often than this gains nothing from the complement.
constexpr double kLikely = 0.4;

// Below this share of its scale, the direct integrand is mostly near 0 and may gain by a tilt.
constexpr double kRare = 0.05;

// Of the time that is left, what setting up a rival form may take. If that is not enough, the rest
// still improves the direct form.
constexpr double kSetUpShare = 0.7;

Series started(Integrand integrand, Request request, int form) {
  request.seed = next_seed(request.seed, form);
  Series series(request);
  series.add(std::move(integrand), 1);
  series.start();
  return series;
}

/// P = P(the leading variables hold) - sum of P(variable i fails, and those before it hold).
/// This is the complement (2.9) of Deak (1972), split by the first limit that fails.
class FirstFailure {
 public:
  FirstFailure(const Box& box, double tolerance) : box_(box), order_(box.size()) {
    Vector failure(box.size());
    for (int i = 0; i < box.size(); ++i) failure[i] = mass_outside(box.limits[i]);
    std::iota(order_.begin(), order_.end(), 0);
    std::sort(order_.begin(), order_.end(),
              [&](int a, int b) { return std::pair(failure[b], a) < std::pair(failure[a], b); });
    while (order_.size() > 2 && neglected_ + failure[order_.back()] < 0.02 * tolerance) {
      neglected_ += failure[order_.back()];
      order_.pop_back();
    }
    while (leading_ < size() && failure[order_[leading_]] > kLikely) ++leading_;
  }

  bool is_possible() const { return leading_ < box_.size() && size() <= kLargestComplement; }

  /// To factorise each term and give it its first points.
  double least_work() const {
    double work = 0;
    for (int i = leading_; i < size(); ++i) {
      const int terms = box_.limits[order_[i]].width < kInfinity ? 2 : 1;
      work += terms * (2 * block_work(i + 1) + separation_work(i));
    }
    return work;
  }

  /// Empty if there is no time to set it up.
  std::optional<Series> series(const Request& request) const {
    Series sum(request);
    sum.add_known(-neglected_ / 2, neglected_ / 2);
    if (leading_ > 2) {
      sum.add(separate(box_, before(leading_)), 1);
    } else {
      const std::array<int, 2> pair{order_[0], order_[1]};
      const Estimate both = exact_probability(
          {{box_.limits[pair[0]], box_.limits[pair[1]]}, box_.correlation(pair, pair)});
      sum.add_known(both.value, both.error);
    }
    std::vector<std::pair<int, Interval>> failures;
    for (int i = leading_; i < size(); ++i) {
      const Interval& limits = box_.limits[order_[i]];
      if (limits.lower > -kInfinity) failures.emplace_back(i, Interval(-kInfinity, limits.lower));
      if (limits.upper < kInfinity) failures.emplace_back(i, Interval(limits.upper, kInfinity));
    }
    const CdfDeadline deadline = request.budget.deadline.share(kSetUpShare);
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

  /// Those of the series' known part.
  Slopes known_slopes() const {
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

 private:
  int size() const { return static_cast<int>(order_.size()); }
  std::span<const int> before(int i) const { return std::span(order_).first(i); }

  const Box& box_;
  std::vector<int> order_;  // the likeliest to fail first
  int leading_ = 2;
  double neglected_ = 0;
};

/// The form that is cheapest so far.
struct Form {
  /// The rival takes its place if it promises to be cheaper. Says whether it did.
  bool keep_cheaper(Series rival, const CdfBudget& budget) {
    // A forecast from a few points is rough, so a long run earns a longer trial.
    const double trial = std::min({series.expected_work() / 30, rival.expected_work() / 30, 1e8,
                                   budget.less(other_work).work / 4});
    series.refine(trial);
    rival.refine(trial);
    const bool wins =
        !(series.expected_work() - series.work() < rival.expected_work() - rival.work());
    return settle(std::move(rival), wins);
  }

  bool settle(Series rival, bool wins) {
    if (wins) std::swap(series, rival);
    other_work += rival.work();
    return wins;
  }

  double work() const { return other_work + series.work(); }

  Series series;
  double other_work = 0;  ///< Of setting up, and of the forms that lost.
  std::optional<FirstFailure> complement{};
};

Form cheapest_form(const Box& box, const Request& request) {
  const CdfBudget& budget = request.budget;
  std::vector<int> all(box.size());
  std::iota(all.begin(), all.end(), 0);
  Integrand direct = separate(box, all);
  Form best{started(direct, request, -1), separation_work(box.size())};
  const Estimate first = best.series.estimate();
  const bool is_rare = first.value < kRare * std::exp(direct.log_scale);

  const double n = box.size();
  const double tilt_work = 1e3 * n + 3 * n * n * n;
  const auto with_tilt = [&]() -> std::optional<Series> {
    if (!budget.affords(best.work() + tilt_work)) return std::nullopt;
    best.other_work += tilt_work;
    std::optional<Integrand> integrand =
        tilted(std::move(direct), budget.deadline.share(kSetUpShare));
    if (!integrand) return std::nullopt;
    return started(std::move(*integrand), request, -2);
  };

  if (first.converged) {
    if (!is_rare || first.value > first.error) return best;
    // Within an absolute tolerance, but without one right digit, and perhaps 0.
    if (std::optional<Series> better = with_tilt()) {
      const bool wins = better->estimate().converged;
      best.settle(std::move(*better), wins);
    }
    return best;
  }
  if (is_rare && (first.value == 0 || best.series.expected_work() > 2 * tilt_work)) {
    if (std::optional<Series> rival = with_tilt()) best.keep_cheaper(std::move(*rival), budget);
  }
  if (first.value > 0.01) {
    const FirstFailure complement(box, request.allowed(first.value));
    const double least = complement.least_work();
    if (!complement.is_possible() || best.series.expected_work() <= 1.5 * least ||
        !budget.affords(best.work() + 1.5 * least)) {
      return best;
    }
    best.other_work += least;
    std::optional<Series> rival = complement.series(request);
    if (rival && best.keep_cheaper(std::move(*rival), budget)) best.complement.emplace(complement);
  }
  return best;
}

}  // namespace

double least_sampling_work(int variables) {
  return separation_work(variables) + block_work(variables);
}

Sampled sampled_probability(const Box& box, const Request& request,
                            const SlopeTolerances& tolerances) {
  Request for_value = request;
  if (tolerances) for_value.budget = request.budget.share(kValueShare);
  Form form = cheapest_form(box, for_value);
  form.series.refine(for_value.budget.less(form.other_work).work);
  Sampled sampled{form.series.estimate(), {}};
  sampled.value.work = form.work();
  if (tolerances) {
    Request for_slopes = request;
    for_slopes.budget = request.budget.less(form.work());
    sampled.slopes =
        form.complement ? form.complement->known_slopes() : Slopes(2 * box.limits.size());
    add_slopes(form.series.terms(), tolerances(sampled.value.value), for_slopes, sampled.slopes);
  }
  return sampled;
}

}  // namespace deak72::modern
