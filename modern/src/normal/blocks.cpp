#include "normal/blocks.hpp"

#include "normal/budget.hpp"
#include "normal/exact/low_dimension.hpp"
#include "normal/separation/forms.hpp"

namespace deak72::modern {
namespace {

// There are many derivatives, and each is one more chance for a bound to fail: so they aim lower.
constexpr double kDerivativeShare = 0.85;

// A gradient whose first points take less work than this gets them whatever its budget is.
constexpr double kTrifle = 2e7;

// Quadrature in the tails takes milliseconds for three variables: late, only a few can have it.
constexpr std::size_t kFewQuadratures = 10;

bool is_empty(const Box& box) {
  return std::any_of(box.limits.begin(), box.limits.end(), std::mem_fn(&Interval::is_empty));
}

Estimate product(const Estimate& a, const Estimate& b) {
  return {a.value * b.value, a.error * b.value + b.error * a.value + a.error * b.error,
          a.converged && b.converged, a.points + b.points, a.work + b.work};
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
  std::vector<Estimate> estimates(reduction.blocks.size());
  std::vector<std::pair<std::size_t, std::uint64_t>> seeded;
  for (std::size_t b = 0; b < estimates.size(); ++b, each.seed = next_seed(each.seed, 0)) {
    const Reduction::Block& block = reduction.blocks[b];
    if (is_empty(block.box)) continue;
    if (is_sampled(block) || (block.box.size() == kLargestExactSize && b >= kFewQuadratures &&
                              request.budget.deadline.has_passed())) {
      seeded.emplace_back(b, each.seed);
    } else {
      estimates[b] = exact_probability(block.box);
    }
  }
  if (seeded.empty()) return estimates;
  const std::vector<Estimate> found =
      share_budget(request.budget, seeded.size(), 1, [&](std::size_t k, const CdfBudget& budget) {
        each.seed = seeded[k].second;
        each.budget = budget;
        return sampled_probability(reduction.blocks[seeded[k].first].box, each).value;
      });
  for (std::size_t k = 0; k < found.size(); ++k) estimates[seeded[k].first] = found[k];
  return estimates;
}

Estimate product_of(const std::vector<Estimate>& blocks) {
  Estimate total{1};
  for (const Estimate& block : blocks) total = product(total, block);
  total.value = std::clamp(total.value, 0.0, 1.0);
  return total;
}

/// For each block, the probability of all the others.
std::vector<Estimate> other_blocks(const std::vector<Estimate>& blocks) {
  std::vector<Estimate> others(blocks.size(), Estimate{1});
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    for (std::size_t other = 0; other < blocks.size(); ++other) {
      if (other != b) others[b] = product(others[b], blocks[other]);
    }
    others[b].points = 0;
  }
  return others;
}

/// A limit whose derivative is the density there, times the probability of the rest given that.
struct Face {
  std::size_t block;
  int variable;
  double limit;
  std::size_t place;  ///< Among the derivatives.
};

/// Lists every derivative in `found`, with what `slopes` knows of it. Returns those to be improved.
std::vector<Face> open_faces(const Reduction& reduction, const Slopes& slopes,
                             std::vector<Derivative>& found) {
  std::vector<Face> faces;
  for (std::size_t b = 0; b < reduction.blocks.size(); ++b) {
    const Reduction::Block& block = reduction.blocks[b];
    for (int i = 0; i < block.box.size(); ++i) {
      const Interval& limits = block.box.limits[i];
      if (limits.is_empty()) continue;
      for (const bool upper : {false, true}) {
        const double limit = upper ? limits.upper : limits.lower;
        if (density(limit) == 0) continue;
        const Reduction::Source source = upper ? block.upper_source[i] : block.lower_source[i];
        found.push_back({source.variable, upper != source.mirrored, {0, kInfinity, false}});
        if (!slopes.empty()) {
          // Where the derivative is small beside its error, one by itself is cheap and far better.
          const Estimate& slope = slopes[limit_index(i, upper)];
          const double size = upper ? slope.value : -slope.value;
          found.back().size = {std::max(size, 0.0), slope.error, slope.converged};
          if (slope.converged && size > 3 * slope.error) continue;
        }
        faces.push_back({b, i, limit, found.size() - 1});
      }
    }
  }
  return faces;
}

/// The probability of the rest of its block at each face. Where the budget does not reach to an
/// integral, there are only bounds.
std::vector<Estimate> face_probabilities(const Reduction& reduction, const std::vector<Face>& faces,
                                         const std::vector<Request>& requests,
                                         const Request& request) {
  const auto box_of = [&](std::size_t f) -> const Box& {
    return reduction.blocks[faces[f].block].box;
  };
  const auto bounds = [&](std::size_t f) {
    Estimate rest = bounds_given(box_of(f), faces[f].variable, faces[f].limit);
    rest.converged = rest.error <= requests[f].allowed(rest.value);
    return rest;
  };
  std::vector<Estimate> rests(faces.size());
  std::vector<std::size_t> afforded;
  double least_work = 0;
  double variables = 0;
  for (std::size_t f = 0; f < faces.size(); ++f) {
    least_work += least_sampling_work(box_of(f).size() - 1);
    variables += box_of(f).size();
    if (least_work <= std::max(request.budget.work, kTrifle)) {
      afforded.push_back(f);
    } else {
      rests[f] = bounds(f);
    }
  }
  const auto integrate = [&](std::size_t k, const CdfBudget& budget) {
    const std::size_t f = afforded[k];
    const bool is_late = request.budget.deadline.has_passed();
    if (is_late && least_work > kTrifle) return bounds(f);
    Request for_face = requests[f];
    for_face.budget = budget;
    for_face.samples_three |= is_late && faces.size() > kFewQuadratures;
    return probability(reduce(given(box_of(f), faces[f].variable, faces[f].limit)), for_face);
  };
  constexpr double kWorthThreads = 150;
  const std::vector<Estimate> integrals = share_budget(
      request.budget, afforded.size(), variables >= kWorthThreads ? request.threads : 1, integrate);
  for (std::size_t k = 0; k < afforded.size(); ++k) rests[afforded[k]] = integrals[k];
  return rests;
}

/// `blocks` has each block's probability as the value needed it.
std::vector<Derivative> derivatives(const Reduction& reduction, std::vector<Estimate> blocks,
                                    const Slopes& slopes, const Vector& abs_errors,
                                    Request request) {
  std::vector<Derivative> found;
  const std::vector<Face> faces = open_faces(reduction, slopes, found);
  if (faces.empty()) return found;

  const double share = blocks.size() == 1 ? kDerivativeShare : kDerivativeShare / 2;
  if (blocks.size() > 1) {
    Request for_others = request;
    for_others.abs_error = *std::min_element(abs_errors.begin(), abs_errors.end());
    for_others.budget = request.budget.share(0.5);
    const std::vector<Estimate> finer = block_probabilities(reduction, share_of(for_others, share));
    request.budget = request.budget.less(work_of(finer));
    for (std::size_t b = 0; b < blocks.size(); ++b) {
      if (finer[b].converged || finer[b].error < blocks[b].error) blocks[b] = finer[b];
      blocks[b].converged = finer[b].converged;
    }
  }
  const std::vector<Estimate> others = other_blocks(blocks);

  std::vector<Request> requests;
  requests.reserve(faces.size());
  for (const Face& face : faces) {
    Request for_face = request;
    for_face.abs_error =
        std::min(1.0, abs_errors[found[face.place].variable] / density(face.limit));
    for_face.seed = next_seed(request.seed, requests.size() + 1);
    for_face.threads = 1;
    for_face.samples_three =
        reduction.blocks[face.block].box.size() > kLargestExactSize && for_face.abs_error > 3e-6;
    requests.push_back(share_of(for_face, share));
  }
  const std::vector<Estimate> rests = face_probabilities(reduction, faces, requests, request);
  for (std::size_t f = 0; f < faces.size(); ++f) {
    const Face& face = faces[f];
    const Estimate alone = product(product({density(face.limit)}, others[face.block]), rests[f]);
    Estimate& size = found[face.place].size;
    if (alone.converged || alone.error < size.error) {
      const bool converged = alone.converged || size.converged;
      size = alone;
      size.converged = converged;
    } else {
      size.points += alone.points;
    }
  }
  return found;
}

}  // namespace

Estimate probability(const Reduction& reduction, const Request& request) {
  return product_of(block_probabilities(reduction, request));
}

WithDerivatives probability_and_derivatives(const Reduction& reduction,
                                            const SlopeTolerances& tolerances,
                                            const Request& request) {
  Sampled sampled;
  std::vector<Estimate> blocks;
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
    blocks = {sampled.value};
  } else {
    Request for_value = request;
    for_value.budget = request.budget.share(kValueShare);
    blocks = block_probabilities(reduction, for_value);
    sampled.value = product_of(blocks);
  }
  Request for_rest = request;
  for_rest.budget = request.budget.less(sampled.value.work + work_of(sampled.slopes));
  return {sampled.value, derivatives(reduction, std::move(blocks), sampled.slopes,
                                     tolerances(sampled.value.value), for_rest)};
}

}  // namespace deak72::modern
