// Many seeded runs of a 1972 program on one model, since one run is an anecdote.
#pragma once

#include <functional>

#include "deak72/benchmarks/bridge.hpp"
#include "deak72/benchmarks/statistics.hpp"

namespace deak72::benchmarks {

/// Where runs are done. The number of threads never changes a result.
struct Workers {
  /// Calls body(0) to body(count - 1), reporting under this name.
  void run(const std::string& name, std::size_t count,
           const std::function<void(std::size_t)>& body) const;

  int threads = 0;  ///< 0 is all cores.
  /// Called from one thread at a time.
  std::function<void(const std::string& name, std::size_t done, std::size_t count)> progress;
};

struct Run {
  legacy::Summary summary;  ///< With the objective as the model has it.
  double true_probability = 0;
  int iterations = 0;
  double host_seconds = 0;
  modern::Plan plan;  ///< Its last point, assessed.
  std::uint64_t seed = 0;
};

Run run_once(const modern::Model& model, const legacy::Problem& problem,
             const legacy::Options& options);

/// The FORTRAN time that a clock has booked to one routine.
inline emulation::Time seconds_in(const emulation::Reading& clock, legacy::Routine routine) {
  return seconds(clock.by_routine[static_cast<std::size_t>(routine)]);
}

struct Ensemble {
  std::vector<double> each(const std::function<double(const Run&)>& figure) const;
  Uncertain share(const std::function<bool(const Run&)>& holds) const;

  std::vector<double> objectives() const;
  std::vector<double> cdc_minutes() const;
  /// Of answers whose true probability is below p.
  Uncertain infeasible_share() const;
  Uncertain stopped_share() const;

  double p = 0;
  std::vector<Run> runs;  ///< Only the first keeps its trace, unless all were asked for.
};

/// Run i has the seed options.machine.seed + i * stride. options.max_seconds is for all the runs
/// together. Those that it cuts short are left out, unless that is all of them: then one is kept.
Ensemble run_ensemble(const modern::Model& model, const modern::Vector& start,
                      const legacy::Options& options, int runs, const Workers& workers,
                      const std::string& name, std::uint64_t stride = 1, bool keeps_traces = false);

}  // namespace deak72::benchmarks
