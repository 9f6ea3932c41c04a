// What solve and compare both take from their arguments.
#pragma once

#include "commands.hpp"
#include "engines/solve.hpp"
#include "terminal.hpp"

namespace deak72::app {

/// The model, and the values of p to solve it for. Prints the readers' notes.
struct ModelInput {
  explicit ModelInput(const ModelArguments& arguments);

  /// For the next of this many solves: an equal share of the time that is left. Empty if none is.
  std::optional<modern::Deadline> next_of(std::size_t solves) const;

  /// For probabilities[index]. The first is begun whatever the time.
  std::optional<modern::Deadline> deadline_for(std::size_t index) const;

  /// What the flags ask for. The modern solver reports to `progress`, which must outlive it.
  benchmarks::Job job(const ModelArguments& arguments, const CommonArguments& common,
                      const ProgressLine& progress) const;

  modern::Deadline deadline;  ///< Reading counts too.
  modern::Model model;
  modern::Vector probabilities;
  modern::Notes notes;
};

/// The answer for a p that there was no time for.
benchmarks::Answer not_started(double p, std::optional<legacy::Program> program);

/// To standard error. Returns those that the page is to show as notes.
modern::Notes print_notes_on(const modern::Model& model, const benchmarks::Answer& answer,
                             const CommonArguments& common, const std::string& prefix = "");

}  // namespace deak72::app
