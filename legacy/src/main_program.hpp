// Zoutendijk's method of feasible directions as section 1 gives it, in the three phases of 2b.
#pragma once

#include "direction.hpp"
#include "gradient.hpp"
#include "search.hpp"
#include "stopping_rule.hpp"
#include "verdict.hpp"

namespace deak72::legacy {

template <class Real, class Generator>
void iterate(const Data<Real>& data, std::vector<Array<Real>>& path,
             Subroutines<Real, Generator>& subroutines, std::vector<Iteration>& trace) {
  Common<Generator>& common = subroutines.common;
  const ChanceFunction<Real, Generator> g{data, subroutines};
  const Gradient<Real, Generator> gradient(g);
  DirectionProblem<Real, Generator> direction_problem(data, common);
  Recovery<Real> recovery;
  bool fine_only = false;
  std::size_t points_before_phase = 0;

  for (int phase = 1; phase <= 3;) {
    if (static_cast<int>(trace.size()) >= common.max_iterations) {
      throw Halt{Status::limit, "the limit on iterations was reached"};
    }
    // The paper does not say how finely (1.4) was set up. Here, at the phase's finest level.
    const Array<Real> x = copied(path.back());
    common.progress = {Stage::plan};
    const Real g_k = assigned(g(x, phase));
    const Direction<Real> direction = direction_problem.solve(x, g_k, gradient(x, phase));
    const Array<Real> s = difference(direction.x_star, x);

    Step<Real> step{0.0, Move::fine};
    if (abs(direction.y) <= rounding_tolerance<Real>()) {
      step.move = Move::optimal;
    } else if (direction.y < 0.0 && dot(data.c, s) <= 0.0) {
      recovery.reset();
      step = search(g, x, s, phase, fine_only);
      path.push_back(along(x, step.lambda, s));
    } else {
      step.move = Move::recovery;
      subroutines.move_back(recovery, path);
    }
    const Real cost = off_the_clock<Real>([&] { return dot(data.c, path.back()); });
    trace.push_back({phase, to_double(g_k), to_double(direction.y), to_double(step.lambda),
                     step.move, path.back().to_doubles(), to_double(cost),
                     common.counts.evaluations, common.cdc_seconds().central});
    if (step.move == Move::optimal) return;
    charge<Real>(Operation::loop_pass);
    if (step.move == Move::recovery && !common.choices.stop_at_recovery) continue;
    if (common.choices.fresh_phases && path.size() < points_before_phase + 3) continue;
    if (phase_ends(path, data.c, phase)) {
      ++phase;
      points_before_phase = path.size();
    }
  }
}

template <class Real, class Generator>
Summary main_program(const Problem& problem, Subroutines<Real, Generator>& subroutines) {
  const Common<Generator>& common = subroutines.common;
  Summary summary;
  try {
    const Data<Real> data(problem);
    std::vector<Array<Real>> path{Array<Real>(problem.start)};
    iterate(data, path, subroutines, summary.trace);
  } catch (const Halt& halt) {
    summary.status = halt.status;
    summary.message = halt.message;
    summary.out_of_host_time = halt.by_host_time;
    check_verdict(problem, halt.ray, summary);
  } catch (const emulation::MachineFault& fault) {
    summary.status = Status::fault;
    summary.message = fault.what();
  }
  summary.x = summary.trace.empty() ? problem.start : summary.trace.back().x;
  for (std::size_t j = 0; j < summary.x.size(); ++j)
    summary.objective += problem.c[j] * summary.x[j];
  summary.counts = common.counts;
  summary.counts.draws += common.generator.draws();
  summary.clock = common.stopwatch.elapsed();
  summary.cdc_seconds = common.cdc_seconds();
  return summary;
}

}  // namespace deak72::legacy
