#include "deak72/benchmarks/ensemble.hpp"

#include <algorithm>

#include <mutex>

#include "modern/deadline.hpp"
#include "modern/parallel.hpp"

namespace deak72::benchmarks {

void Workers::run(const std::string& name, std::size_t count,
                  const std::function<void(std::size_t)>& body) const {
  std::mutex reporting;
  std::size_t done = 0;
  if (progress) progress(name, 0, count);
  modern::for_each_index(count, threads, [&](std::size_t i) {
    body(i);
    const std::lock_guard lock(reporting);
    if (progress) progress(name, ++done, count);
  });
}

Run run_once(const modern::Model& model, const legacy::Problem& problem,
             const legacy::Options& options) {
  const modern::Stopwatch stopwatch;
  Run run{legacy::solve(problem, options)};
  run.seed = options.machine.seed;
  run.host_seconds = stopwatch.seconds();
  run.iterations = static_cast<int>(run.summary.trace.size());
  run.summary.objective = model.objective_at(run.summary.x);
  for (legacy::Iteration& iteration : run.summary.trace) {
    iteration.objective = model.objective_at(iteration.x);
  }
  // Enough for 15 rows, nearly always, even when the run has used all the time.
  constexpr double kLeastSeconds = 0.1;
  const double left = std::max(options.max_seconds - run.host_seconds, kLeastSeconds);
  run.plan = modern::assess(model, run.summary.x, {.threads = 1, .max_seconds = left});
  run.true_probability = run.plan.probability;
  return run;
}

std::vector<double> Ensemble::each(const std::function<double(const Run&)>& figure) const {
  std::vector<double> figures(runs.size());
  std::transform(runs.begin(), runs.end(), figures.begin(), figure);
  return figures;
}

Uncertain Ensemble::share(const std::function<bool(const Run&)>& holds) const {
  return uncertain_share(static_cast<double>(std::count_if(runs.begin(), runs.end(), holds)),
                         static_cast<double>(runs.size()));
}

std::vector<double> Ensemble::objectives() const {
  return each([](const Run& run) { return run.summary.objective; });
}

std::vector<double> Ensemble::cdc_minutes() const {
  return each([](const Run& run) { return run.summary.cdc_seconds.central / 60; });
}

Uncertain Ensemble::infeasible_share() const {
  // A point on the boundary is not infeasible for being a rounding error outside.
  return share([this](const Run& run) { return run.true_probability < p - 1e-9; });
}

Uncertain Ensemble::stopped_share() const {
  return share([](const Run& run) { return run.summary.status == legacy::Status::stopped; });
}

Ensemble run_ensemble(const modern::Model& model, const modern::Vector& start,
                      const legacy::Options& options, int runs, const Workers& workers,
                      const std::string& name, std::uint64_t stride, bool keeps_traces) {
  const modern::Deadline deadline(options.max_seconds);
  const legacy::Problem problem = to_legacy(model, start);
  Ensemble ensemble{problem.p, std::vector<Run>(runs)};
  workers.run(name, runs, [&](std::size_t i) {
    legacy::Options seeded = options;
    seeded.machine.seed += i * stride;
    seeded.max_seconds = deadline.left();
    if (i > 0 && seeded.max_seconds == 0) {
      ensemble.runs[i].summary.out_of_host_time = true;
      return;
    }
    ensemble.runs[i] = run_once(model, problem, seeded);
    if (i > 0 && !keeps_traces) ensemble.runs[i].summary.trace = std::vector<legacy::Iteration>();
  });
  const auto was_cut_short = [](const Run& run) { return run.summary.out_of_host_time; };
  if (runs > 0 && std::ranges::all_of(ensemble.runs, was_cut_short)) {
    ensemble.runs.resize(1);
  } else {
    std::erase_if(ensemble.runs, was_cut_short);
  }
  return ensemble;
}

}  // namespace deak72::benchmarks
