// Whole solves of the paper's example: their time, their first step, and how they end.
#include <fmt/format.h>

#include "claims/evidence.hpp"

namespace deak72::benchmarks {
namespace {

using legacy::Program;

bool in_second_table(const Published& row) { return row.p != 0.8; }
bool has_high_r(const Published& row) { return row.p == 0.8 && std::abs(row.r) == 0.9; }

/// Of the runs that ended, since only those have a time to report.
Uncertain mean_minutes(Lab& lab, const Assumed& assumed, Program program, const RowFilter& wanted) {
  std::vector<double> minutes;
  for (const PricedRun& run : lab.solves(assumed, program, wanted)) {
    if (run.stopped) minutes.push_back(assumed.on_clock(run.seconds, program).central / 60);
  }
  return minutes.empty() ? exactly(60 * legacy::Options().cdc_hours) : uncertain_mean(minutes);
}

Experiment usual_solve(Program program) {
  return [program](Lab& lab, const Assumed& assumed) -> Evidence {
    const Uncertain minutes = mean_minutes(lab, assumed, program, any_row);
    return {fmt::format("The mean is {} min.", with_range(minutes)),
            {minutes},
            rounded(minutes.value) + " min"};
  };
}

Evidence hard_solves(Lab& lab, const Assumed& assumed) {
  const Uncertain high_p = mean_minutes(lab, assumed, Program::algol, in_second_table);
  const Uncertain high_r = mean_minutes(lab, assumed, Program::algol, has_high_r);
  return {fmt::format("The mean is {} min for p = 0.95, and {} min for r = ±0.9.",
                      with_range(high_p), with_range(high_r)),
          {high_p, high_r},
          fmt::format("{} min and {} min", rounded(high_p.value), rounded(high_r.value))};
}

Evidence share_of_phi(Lab& lab, const Assumed& assumed) {
  using legacy::Routine;
  legacy::Options options = emulated_batch(assumed, Program::algol, 1).options;
  options.machine.seed = lab.settings.seed;
  const emulation::Reading clock =
      legacy::solve(to_legacy(paper_model(0.8, 0.5), assumed.start().at(0.8)), options).clock;
  emulation::Time in_phi;
  for (const Routine routine :
       {Routine::phi, Routine::draw, Routine::quadratic_form, Routine::exponential})
    in_phi = in_phi + seconds_in(clock, routine);
  const double share =
      assumed.on_clock(in_phi).central / assumed.on_clock(seconds(clock.total())).central;
  return {fmt::format("On the CDC 3300 it is {} of one run of the ALGOL program, without input and "
                      "output.",
                      percent(share, 3)),
          {exactly(share)},
          "unknown"};
}

Evidence recoveries(Lab& lab, const Assumed& assumed) {
  PricedRuns runs = lab.solves(assumed, Program::algol, any_row);
  const PricedRuns fortran = lab.solves(assumed, Program::fortran, any_row);
  runs.insert(runs.end(), fortran.begin(), fortran.end());
  const Uncertain alone = share_of(runs, [](const PricedRun& run) {
    return run.stopped && run.counts.exhausted_recoveries == 0;
  });
  return {fmt::format("Of {} runs of both programs, {} stop by the paper's rules alone.",
                      runs.size(), percent_with_range(alone, 3)),
          {alone},
          percent(alone.value, 3)};
}

Evidence first_step(Lab& lab, const Assumed& assumed) {
  const Uncertain small =
      share_of(lab.solves(assumed, Program::algol, any_row), has_small_first_step);
  return {fmt::format("It is so in {} of the ALGOL program's runs.", percent_with_range(small)),
          {small},
          percent(small.value)};
}

}  // namespace

Experiments experiments_on_solves() {
  return {{"share-in-cdf", share_of_phi},     {"solve-algol", usual_solve(Program::algol)},
          {"solve-algol-hard", hard_solves},  {"solve-fortran", usual_solve(Program::fortran)},
          {"recoveries-suffice", recoveries}, {"first-step", first_step}};
}

}  // namespace deak72::benchmarks
