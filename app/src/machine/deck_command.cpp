// Punches a model's cards, runs the 1972 program's text on them, and judges the plan that it lists.
#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "algol/run.hpp"
#include "engines/punch.hpp"
#include "fortran/run.hpp"
#include "machine/period_text.hpp"
#include "machine/program_command.hpp"
#include "model/model_input.hpp"

namespace deak72::app {
namespace {

/// What a listing says of the run. The program may have been changed, so nothing is taken on trust.
class ListedRun {
 public:
  explicit ListedRun(std::size_t variables) : variables_(variables) {}

  void read(const std::string& line) {
    if (line.find("NOT SOLVED") != std::string::npos) gave_up_ = true;
    std::istringstream words(line);
    std::string mark;
    if (!(words >> mark) || mark != "X") {
      point_goes_on_ = false;
      return;
    }
    // A long point takes several lines, each with the mark.
    if (!point_goes_on_) point_.clear();
    for (double coordinate = 0; words >> coordinate;) point_.push_back(coordinate);
    point_goes_on_ = point_.size() < variables_;
  }

  /// The machine takes every STOP for a success.
  bool gave_up() const { return gave_up_; }

  std::optional<modern::Vector> last_point() const {
    return point_.size() == variables_ ? std::optional(point_) : std::nullopt;
  }

 private:
  std::size_t variables_;
  modern::Vector point_;
  bool point_goes_on_ = false;
  bool gave_up_ = false;
};

Json fields_of_plan(const modern::Model& model, const std::optional<modern::Plan>& plan) {
  Json fields{{"p", model.chance.probability}};
  if (!plan) return fields;
  for (std::size_t j = 0; j < plan->x.size(); ++j)
    fields["x"][model.variables[j].name] = plan->x[j];
  fields["objective"] = plan->objective;
  fields["true_probability"] = plan->probability;
  fields["probability_error"] = plan->probability_error;
  fields["max_violation"] = plan->max_violation;
  return fields;
}

void print_reliability(const modern::Model& model, const std::optional<modern::Plan>& plan) {
  if (!plan) {
    print_error("The listing ends at no plan, so there is no reliability to give.", "");
    return;
  }
  print_error(fmt::format("The last plan's true reliability is {:.4f}; {} was asked for.",
                          plan->probability, model.chance.probability),
              "");
}

}  // namespace

ExitCode run_deck(const DeckArguments& arguments, const CommonArguments& common) {
  ModelInput input(arguments);
  if (input.probabilities.size() > 1)
    throw std::invalid_argument("the data cards are those of one run, so give one p");
  const modern::Model& model = input.model;
  const PeriodText text = period_text(arguments);
  const benchmarks::LegacyInput punched = [&] {
    const ProgressLine progress;
    return input_for(arguments.program, model, input.job(arguments, common, progress),
                     input.deadline);
  }();
  if (!punched.problem) {
    print_error(punched.today.message);
    if (common.json) print_json({{"status", "no start"}, {"message", punched.today.message}});
    return kNoAnswer;
  }

  ListedRun listed(model.variables.size());
  std::optional<modern::Plan> plan;
  const Attendant attendant{
      .cards = benchmarks::data_cards(model, *punched.problem, punched.options),
      .read_line = [&](const std::string& line) { listed.read(line); },
      .conclude =
          [&] {
            if (const auto x = listed.last_point())
              plan = modern::assess(model, *x, {.threads = common.threads});
            return fields_of_plan(model, plan);
          }};
  constexpr double kMoment = 1e-9;  // the machine refuses a limit of 0
  const ProgramArguments machine{.machine = arguments.legacy.machine,
                                 .cdc_hours = arguments.legacy.cdc_hours,
                                 .max_seconds = std::max(input.deadline.left(), kMoment),
                                 .profile = arguments.profile};
  const Language language = text.language == PeriodLanguage::algol
                                ? Language{algol::run, algol::list_code}
                                : Language{fortran::run, fortran::list_code};
  const ExitCode code = run_sources(language, text.files, machine, common, attendant);
  if (code == kBadInput) return code;
  if (!common.json) print_reliability(model, plan);
  return listed.gave_up() || !plan ? kNoAnswer : code;
}

}  // namespace deak72::app
