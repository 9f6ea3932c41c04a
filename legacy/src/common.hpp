// COMMON: what every routine can see.
#pragma once

#include <algorithm>
#include <cmath>

#include "charges.hpp"
#include "deak72/legacy/solve.hpp"
#include "host_time.hpp"

namespace deak72::legacy {

using emulation::abs;
using emulation::alog;
using emulation::Array;
using emulation::Array2;
using emulation::exp;
using emulation::ranf;
using emulation::sqrt;
using emulation::to_double;
using emulation::to_real;

inline constexpr double kSqrtTwoPi = 2.5066282746310002;

/// Ends a run early.
struct Halt {
  Status status;
  const char* message;
  Vector ray{};  ///< For `unbounded`: the way in which x could go on without end.
  bool by_host_time = false;
};

/// Below this a quantity of order 1 is taken for rounding error: two thirds of the word. A longer
/// word keeps the CDC's, so that a change of arithmetic changes nothing else.
template <class Real>
double rounding_tolerance() {
  return 1.0 /
         (1 << (2 * std::min(emulation::fraction_bits<Real>(), emulation::kFractionBits) / 3));
}

/// A stretch of code that the clock books under its own name.
template <class Real>
struct Section {
  explicit Section(Routine /*routine*/) {}
};

template <emulation::Emulated Real>
struct Section<Real> : emulation::Account {
  explicit Section(Routine routine) : Account(static_cast<std::size_t>(routine)) {}
};

/// A section that is reached by CALL.
template <class Real>
struct Subroutine : Section<Real> {
  explicit Subroutine(Routine routine) : Section<Real>(routine) { charge<Real>(Operation::call); }
};

/// Numbers that the paper prints.
struct Constants {
  double a = 4.5;
  int step_divisor = 2;
};

template <class Generator>
struct Common {
  Common(const Options& options, const Generator& seeded)
      : program(options.program),
        choices(options.choices),
        clock_runs(options.machine.arithmetic != Arithmetic::host),
        cdc_hours(options.cdc_hours),
        max_iterations(options.max_iterations),
        host_time(options.max_seconds, options.stop),
        first_state(seeded),
        generator(seeded) {}

  emulation::Time cdc_seconds() const {
    if (!clock_runs) return {};
    return seconds(stopwatch.total()) * (program == Program::algol ? kAlgolFactor : 1);
  }

  void check_time() const {
    if (cdc_seconds().central > 3600 * cdc_hours) {
      throw Halt{Status::limit, "the machine time ran out"};
    }
    check_host_time();
  }

  void check_host_time() const {
    if (host_time.is_up()) throw Halt{Status::limit, "the time limit was reached", {}, true};
  }

  Program program;
  Choices choices;
  Constants constants;
  bool clock_runs;
  double cdc_hours;
  int max_iterations;
  HostTime host_time;
  const Generator first_state;
  Generator generator;
  emulation::Stopwatch stopwatch;
  Counts counts;
  Progress progress;
};

/// The problem as it stands in the machine's memory.
template <class Real>
struct Data {
  explicit Data(const Problem& problem)
      : n(static_cast<int>(problem.d.size())),
        m(static_cast<int>(problem.b.size())),
        variables(static_cast<int>(problem.c.size())),
        c(problem.c),
        t(problem.t, variables),
        d(problem.d),
        r(problem.r, n),
        p(problem.p),
        a(problem.a, variables),
        b(problem.b),
        free(problem.free) {
    free.resize(variables);
  }

  int n;
  int m;
  int variables;
  Array<Real> c;
  Array2<Real> t;
  Array<Real> d;
  Array2<Real> r;
  Real p;
  Array2<Real> a;
  Array<Real> b;
  std::vector<bool> free;
};

}  // namespace deak72::legacy
