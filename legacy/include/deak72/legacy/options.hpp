// What the paper leaves open, and the machine to run on. Each default was fixed before any run;
// docs/assumptions.md gives the reasons.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "deak72/emulation/arithmetic.hpp"
#include "deak72/emulation/generator.hpp"

namespace deak72::legacy {

using Vector = std::vector<double>;
using Matrix = std::vector<Vector>;

enum class Program {
  algol,    ///< (2.6). It produced both tables.
  fortran,  ///< (2.9) with the skip (2.10).
};

/// How much longer ALGOL takes than FORTRAN. An input: nothing outside the paper gives it.
inline constexpr double kAlgolFactor = 3;

enum class Estimator { frequency, mean, complement };

struct EstimatorName {
  Estimator estimator;
  const char* name;  ///< As flags and JSON spell it.
  const char* in_words;
};

inline constexpr std::array<EstimatorName, 3> kEstimatorNames{{
    {Estimator::frequency, "frequency", "counting hits"},
    {Estimator::mean, "mean", "the direct method"},
    {Estimator::complement, "complement", "the complement method"},
}};

inline const EstimatorName& names_of(Estimator estimator) {
  return kEstimatorNames.at(static_cast<std::size_t>(estimator));
}

/// What R_kj is in the quadratic form of section 2a, step 2. The paper never says.
enum class Form {
  cofactors,  ///< This gives the normal density.
  entries,    ///< For n = 2 this gives the density of -r, and above that no density.
};

enum class Arithmetic {
  cdc,   ///< The emulated machine.
  ieee,  ///< Binary arithmetic of `bits` bits, with the same library routines and the same clock.
  host,  ///< Plain double and the host's library. The clock stands still.
};

/// The lengths of fraction that Arithmetic::ieee is compiled for.
inline constexpr std::array<int, 7> kWordLengths{12, 16, 20, 24, 30, 40, 53};

struct Machine {
  Arithmetic arithmetic = Arithmetic::cdc;
  emulation::Rounding rounding = emulation::Rounding::cdc;
  int bits = 53;
  emulation::GeneratorKind generator = emulation::GeneratorKind::cdc;
  std::uint64_t seed = 1972;
};

struct Choices {
  double theta = 1;                            ///< In (1.4).
  bool finite_differences = false;             ///< For the gradient, not the conditional formula.
  std::array<int, 3> points{250, 1000, 4000};  ///< For errors of 10 %, 5 % and 2.5 %.
  bool sample_until_bound = false;             ///< Sample until (2.7) is met instead.
  double margin = 0.025;                       ///< The epsilon of G(P_m) >= p + epsilon.
  bool skip = true;                            ///< (2.10).
  double skip_i1 = 0.05;                       ///< I_1 in the skip test.
  bool running_i1 = false;                     ///< Renew I_1 from the sum so far.
  int step_back = 2;                           ///< Points to step back after leaving the region.
  int k = 12;                                  ///< Terms in (2.3).
  bool cubic_correction = false;
  bool warm_start = false;
  std::optional<Estimator> estimator;  ///< In place of the program's own.
  Form form = Form::cofactors;
  bool sequential_test = true;     ///< Without it, every value is found to 5 %.
  bool shared_sample = false;      ///< The generator starts afresh for every value.
  bool stop_at_recovery = false;   ///< A point from q_min may end a phase.
  double x_p = 3;                  ///< In (2.7), for sample_until_bound.
  bool absolute_error = false;     ///< For sample_until_bound: 5 % is 0.05, whatever the value.
  bool back_within_round = false;  ///< Never step back past the point that a stride began from.
  bool keep_fine_steps = false;    ///< Once epsilon is 0.2, it stays so.
  bool fresh_phases = false;       ///< A phase ends on three points of its own.
  bool dearest_tie = false;        ///< Of several optima of (1.4), take the one of highest cost.

  bool operator==(const Choices&) const = default;
};

/// The one that is chosen, or else the program's own.
inline Estimator estimator_of(Program program, const Choices& choices) {
  return choices.estimator.value_or(program == Program::algol ? Estimator::mean
                                                              : Estimator::complement);
}

/// What three deviations may come to at level 1, 2 or 3, if x_p of them are to be 10, 5 or 2.5 %.
inline double allowed_bound(int level, const Choices& choices) {
  return 0.2 / (1 << level) * (3 / choices.x_p);
}

/// Departures from the printed procedure, for experiments. The defaults are the paper's.
struct Variant {
  double a = 4.5;        ///< Where the domain is cut off.
  int step_divisor = 2;  ///< Halving.
};

/// A distribution function from outside: limits h, correlations R, and the number of points that
/// the program would have drawn.
using Oracle = std::function<double(const Vector& h, const Matrix& r, int points)>;

/// The part of an iteration that asks for an estimate of G.
enum class Stage {
  plan,           ///< G(x_k), for (1.4).
  far_end,        ///< P_m, for (2.13).
  long_strides,   ///< Stepping from epsilon = 8.
  short_strides,  ///< Stepping from epsilon = 0.2.
};

/// Where the search stands. The program notes it off the clock, and never reads it.
struct Progress {
  Stage stage = Stage::plan;
  double lambda = 0;  ///< The point is x_k + lambda s.
  double stride = 0;  ///< The delta of the stepping, or 0 before it.
  int divided = 1;    ///< The stride is epsilon over this.
};

/// One estimate of G, as the program went on to use it.
struct Probe {
  Vector h;
  int level = 1;  ///< 1, 2 or 3: an error of 10 %, 5 % or 2.5 %.
  double g = 0;
  long evaluations = 0;  ///< So far.
  double cdc_seconds = 0;
  long points = 0;  ///< Drawn for this estimate.
  Progress progress;
};

struct Options {
  Program program = Program::algol;
  Machine machine;
  Choices choices;
  Variant variant;
  Oracle oracle;           ///< If set, it takes the estimator's place.
  double cdc_hours = 100;  ///< By the central reading of the clock.
  int max_iterations = 2000;
  /// Of the host's time. Then a solve ends as `limit`, and an estimate with the points that it has.
  double max_seconds = std::numeric_limits<double>::infinity();
  std::function<void(const Probe&)> on_probe;  ///< It takes no machine time.
  /// Another thread may set it, which then works as the end of max_seconds does.
  const std::atomic<bool>* stop = nullptr;
};

/// Throws std::invalid_argument, naming the field, the value and the rule.
void validate(const Options& options);

}  // namespace deak72::legacy
