#include "model/model_input.hpp"

#include <fmt/format.h>

#include "cdf/cdf_case.hpp"

namespace deak72::app {

ModelInput::ModelInput(const ModelArguments& arguments) : deadline(arguments.max_seconds) {
  if (!(arguments.max_seconds > 0)) {
    throw modern::InputError(
        fmt::format("max_seconds is {}, but must be positive", arguments.max_seconds));
  }
  if (arguments.probabilities.empty() && !arguments.more_probabilities.empty()) {
    throw modern::InputError("give one model; '" + arguments.more_probabilities[0] +
                             "' was not expected");
  }
  std::vector<std::string> lists = arguments.probabilities;
  lists.insert(lists.end(), arguments.more_probabilities.begin(),
               arguments.more_probabilities.end());
  for (const std::string& list : lists) {
    if (list.starts_with("0,"))
      throw modern::InputError("-p " + list + ": write a decimal point, not a comma");
    for (const double p : parse_numbers(list, "-p")) {
      try {
        modern::validate_probability(p);
      } catch (const modern::InputError& error) {
        throw modern::InputError(std::string("-p: ") + error.what());
      }
      probabilities.push_back(p);
    }
  }
  model = modern::read_model(arguments.file, &notes,
                             probabilities.empty() ? std::nullopt : std::optional(probabilities[0]),
                             arguments.encoding);
  for (const std::string& note : notes) print_error("note: " + note);
  if (probabilities.empty()) probabilities.push_back(model.chance.probability);
}

std::optional<modern::Deadline> ModelInput::next_of(std::size_t solves) const {
  // An engine with no time still answers, but takes a moment to. After this long none is started.
  constexpr double kGraceSeconds = 0.25;
  if (deadline.has_passed_by(kGraceSeconds)) return std::nullopt;
  return deadline.share(1 / static_cast<double>(solves));
}

std::optional<modern::Deadline> ModelInput::deadline_for(std::size_t index) const {
  const std::optional<modern::Deadline> share = next_of(probabilities.size() - index);
  return index == 0 ? share.value_or(deadline) : share;
}

benchmarks::Job ModelInput::job(const ModelArguments& arguments, const CommonArguments& common,
                                const ProgressLine& progress) const {
  benchmarks::Job job{arguments.file, arguments.modern, arguments.legacy};
  job.modern.seed = job.legacy.machine.seed = common.seed;
  job.modern.threads = common.threads;
  job.modern.on_iteration = [this, &progress](const modern::Iteration& iteration) {
    const double gap =
        std::abs((iteration.objective - iteration.bound) / (iteration.objective - model.constant));
    progress.show(std::isfinite(iteration.objective)
                      ? fmt::format("iteration {}: objective {:.7g}, bound {:.7g}, gap {:.1e}",
                                    iteration.number, iteration.objective, iteration.bound, gap)
                      : fmt::format("iteration {}: no plan yet, probability {:.4g}",
                                    iteration.number, iteration.probability));
  };
  if (arguments.start.empty()) return job;
  const modern::Vector start = parse_numbers(arguments.start, "--start");
  if (start.size() != model.variables.size()) {
    throw modern::InputError(fmt::format("--start has {} values, but the model has {} variables",
                                         start.size(), model.variables.size()));
  }
  job.start = start;
  return job;
}

benchmarks::Answer not_started(double p, std::optional<legacy::Program> program) {
  return {program, p, benchmarks::Ending::limit,
          "the time limit was reached before this p was begun"};
}

modern::Notes print_notes_on(const modern::Model& model, const benchmarks::Answer& answer,
                             const CommonArguments& common, const std::string& prefix) {
  // Without --json, the diagnosis of a 1972 run is part of the answer's own text.
  for (const std::string& note : notes_on(model, answer, common.json))
    print_error(fmt::format("note: {}{}", prefix, note));
  modern::Notes for_page = notes_on(model, answer, false);
  for (std::string& note : for_page) note.insert(0, prefix);
  return for_page;
}

}  // namespace deak72::app
