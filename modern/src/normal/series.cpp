#include "normal/series.hpp"

#include <numeric>

#include "deak72/modern/parallel.hpp"

namespace deak72::modern {
namespace {

// Twice the points divide the variance by 2 on a rough integrand and by 4 on a smooth one.
constexpr double kGainByDoubling = 3;
constexpr double kMostGainByDoubling = 6;

// A region of 4.6 points' share is missed once in 100 times. This is that, as a standard error.
constexpr double kMissedPoints = 1.3;

// Points are cut into jobs of a size that does not depend on the threads, so nor does the sum.
constexpr double kJobWork = 1e5;
constexpr std::uint32_t kMostJobs = 256;

double narrowest(const Integrand& integrand) {
  double width = 1;
  for (const auto& row : integrand.rows) width = std::min(width, row.limits.width);
  return width;
}

/// The fastest in which no mass underflows or cancels.
Precision least_precision(const Integrand& integrand) {
  const double first =
      integrand.tilt.empty() ? integrand.log_scale : log_mass(integrand.rows[0].limits);
  if (integrand.tilt.empty() && first > -30 && narrowest(integrand) > 1e-3)
    return Precision::single;
  if (first < -400 || narrowest(integrand) < 1e-6) return Precision::logarithmic;
  if (integrand.tilt.empty()) return Precision::full;
  // The tilt's factor, at a typical point, makes up for the product of the masses.
  Vector y(integrand.columns());
  double exponent = integrand.log_gain;
  int column = 0;
  for (const auto& row : integrand.rows) {
    if (row.column != column) continue;
    y[column] = truncated_moments(integrand.limits_at(row, y)).mean;
    exponent -= integrand.tilt[column] * y[column];
    ++column;
  }
  const bool singular = static_cast<int>(integrand.rows.size()) > column;
  return exponent < 400 && !(singular && integrand.log_scale < -400) ? Precision::full
                                                                     : Precision::logarithmic;
}

}  // namespace

double block_work(int columns) { return kBlockSize * columns * (1 + columns / 200.0); }

double Series::Term::mean() const {
  return std::accumulate(sums.begin(), sums.end(), 0.0) /
         (static_cast<double>(blocks) * kBlockSize);
}

// Replicates cannot show a region that all of them missed. Such a region is smaller than a few
// points' share of the cube, and the integrand can change within it only if it is steep.
double Series::Term::variance() const {
  const double steepness =
      integrand.explained * integrand.explained * std::sqrt(integrand.explained);
  const double height = integrand.tilt.empty() || mean() == 0 ? 1 : std::min(1.0, 30 * mean());
  const double unseen =
      kMissedPoints * steepness * height / (static_cast<double>(blocks) * kBlockSize);
  return spread + unseen * unseen;
}

double Series::Term::rounding_error() const {
  const double columns = integrand.columns();
  const double cancellation = 1 / narrowest(integrand);
  const double relative = precision == Precision::single ? (2e-6 + 6e-8 * columns) * cancellation
                          : precision == Precision::full ? 1e-10 + 1e-13 * columns * cancellation
                                                         : 1e-10;
  return std::abs(weight) * relative * (integrand.tilt.empty() ? 1 : mean());
}

double Series::Term::work(std::uint32_t of_blocks) const {
  const double slowness = precision == Precision::single ? 1
                          : precision == Precision::full ? 3
                                                         : 80;
  return slowness * block_work(static_cast<int>(integrand.rows.size())) * of_blocks;
}

void Series::add_known(double value, double error) {
  known_.value += value;
  known_.error += error;
}

void Series::add(Integrand integrand, double sign) {
  const double weight = sign * std::exp(integrand.log_scale);
  if (weight == 0) return;
  const Precision precision = least_precision(integrand);
  terms_.push_back(
      {std::move(integrand), weight, next_seed(request_.seed, terms_.size()), precision});
}

void Series::start() {
  std::vector<std::size_t> fresh;
  for (std::size_t t = 0; t < terms_.size(); ++t) {
    if (terms_[t].blocks == 0) fresh.push_back(t);
  }
  double_points(fresh);
}

void Series::double_points(const std::vector<std::size_t>& chosen) {
  struct Job {
    Term* term;
    Blocks blocks;
    Sums sums;
  };
  std::vector<Job> jobs;
  jobs.reserve(chosen.size());
  double work = 0;
  for (const std::size_t t : chosen) {
    Term& term = terms_[t];
    const std::uint32_t more = std::max(term.blocks, 1U);
    std::uint32_t each = more;
    while (each > 1 && term.work(each) > kJobWork && more / each < kMostJobs) each /= 2;
    for (std::uint32_t done = 0; done < more; done += each) {
      jobs.push_back({&term, {term.blocks + done, each, term.seed}, {}});
    }
    term.blocks += more;
    work += term.work(more);
    points_ += std::uint64_t{more} * kBlockSize;
  }
  work_ += work;
  for_each_index(jobs.size(), work > 2 * kJobWork ? request_.threads : 1, [&](std::size_t j) {
    const Term& term = *jobs[j].term;
    jobs[j].sums = term.precision == Precision::logarithmic
                       ? sum_in_logarithms(term.integrand, jobs[j].blocks)
                       : sum_in_vectors(term.integrand, jobs[j].blocks, term.precision);
  });
  for (const Job& job : jobs) {
    for (int r = 0; r < kReplicates; ++r) job.term->sums[r] += job.sums[r];
  }
  for (const std::size_t t : chosen) {
    Term& term = terms_[t];
    const double mean = term.mean();
    double squares = 0;
    for (const double sum : term.sums) {
      const double deviation = sum / (static_cast<double>(term.blocks) * kPointsInBlock) - mean;
      squares += deviation * deviation;
    }
    // The work stops when the spread is low, which may be luck: so it may not fall too fast.
    term.spread =
        std::max(squares / (kReplicates * (kReplicates - 1)), term.spread / kMostGainByDoubling);
  }
}

double Series::fixed_error() const {
  double error = known_.error;
  for (const Term& term : terms_) error += term.rounding_error();
  return error;
}

Estimate Series::estimate() const {
  // In units of the largest weight, whose square may underflow.
  double unit = 0;
  for (const Term& term : terms_) unit = std::max(unit, std::abs(term.weight));
  double value = known_.value;
  double variance = 0;
  double squares = 0;
  for (const Term& term : terms_) {
    value += term.weight * term.mean();
    const double part = term.variance() * (term.weight / unit) * (term.weight / unit);
    variance += part;
    squares += part * part;
  }
  // Student's factor for Satterthwaite's degrees of freedom, with room for skewness.
  const double factor = 3 + (squares > 0 ? 0.8 * squares / (variance * variance) : 0);
  const double error = factor * unit * std::sqrt(variance) + fixed_error();
  value = std::clamp(value, 0.0, 1.0);
  return {value, error, error <= request_.allowed(value), points_};
}

double Series::expected_work() const {
  const Estimate now = estimate();
  if (now.converged) return work_;
  // With points shared at best, the variance falls as work^-rate.
  const double rate = std::log2(kGainByDoubling);
  const double allowed = request_.allowed(now.value);
  double sum = 0;
  for (const Term& term : terms_) {
    const double excess = 3.5 * std::abs(term.weight) * std::sqrt(term.variance()) / allowed;
    sum += std::pow(excess * excess * std::pow(term.work(term.blocks), rate), 1 / (1 + rate));
  }
  return std::max(work_, std::pow(sum, (1 + rate) / rate));
}

/// Single precision is given up once its rounding would take a real share of the tolerance.
bool Series::raise_precision() {
  const Estimate now = estimate();
  if (fixed_error() - known_.error <= 0.2 * request_.allowed(now.value + now.error)) return false;
  bool raised = false;
  for (Term& term : terms_) {
    if (term.precision != Precision::single) continue;
    term = {std::move(term.integrand), term.weight, term.seed, Precision::full};
    raised = true;
  }
  return raised;
}

/// The terms whose variance falls most for the work, and no more of them than the request needs.
std::vector<std::size_t> Series::worth_doubling(double work) const {
  const Estimate now = estimate();
  const double fixed = fixed_error();
  // Below the fixed error, more points gain nothing.
  if (now.converged || (now.error < 1.5 * fixed && fixed >= request_.allowed(now.value))) return {};
  struct Candidate {
    double gain;
    double variance;
    std::size_t term;
  };
  std::vector<Candidate> candidates;
  candidates.reserve(terms_.size());
  double total = 0;
  for (std::size_t t = 0; t < terms_.size(); ++t) {
    const Term& term = terms_[t];
    const double variance = term.variance() * std::pow(term.weight / now.error, 2);
    total += variance;
    if (term.blocks < kMaxBlocks)
      candidates.push_back({variance / term.work(term.blocks), variance, t});
  }
  std::sort(candidates.begin(), candidates.end(),
            [](const Candidate& a, const Candidate& b) { return a.gain > b.gain; });
  const double shrink = std::max(0.0, request_.allowed(now.value) - fixed) / (now.error - fixed);
  const double goal = 0.9 * total * shrink * shrink;
  std::vector<std::size_t> chosen;
  double spent = work_;
  for (const Candidate& candidate : candidates) {
    spent += terms_[candidate.term].work(terms_[candidate.term].blocks);
    if (total <= goal || spent > work || candidate.gain < candidates[0].gain / 6) break;
    chosen.push_back(candidate.term);
    total -= candidate.variance * (1 - 1 / kGainByDoubling);
  }
  return chosen;
}

void Series::refine(double work) {
  while (!estimate().converged) {
    if (raise_precision()) start();
    const std::vector<std::size_t> chosen = worth_doubling(work);
    if (chosen.empty()) return;
    double_points(chosen);
  }
}

}  // namespace deak72::modern
