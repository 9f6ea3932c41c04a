#include "normal/complement.hpp"

#include <numeric>

#include "normal/blocks.hpp"
#include "normal/bounds.hpp"
#include "normal/choose.hpp"
#include "normal/components/pca_sampler.hpp"

namespace deak72::modern {
namespace {

// Above this, 1 - P loses few digits.
constexpr double kLargeComplement = 0.01;

// Beyond this many variables, an integral for each is slower than the PcaSampler.
constexpr int kManyTerms = 40;

Estimate one_minus(Estimate estimate) {
  estimate.value = 1 - estimate.value;
  estimate.error += std::numeric_limits<double>::epsilon() / 2;
  return estimate;
}

Request absolute_for(Request request, const Bounds& failures) {
  request.abs_error = request.allowed(failures.least);
  request.rel_error = 0;
  return request;
}

/// The absolute tolerance that is needed depends on the answer. So P is found roughly at first, and
/// then again as finely as the last pass shows to be needed.
Estimate by_subtraction(const Reduction& reduction, const Request& request,
                        const Bounds& failures) {
  constexpr double kFirstRelativeError = 0.03;
  Request pass = request;
  pass.rel_error = 0;
  pass.abs_error =
      std::max(request.allowed(failures.least),
               request.rel_error > 0 ? kFirstRelativeError * std::min(failures.most, 1.0) : 0);
  for (double work = 0;;) {
    Estimate found = one_minus(probability(reduction, pass));
    found.work = work += found.work;
    if (found.error <= request.allowed(found.value) || found.error > pass.abs_error) return found;
    const double needed = request.allowed(std::max(failures.least, found.value - found.error));
    pass.abs_error =
        std::min(found.value > 2 * found.error ? needed : std::max(needed, found.error / 8),
                 found.error / 1.01);
    pass.budget = request.budget.less(work);
  }
}

Estimate by_largest_failure(const Box& box, const Request& request, const Bounds& failures) {
  Request absolute = absolute_for(request, failures);
  const SlopeTolerances none;
  PcaSampler components(box, absolute, none, 0, kLargestFailure);
  Estimate found = components.failure();
  while (found.error > request.allowed(found.value) && found.error < kInfinity) {
    absolute.abs_error = request.allowed(found.value);
    components.advance(request.budget.less(components.work()).work / 2);
    found = components.failure();
    if (components.remaining_work() == kInfinity) break;
  }
  return found;
}

/// The sum over the limits of P(this one fails, and the likelier variables hold).
Estimate by_first_failure(const Box& box, const Request& request, const Bounds& failures) {
  std::vector<int> order(box.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater<>(),
                           [&](int i) { return mass_outside(box.limits[i]); });
  // The error is split: a relative part for the large terms, and an absolute one for the small.
  constexpr double kRelativeShare = 0.6;
  constexpr double kAbsoluteShare = 0.3;
  Request each = share_of(request, kRelativeShare);
  each.abs_error = kAbsoluteShare * request.allowed(failures.least) / (2 * box.size());
  Estimate sum;
  std::vector<int> variables;
  for (const int i : order) {
    variables.push_back(i);
    for (const Interval& beyond :
         {Interval(-kInfinity, box.limits[i].lower), Interval(box.limits[i].upper, kInfinity)}) {
      Estimate term{mass(beyond) / 2, mass(beyond) / 2};
      // The likelier terms come first, and may take three times an equal share.
      each.budget = request.budget.less(sum.work).share(
          std::min(1.0, 3.0 / (box.size() - std::ssize(variables) + 3)));
      if (term.error > each.abs_error && (variables.size() == 1 || each.budget.affords(1))) {
        Box part{{}, box.correlation(variables, variables)};
        for (const int j : variables) part.limits.push_back(j == i ? beyond : box.limits[j]);
        each.seed = next_seed(each.seed, 1);
        term = probability(reduce(part), each);
        term.work += 10.0 * part.size() * part.size();
      }
      sum = {sum.value + term.value,   sum.error + term.error, true,
             sum.points + term.points, sum.work + term.work,   sum.methods | term.methods};
    }
  }
  return sum;
}

Estimate of_block(const Box& box, Request request) {
  const Bounds failures = Bounds::on_complement(box.limits);
  const std::optional<BoxResult> exact = by_structure(box, absolute_for(request, failures));
  if (exact) {
    const Estimate rest = one_minus(exact->value);
    if (rest.error <= request.allowed(rest.value) && rest.error < rest.value / 10 &&
        failures.admit(rest))
      return rest;
  }
  // The terms of a structured matrix are structured too, and so quick.
  if (exact || box.size() <= kManyTerms || request.allowed(failures.most) < 1e-4 * failures.most)
    return by_first_failure(box, request, failures);
  const Estimate sampled = by_largest_failure(box, request, failures);
  const bool is_sound = failures.admit(sampled);
  if (is_sound && sampled.error <= request.allowed(sampled.value)) return sampled;
  request.budget = request.budget.less(sampled.work);
  const Estimate summed = by_first_failure(box, request, failures);
  Estimate best = is_sound && sampled.error < summed.error ? sampled : summed;
  best.work = sampled.work + summed.work;
  return best;
}

}  // namespace

Estimate complement_of(const Reduction& reduction, const Request& request) {
  const Bounds failures = Bounds::on_complement(limits_of(reduction));
  if (failures.most > kLargeComplement) return by_subtraction(reduction, request, failures);
  Estimate total;
  Request each = share_of(request, 0.98);
  each.abs_error /= static_cast<double>(std::max<std::size_t>(reduction.blocks.size(), 1));
  for (std::size_t left = reduction.blocks.size();
       const Reduction::Block& block : reduction.blocks) {
    each.seed = next_seed(each.seed, 0);
    each.budget = request.budget.less(total.work).share(1.0 / static_cast<double>(left--));
    const Estimate own = of_block(block.box, each);
    total = {total.value + (1 - total.value) * own.value,
             total.error + own.error,
             true,
             total.points + own.points,
             total.work + own.work,
             total.methods | own.methods};
  }
  return total;
}

}  // namespace deak72::modern
