#include "normal/probability.hpp"

#include "deak72/modern/parallel.hpp"
#include "normal/low_dimension.hpp"
#include "normal/sampling.hpp"

namespace deak72::modern {
namespace {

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
    const auto& limits = block.box.limits;
    if (std::any_of(limits.begin(), limits.end(), std::mem_fn(&Interval::is_empty))) {
      estimates.emplace_back();
    } else {
      estimates.push_back(is_sampled(block) ? sampled_probability(block.box, each)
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

// The derivative by a limit is the density there, times the probability of the rest given that.
std::vector<Derivative> derivatives(const Reduction& reduction, const Vector& abs_errors,
                                    const Request& request) {
  struct Face {
    std::size_t block;
    int variable;
    double limit;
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
        faces.push_back({b, i, limit});
        found.push_back({source.variable, upper != source.mirrored, {}});
        work += block.box.size();
      }
    }
  }
  if (faces.empty()) return found;

  // There are many derivatives, and each is one more chance for a bound to fail: so aim lower.
  const double share = reduction.blocks.size() == 1 ? 0.85 : 0.45;
  Request for_others = request;
  for_others.abs_error = *std::min_element(abs_errors.begin(), abs_errors.end());
  const std::vector<Estimate> others = other_blocks(reduction, share_of(for_others, share));

  constexpr double kWorthThreads = 150;
  for_each_index(faces.size(), work >= kWorthThreads ? request.threads : 1, [&](std::size_t f) {
    const Face& face = faces[f];
    const double height = density(face.limit);
    Request for_face = request;
    for_face.abs_error = std::min(1.0, abs_errors[found[f].variable] / height);
    for_face.seed = next_seed(request.seed, f + 1);
    for_face.threads = 1;
    for_face.samples_three =
        reduction.blocks[face.block].box.size() > kLargestExactSize && for_face.abs_error > 3e-6;
    for_face.max_work = request.max_work * std::min(1.0, 4.0 / static_cast<double>(faces.size()));
    const Box rest = given(reduction.blocks[face.block].box, face.variable, face.limit);
    found[f].size = product(product({height}, others[face.block]),
                            probability(reduce(rest), share_of(for_face, share)));
  });
  return found;
}

}  // namespace deak72::modern
