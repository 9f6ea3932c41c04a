// An engine's answer to a model. The terminal, the page, the JSON and the Python package all start
// from it, so they cannot differ.
#pragma once

#include <array>

#include "deak72/benchmarks/ensemble.hpp"
#include "deak72/modern/read.hpp"

namespace deak72::benchmarks {

/// The statuses of all three engines, and the two reasons why a 1972 program is not run.
enum class Ending { optimal, stopped, infeasible, unbounded, limit, fault, not_covered, no_start };

Ending ending_of(modern::Status status);
Ending ending_of(legacy::Status status);
const char* name_of(Ending ending);

/// Where a 1972 program's first plan comes from.
enum class Origin { given, paper, bonferroni, today };

/// What a 1972 run is measured against, if today's solver found it.
struct KnownOptimum {
  double objective = 0;
  double probability = 0;
  double marginal_cost = 0;
  /// What the program's estimator makes of that probability, in rising order. It may be empty.
  modern::Vector trial_estimates;
};

/// How a 1972 program was set, and where it started.
struct RunContext {
  legacy::Estimator estimator = legacy::Estimator::mean;
  legacy::Choices choices;
  double cdc_hours = 0;
  Origin origin = Origin::given;
  modern::Vector start;
  double start_objective = 0;
  std::optional<KnownOptimum> optimum;
};

/// The runs of one 1972 program on one model.
struct LegacyRuns {
  const Run& shown() const { return ensemble.runs[middle]; }

  RunContext context;
  Ensemble ensemble;
  std::size_t middle = 0;  ///< The run with the middle objective, which is the program's answer.
  std::size_t asked = 1;   ///< The time limit may have allowed fewer.
};

struct Answer {
  /// The objective, unless there is no plan or the plan is only the nearest to p.
  std::optional<double> objective() const;

  std::optional<legacy::Program> program;  ///< Empty for today's solver.
  double p = 0;
  Ending status = Ending::limit;
  std::string message;
  std::optional<modern::Plan> plan;
  long iterations = 0;
  long evaluations = 0;
  double seconds = 0;  ///< On this computer.

  // Only today's solver gives these.
  std::optional<double> bound;
  std::optional<double> best_probability;
  std::optional<double> marginal_cost;
  bool marginal_cost_is_rough = false;
  std::optional<modern::Shortcuts> shortcuts;
  std::vector<modern::Iteration> trace;  ///< Without the points.

  /// If a 1972 program ran. The figures above are then those of the run that is shown.
  std::optional<LegacyRuns> runs;
};

struct Comparison {
  std::array<const Answer*, 3> all() const { return {&today, &programs[0], &programs[1]}; }

  Answer today;
  std::array<Answer, 2> programs;  ///< ALGOL and FORTRAN.
};

/// As --engine spells it.
const char* engine_of(const Answer& answer);

/// "row 1" for the first, if it has no name.
std::string name_of_row(const std::string& name, std::size_t index);
const char* name_of(legacy::Move move);

struct RoutineTime {
  const char* routine;
  double cdc_seconds;
};

/// It adds up to the run's time.
std::vector<RoutineTime> profile_of(const Run& run);

/// By how much `objective` is worse than `best`, in the model's sense.
double worse_by(const modern::Model& model, double objective, double best);

/// That the plan does badly on the model's samples, that its marginal cost is rough, that runs are
/// missing, or why runs of 1972 are off. A caller that shows the diagnosis itself leaves it out.
modern::Notes notes_on(const modern::Model& model, const Answer& answer,
                       bool with_diagnosis = true);

}  // namespace deak72::benchmarks
