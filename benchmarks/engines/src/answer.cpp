#include "engines/answer.hpp"

#include <fmt/format.h>

namespace deak72::benchmarks {

Ending ending_of(modern::Status status) {
  constexpr std::array kEndings{Ending::optimal, Ending::infeasible, Ending::unbounded,
                                Ending::limit};
  return kEndings[static_cast<int>(status)];
}

Ending ending_of(legacy::Status status) {
  constexpr std::array kEndings{Ending::stopped, Ending::limit, Ending::infeasible,
                                Ending::unbounded, Ending::fault};
  return kEndings[static_cast<int>(status)];
}

const char* name_of(Ending ending) {
  constexpr std::array kNames{"optimal", "stopped", "infeasible",  "unbounded",
                              "limit",   "fault",   "not covered", "no start"};
  return kNames[static_cast<int>(ending)];
}

std::optional<double> Answer::objective() const {
  if (!plan || best_probability) return std::nullopt;
  return plan->objective;
}

const char* engine_of(const Answer& answer) {
  if (!answer.program) return "modern";
  return answer.program == legacy::Program::algol ? "algol" : "fortran";
}

std::string name_of_row(const std::string& name, std::size_t index) {
  return name.empty() ? fmt::format("row {}", index + 1) : name;
}

const char* name_of(legacy::Move move) {
  constexpr std::array kNames{"to a fixed row", "to the surface", "in fine steps", "back by q_min",
                              "none"};
  return kNames[static_cast<int>(move)];
}

std::vector<RoutineTime> profile_of(const Run& run) {
  // In the order of legacy::Routine.
  constexpr std::array kRoutines{"main program",   "set-up",         "one-dimensional normal",
                                 "drawing points", "quadratic form", "exponential",
                                 "gradient",       "simplex method", "step search"};
  // The clock's accounts are in FORTRAN's time, so they are scaled to the program's language.
  const legacy::Summary& summary = run.summary;
  const double booked = seconds(summary.clock.total()).central;
  const double factor = booked > 0 ? summary.cdc_seconds.central / booked : 0;
  std::vector<RoutineTime> profile;
  for (std::size_t i = 0; i < kRoutines.size(); ++i) {
    const double own = seconds_in(summary.clock, static_cast<legacy::Routine>(i)).central;
    profile.push_back({kRoutines[i], factor * own});
  }
  return profile;
}

double worse_by(const modern::Model& model, double objective, double best) {
  return model.sense == modern::Sense::minimize ? objective - best : best - objective;
}

}  // namespace deak72::benchmarks
