#include "normal/probability.hpp"

#include "deak72/modern/parallel.hpp"
#include "normal/low_dimension.hpp"
#include "normal/sampling.hpp"

namespace deak72::modern {
namespace {

// There are many derivatives, and each is one more chance for a bound to fail: so they aim lower.
constexpr double kDerivativeShare = 0.85;

bool is_empty(const Box& box) {
  return std::any_of(box.limits.begin(), box.limits.end(), std::mem_fn(&Interval::is_empty));
}

Estimate product(const Estimate& a, const Estimate& b) {
  return {a.value * b.value, a.error * b.value + b.error * a.value + a.error * b.error,
          a.converged && b.converged, a.points + b.points};
}

Request share_of(Request request, double share) {
  request.abs_error *= share;
  request.rel_error *= share;
  return request;
}

std::vector<Estimate> block_probabilities(const Reduction& reduction, const Request& request) {
  const auto is_sampled = [&](const Reduction::Block& block) {
    return block.box.size() > kLargestExactSize - (request.samples_three ? 1 : 0);
  };
  const auto sampled = std::count_if(reduction.blocks.begin(), reduction.blocks.end(), is_sampled);
  Request each = sampled > 1 ? share_of(request, 0.9 / static_cast<double>(sampled)) : request;
  std::vector<Estimate> estimates;
  for (const Reduction::Block& block : reduction.blocks) {
    if (is_empty(block.box)) {
      estimates.emplace_back();
    } else {
      estimates.push_back(is_sampled(block) ? sampled_probability(block.box, each).value
                                            : exact_probability(block.box));
    }
    each.seed = next_seed(each.seed, 0);
  }
  return estimates;
}

/// For each block, the probability of all the others.
std::vector<Estimate> other_blocks(const Reduction& reduction, const Request& request) {
  std::vector<Estimate> others(reduction.blocks.size(), Estimate{1});
  if (others.size() == 1) return others;
  const std::vector<Estimate> blocks = block_probabilities(reduction, request);
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    for (std::size_t other = 0; other < blocks.size(); ++other) {
      if (other != b) others[b] = product(others[b], blocks[other]);
    }
    others[b].points = 0;
  }
  return others;
}

}  // namespace

Estimate probability(const Reduction& reduction, const Request& request) {
  Estimate total{1};
  for (const Estimate& block : block_probabilities(reduction, request)) {
    total = product(total, block);
  }
  total.value = std::clamp(total.value, 0.0, 1.0);
  return total;
}

namespace {

// The derivative by a limit is the density there, times the probability of the rest given that.
// Those that `slopes` has already are taken from it.
std::vector<Derivative> derivatives(const Reduction& reduction, const Vector& abs_errors,
                                    const Request& request, const Slopes& slopes) {
  struct Face {
    std::size_t block;
    int variable;
    double limit;
    std::size_t place;
  };
  std::vector<Face> faces;
  std::vector<Derivative> found;
  double work = 0;
  for (std::size_t b = 0; b < reduction.blocks.size(); ++b) {
    const Reduction::Block& block = reduction.blocks[b];
    for (int i = 0; i < block.box.size(); ++i) {
      const Interval& limits = block.box.limits[i];
      if (limits.is_empty()) continue;
      for (const bool upper : {false, true}) {
        const double limit = upper ? limits.upper : limits.lower;
        if (density(limit) == 0) continue;
        const Reduction::Source source = upper ? block.upper_source[i] : block.lower_source[i];
        found.push_back({source.variable, upper != source.mirrored, {}});
        if (!slopes.empty()) {
          // Where the derivative is small beside its error, one by itself is cheap and far better.
          const Estimate& slope = slopes[limit_index(i, upper)];
          const double size = upper ? slope.value : -slope.value;
          found.back().size = {size, slope.error};
          if (slope.converged && size > 3 * slope.error) continue;
        }
        faces.push_back({b, i, limit, found.size() - 1});
        work += block.box.size();
      }
    }
  }
  if (faces.empty()) return found;

  const double share = reduction.blocks.size() == 1 ? kDerivativeShare : kDerivativeShare / 2;
  Request for_others = request;
  for_others.abs_error = *std::min_element(abs_errors.begin(), abs_errors.end());
  const std::vector<Estimate> others = other_blocks(reduction, share_of(for_others, share));

  constexpr double kWorthThreads = 150;
  for_each_index(faces.size(), work >= kWorthThreads ? request.threads : 1, [&](std::size_t f) {
    const Face& face = faces[f];
    const double height = density(face.limit);
    Request for_face = request;
    for_face.abs_error = std::min(1.0, abs_errors[found[face.place].variable] / height);
    for_face.seed = next_seed(request.seed, f + 1);
    for_face.threads = 1;
    for_face.samples_three =
        reduction.blocks[face.block].box.size() > kLargestExactSize && for_face.abs_error > 3e-6;
    for_face.max_work = request.max_work * std::min(1.0, 4.0 / static_cast<double>(faces.size()));
    const Box rest = given(reduction.blocks[face.block].box, face.variable, face.limit);
    found[face.place].size = product(product({height}, others[face.block]),
                                     probability(reduce(rest), share_of(for_face, share)));
  });
  return found;
}

}  // namespace

WithDerivatives probability_and_derivatives(const Reduction& reduction,
                                            const SlopeTolerances& tolerances,
                                            const Request& request) {
  Sampled sampled;
  const Reduction::Block* only = reduction.blocks.size() == 1 ? reduction.blocks.data() : nullptr;
  if (only != nullptr && only->box.size() > kLargestExactSize && !is_empty(only->box)) {
    sampled = sampled_probability(only->box, request, [&](double value) {
      const Vector all = tolerances(value);
      Vector of_block;
      for (int i = 0; i < only->box.size(); ++i) {
        of_block.push_back(kDerivativeShare * std::min(all[only->lower_source[i].variable],
                                                       all[only->upper_source[i].variable]));
      }
      return of_block;
    });
    if (!sampled.slopes.empty()) sampled.value.points += sampled.slopes[0].points;
  } else {
    sampled.value = probability(reduction, request);
  }
  return {sampled.value,
          derivatives(reduction, tolerances(sampled.value.value), request, sampled.slopes)};
}

}  // namespace deak72::modern
