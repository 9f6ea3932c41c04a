// One model, run by today's solver or by a program of 1972.
#pragma once

#include "engines/answer.hpp"
#include "modern/deadline.hpp"

namespace deak72::benchmarks {

struct Job {
  std::string model_name;  ///< For messages.
  /// The deadline takes the place of each one's max_seconds.
  modern::Options modern;
  legacy::Options legacy;
  std::optional<modern::Vector> start;  ///< For a 1972 program, in place of default_start.
  bool wants_trace = false;
  std::function<void(const legacy::Problem&, const legacy::Options&)> before_legacy_run;
  /// Told of today's answer before a 1972 program starts.
  std::function<void(const Answer&)> on_todays_answer{};
};

/// What a 1972 program is given. Without a point to start from it has no problem, and today's
/// message says why.
struct LegacyInput {
  Answer today;
  legacy::Options options;
  std::optional<legacy::Problem> problem;
};

/// Today's solver, which finds the start, may take half of the time.
LegacyInput input_for(legacy::Program program, const modern::Model& model, const Job& job,
                      const modern::Deadline& deadline);

/// Without a program, the modern solver answers.
Answer answer_by(std::optional<legacy::Program> program, const modern::Model& model, const Job& job,
                 const modern::Deadline& deadline);

/// Each 1972 program is run `runs` times.
Comparison answers_by_all(const modern::Model& model, const Job& job, int runs,
                          const Workers& workers, const modern::Deadline& deadline);

}  // namespace deak72::benchmarks
