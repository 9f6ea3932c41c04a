#include "quick/priced_runs.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <numeric>

namespace deak72::benchmarks {
namespace {

using emulation::Time;

struct Prices {
  Time draw;
  Time point;
  Time exponential;
};

Prices prices_on_the_machine(legacy::Estimator estimator, int n, bool with_bound) {
  static std::mutex guard;
  static std::map<std::tuple<legacy::Estimator, int, bool>, Prices> known;
  const std::lock_guard lock(guard);
  const auto [place, is_new] = known.try_emplace({estimator, n, with_bound});
  if (!is_new) return place->second;
  constexpr int kPoints = 4000;
  const legacy::Estimate timed = legacy::estimate(
      legacy::Vector(n, 1.5), modern::common_correlation(n, 0.5), {estimator, kPoints, with_bound},
      {.program = legacy::Program::fortran, .choices = {.skip = false}});
  const Time draws = seconds_in(timed.clock, legacy::Routine::draw);
  const Time exponentials = seconds_in(timed.clock, legacy::Routine::exponential);
  return place->second = {draws * (1.0 / static_cast<double>(timed.counts.draws)),
                          (timed.cdc_seconds + (draws + exponentials) * -1) * (1.0 / kPoints),
                          exponentials * (1.0 / kPoints)};
}

}  // namespace

// A run that draws every point costs more, most of all where points are rejected or very many.
int runs_afforded(const legacy::Problem& problem, const legacy::Options& options, int wanted) {
  const legacy::Choices& choices = options.choices;
  if (quickest_way(problem, options) == Way::error_law) return wanted;
  const bool rejects_none =
      estimator_of(options.program, options.choices) == legacy::Estimator::mean;
  const bool draws_many = choices.sample_until_bound && choices.x_p > 1;
  return std::max(2, wanted / (rejects_none ? 4 : 12) / (draws_many ? 4 : 1));
}

Time price_of(const legacy::Counts& counts, const legacy::Options& options, int n) {
  const Prices prices = prices_on_the_machine(estimator_of(options.program, options.choices), n,
                                              options.choices.sample_until_bound);
  return prices.draw * static_cast<double>(counts.draws) +
         prices.point * static_cast<double>(counts.points) +
         prices.exponential * static_cast<double>(counts.points - counts.skipped);
}

PricedRun priced_run(const legacy::Problem& problem, const legacy::Options& options, Way loosest) {
  const bool is_on_double = options.machine.arithmetic == legacy::Arithmetic::host;
  const legacy::Summary summary =
      is_on_double ? quick_solve(problem, options, loosest) : legacy::solve(problem, options);
  const auto cost_of = [&](const legacy::Vector& x) {
    return std::inner_product(x.begin(), x.end(), problem.c.begin(), 0.0);
  };
  PricedRun run{.seed = options.machine.seed,
                .x = summary.x,
                .objective = cost_of(summary.x),
                .stopped = summary.status == legacy::Status::stopped,
                .iterations = static_cast<double>(summary.trace.size()),
                .counts = summary.counts,
                .seconds = is_on_double ? price_of(summary.counts, options,
                                                   static_cast<int>(problem.r.size()))
                                        : seconds(summary.clock.total())};
  // The machine's word may hold the start a rounding error away from the double.
  constexpr double kLeastMove = 1e-9;
  for (const legacy::Iteration& step : summary.trace) {
    const double change = std::abs(cost_of(step.x) / cost_of(problem.start) - 1);
    if (!run.first_change && change > kLeastMove) run.first_change = change;
  }
  return run;
}

PricedRuns run_priced(const legacy::Problem& problem, const legacy::Options& options, int wanted,
                      const Workers& workers) {
  PricedRuns runs(runs_afforded(problem, options, wanted));
  workers.run("solves on double", runs.size(), [&](std::size_t i) {
    legacy::Options seeded = options;
    seeded.machine.seed += i;
    runs[i] = priced_run(problem, seeded);
  });
  return runs;
}

Uncertain share_of(const PricedRuns& runs, const std::function<bool(const PricedRun&)>& holds) {
  return uncertain_share(static_cast<double>(std::ranges::count_if(runs, holds)),
                         static_cast<double>(runs.size()));
}

}  // namespace deak72::benchmarks
