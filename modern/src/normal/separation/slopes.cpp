#include "normal/separation/slopes.hpp"

#include "modern/parallel.hpp"

namespace deak72::modern {
namespace {

// The pass forward and back, and one derivative by itself, in units of the value's work.
constexpr double kPassCost = 1.8;
constexpr double kSingleCost = 0.35;

/// One term's derivatives.
struct Part {
  /// A derivative by a row's limit, as part of one by a limit of the box.
  struct Entry {
    std::size_t source;
    std::size_t limit;
    double factor;
    double explained;
    double steepness;
    Replicates tally;
  };

  explicit Part(const Summand& of) : term(&of) {
    const Integrand& integrand = of.integrand;
    entries.reserve(integrand.rows.size());
    for (const Integrand::Row& row : integrand.rows) {
      for (const bool upper : {false, true}) {
        if (!std::isfinite(upper ? row.limits.upper : row.limits.lower)) continue;
        const bool fails = row.column == 0 && integrand.first_fails;
        const bool box_upper = (upper != (row.divisor < 0)) != fails;
        // The first limit moves every later row; a later one is steep mostly on its own account.
        const double own = 1 - row.divisor * row.divisor;
        entries.push_back(
            {limit_index(row.column, upper), limit_index(row.variable, box_upper),
             of.weight / row.divisor,
             row.column == 0 ? integrand.explained : (3 * own + integrand.explained) / 4,
             row.column == 0 ? 1 + std::abs(row.limits.upper) : 1});
      }
    }
  }

  double variance(const Entry& entry) const {
    const double unseen = entry.steepness * unseen_error(entry.explained, blocks);
    return entry.factor * entry.factor * (entry.tally.variance_of_mean + unseen * unseen);
  }

  const Summand* term;
  std::vector<Entry> entries;
  std::uint32_t blocks = 0;
};

double work_to_double(const Part& part) {
  return kPassCost * part.term->work(std::max(part.blocks, 1U));
}

/// Returns the work. It changes nothing if the time runs out.
double double_points(const std::vector<Part*>& parts, const Request& request) {
  std::vector<std::pair<Part*, Blocks>> jobs;
  double work = 0;
  for (Part* part : parts) {
    for (const Blocks& blocks : part->term->jobs_after(part->blocks, request.budget.deadline))
      jobs.emplace_back(part, blocks);
    work += work_to_double(*part);
  }
  std::vector<std::vector<Sums>> sums(jobs.size());
  for_each_index(jobs.size(), threads_for(work, request), [&](std::size_t j) {
    const Summand& term = *jobs[j].first->term;
    if (jobs[j].second.deadline.has_passed()) return;
    sums[j] = sum_slopes(term.integrand, jobs[j].second, term.precision);
  });
  if (jobs.front().second.deadline.has_passed()) return work;
  for (std::size_t j = 0; j < jobs.size(); ++j) {
    for (Part::Entry& entry : jobs[j].first->entries) entry.tally.add(sums[j][entry.source]);
  }
  for (Part* part : parts) {
    part->blocks = std::max(2 * part->blocks, 1U);
    for (Part::Entry& entry : part->entries) entry.tally.settle(part->blocks);
  }
  return work;
}

Slopes total_of(const std::vector<Part>& parts, Slopes slopes) {
  std::vector<ErrorBound> bounds(slopes.size());
  for (const Part& part : parts) {
    const double rounding = part.term->rounding_error() / std::abs(part.term->weight);
    for (const Part::Entry& entry : part.entries) {
      slopes[entry.limit].value += entry.factor * entry.tally.mean;
      slopes[entry.limit].error +=
          std::abs(entry.factor) * rounding * (0.1 + std::abs(entry.tally.mean));
      bounds[entry.limit].add(part.variance(entry));
    }
  }
  for (std::size_t k = 0; k < slopes.size(); ++k) slopes[k].error += bounds[k].value();
  return slopes;
}

/// The parts that do most, for their work, for the derivatives that are outside their tolerances.
std::vector<Part*> worth_doubling(std::vector<Part>& parts, const Slopes& slopes) {
  Vector gains;
  for (const Part& part : parts) {
    double gain = 0;
    for (const Part::Entry& entry : part.entries) {
      const Estimate& slope = slopes[entry.limit];
      if (!slope.converged) gain += part.variance(entry) / (slope.error * slope.error);
    }
    gains.push_back(gain / work_to_double(part));
  }
  const double best = *std::max_element(gains.begin(), gains.end());
  std::vector<Part*> chosen;
  for (std::size_t p = 0; p < parts.size(); ++p) {
    if (gains[p] > best / 3) chosen.push_back(&parts[p]);
  }
  return chosen;
}

bool can_differentiate(const Summand& term) {
  // Where the others explain most of a variable, its derivative is a narrow spike.
  constexpr double kTooSteep = 0.8;
  return term.integrand.tilt.empty() && term.integrand.explained < kTooSteep &&
         term.precision != Precision::logarithmic && term.integrand.log_scale > -200;
}

}  // namespace

double expected_slope_work(const std::vector<Summand>& terms, const Box& box,
                           const Vector& tolerances, double value_work) {
  if (std::ranges::all_of(terms, can_differentiate)) return kPassCost * value_work;
  // A face's first points give its probability to about a hundredth.
  double starts = 0;
  for (int i = 0; i < box.size(); ++i) {
    for (const double limit : {box.limits[i].lower, box.limits[i].upper}) {
      const double fineness = density(limit) / tolerances[i];
      if (fineness > 1) starts += 1 + std::pow(fineness / 100, 2 / std::log2(kGainByDoubling));
    }
  }
  return starts * (separation_work(box.size()) + block_work(box.size()));
}

void add_slopes(const std::vector<Summand>& terms, const Vector& tolerances, const Request& request,
                Slopes& slopes) {
  if (terms.empty() || !std::all_of(terms.begin(), terms.end(), can_differentiate)) {
    slopes.clear();
    return;
  }
  std::vector<Part> parts(terms.begin(), terms.end());
  std::vector<Part*> chosen;
  double value_work = 0;
  for (Part& part : parts) {
    chosen.push_back(&part);
    value_work += part.term->work(part.term->blocks + 1);
  }
  const Slopes known = slopes;
  double spent = 0;
  while (!chosen.empty()) {
    spent += double_points(chosen, request);
    slopes = total_of(parts, known);
    double one_at_a_time = 0;
    for (std::size_t k = 0; k < slopes.size(); ++k) {
      const double excess = slopes[k].error / tolerances[k / 2];
      slopes[k].converged = excess <= 1;
      if (slopes[k].converged) continue;
      one_at_a_time += kSingleCost * value_work;
    }
    chosen = worth_doubling(parts, slopes);
    double next = 0;
    for (const Part* part : chosen) next += work_to_double(*part);
    if (next > one_at_a_time || spent + next > 6 * value_work) break;
    if (!request.budget.affords(spent + next)) break;
  }
  slopes[0].work = spent;
  for (const Part& part : parts) slopes[0].points += std::uint64_t{part.blocks} * kBlockSize;
}

}  // namespace deak72::modern
