#include "normal/separation/integral_sum.hpp"

#include "modern/parallel.hpp"

namespace deak72::modern {

void IntegralSum::add_known(double value, double error) {
  known_.value += value;
  known_.error += error;
}

void IntegralSum::add(Integrand integrand, double sign) {
  if (request_.keeps_unit && std::isfinite(integrand.log_scale)) log_unit_ = integrand.log_scale;
  Summand term(std::move(integrand), sign, log_unit_, next_seed(request_.seed, terms_.size()));
  if (term.weight != 0) terms_.push_back(std::move(term));
}

void IntegralSum::start() {
  std::vector<std::size_t> fresh;
  for (std::size_t t = 0; t < terms_.size(); ++t) {
    if (terms_[t].blocks == 0) fresh.push_back(t);
  }
  double_points(fresh);
}

void IntegralSum::double_points(const std::vector<std::size_t>& chosen) {
  struct Job {
    Summand* term;
    Blocks blocks;
    Sums sums{};
    bool is_late = false;
  };
  std::vector<Job> jobs;
  jobs.reserve(chosen.size());
  double work = 0;
  for (const std::size_t t : chosen) {
    Summand& term = terms_[t];
    for (const Blocks& blocks : term.jobs_after(term.blocks, request_.budget.deadline)) {
      jobs.push_back({&term, blocks});
    }
    work += term.work(std::max(term.blocks, 1U));
  }
  work_ += work;
  for_each_index(jobs.size(), threads_for(work, request_), [&](std::size_t j) {
    Job& job = jobs[j];
    const Summand& term = *job.term;
    if (!job.blocks.deadline.has_passed()) {
      job.sums = term.precision == Precision::logarithmic
                     ? sum_in_logarithms(term.integrand, job.blocks)
                     : sum_in_vectors(term.integrand, job.blocks, term.precision);
    }
    job.is_late = job.blocks.deadline.has_passed();
  });
  // Sobol's points are even only in powers of two, so a term takes all its new points or none.
  for (auto first = jobs.begin(); first != jobs.end();) {
    Summand& term = *first->term;
    const auto last =
        std::find_if(first, jobs.end(), [&](const Job& job) { return job.term != &term; });
    if (std::none_of(first, last, std::mem_fn(&Job::is_late))) {
      for (const Job& job : std::span(first, last)) term.tally.add(job.sums);
      const std::uint32_t more = std::max(term.blocks, 1U);
      term.blocks += more;
      points_ += std::uint64_t{more} * kBlockSize;
      term.tally.settle(term.blocks);
    }
    first = last;
  }
}

double IntegralSum::fixed_error() const {
  double error = known_.error;
  for (const Summand& term : terms_) error += term.rounding_error();
  return error;
}

Estimate IntegralSum::estimate() const {
  // In units of the largest weight, whose square may underflow.
  double unit = 0;
  for (const Summand& term : terms_) unit = std::max(unit, std::abs(term.weight));
  double value = known_.value;
  ErrorBound bound;
  for (const Summand& term : terms_) {
    value += term.weight * term.tally.mean;
    bound.add(term.variance() * (term.weight / unit) * (term.weight / unit));
  }
  const double error = unit * bound.value() + fixed_error();
  value = std::clamp(value, 0.0, request_.keeps_unit ? kInfinity : 1.0);
  return {value, error, error <= request_.allowed(value), points_, work_, 0, log_unit_};
}

double IntegralSum::expected_work() const {
  const Estimate now = estimate();
  if (now.converged) return work_;
  // With points shared at best, the variance falls as work^-rate.
  constexpr double kStandardErrorsInBound = 3.5;
  const double rate = std::log2(kGainByDoubling);
  const double allowed = request_.allowed(now.value);
  double sum = 0;
  for (const Summand& term : terms_) {
    const double excess =
        kStandardErrorsInBound * std::abs(term.weight) * std::sqrt(term.variance()) / allowed;
    sum += std::pow(excess * excess * std::pow(term.work(term.blocks), rate), 1 / (1 + rate));
  }
  return std::max(work_, std::pow(sum, (1 + rate) / rate));
}

/// Single precision is given up once its rounding would take a real share of the tolerance.
bool IntegralSum::raise_precision() {
  constexpr double kShareForRounding = 0.2;
  const Estimate now = estimate();
  if (fixed_error() - known_.error <= kShareForRounding * request_.allowed(now.value + now.error))
    return false;
  bool raised = false;
  for (Summand& term : terms_) {
    if (term.precision != Precision::single) continue;
    term.precision = Precision::full;
    term.blocks = 0;
    term.tally = {};
    raised = true;
  }
  return raised;
}

/// The terms whose variance falls most for the work, and no more of them than the request needs.
std::vector<std::size_t> IntegralSum::worth_doubling(double work) const {
  const Estimate now = estimate();
  // No point has found a singular matrix's region, even with a tilt, and more would hardly do so.
  if (request_.keeps_unit && now.value == 0 && points_ >= 16 * kBlockSize) return {};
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
    const Summand& term = terms_[t];
    const double variance = term.variance() * std::pow(term.weight / now.error, 2);
    total += variance;
    if (term.blocks < kMaxBlocks)
      candidates.push_back({variance / term.work(term.blocks), variance, t});
  }
  std::sort(candidates.begin(), candidates.end(),
            [](const Candidate& a, const Candidate& b) { return a.gain > b.gain; });
  const double shrink = std::max(0.0, request_.allowed(now.value) - fixed) / (now.error - fixed);
  const double goal = 0.9 * total * shrink * shrink;
  // Doubling a term divides its gain by twice kGainByDoubling, so a term below that waits its turn.
  const double least_gain = candidates.empty() ? 0 : candidates[0].gain / (2 * kGainByDoubling);
  std::vector<std::size_t> chosen;
  double spent = work_;
  for (const Candidate& candidate : candidates) {
    spent += terms_[candidate.term].work(terms_[candidate.term].blocks);
    if (total <= goal || spent > work || candidate.gain < least_gain) break;
    chosen.push_back(candidate.term);
    total -= candidate.variance * (1 - 1 / kGainByDoubling);
  }
  return chosen;
}

void IntegralSum::refine(double work) {
  while (!estimate().converged && !request_.budget.deadline.has_passed()) {
    if (raise_precision()) start();
    const std::vector<std::size_t> chosen = worth_doubling(work);
    if (chosen.empty()) return;
    double_points(chosen);
  }
}

}  // namespace deak72::modern
