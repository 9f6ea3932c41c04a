// Flags that several commands share.
#pragma once

#include <CLI/CLI.hpp>

#include "commands.hpp"
#include "emulation/generator_names.hpp"

namespace deak72::app {

/// An option whose value is one of a few names.
template <class Value, class Target>
CLI::Option* add_choice(CLI::App& command, const std::string& flag, Target& target,
                        const std::vector<std::pair<std::string, Value>>& choices,
                        const std::string& help) {
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (const auto& choice : choices) names.push_back(choice.first);
  const auto assign = [&target, choices](const std::string& given) {
    for (const auto& [name, value] : choices) {
      if (name == given) target = value;
    }
  };
  return command.add_option_function<std::string>(flag, assign, help)->check(CLI::IsMember(names));
}

inline void add_encoding(CLI::App& command, std::string& encoding, const std::string& of_what) {
  command.add_option("--encoding", encoding,
                     "Of " + of_what + ", such as ISO-8859-2 or UTF-16 (default UTF-8)");
}

inline constexpr const char* kLegacyGroup = "For the 1972 programs";

inline CLI::Option* add_rounding(CLI::App& command, emulation::Rounding& rounding) {
  using emulation::Rounding;
  return add_choice<Rounding>(
      command, "--rounding", rounding,
      {{"cdc", Rounding::cdc}, {"nearest", Rounding::nearest}, {"truncate", Rounding::truncate}},
      "The machine's rounding rule (default cdc)");
}

inline std::vector<CLI::Option*> add_machine_flags(CLI::App& command, legacy::Machine& machine) {
  using emulation::GeneratorKind;
  using emulation::kGeneratorNames;
  using legacy::Arithmetic;
  return {add_rounding(command, machine.rounding),
          add_choice<Arithmetic>(command, "--arithmetic", machine.arithmetic,
                                 {{"cdc", Arithmetic::cdc}, {"ieee", Arithmetic::ieee}},
                                 "48-bit words, or IEEE doubles (default cdc)"),
          add_choice<GeneratorKind>(command, "--generator", machine.generator,
                                    {kGeneratorNames.begin(), kGeneratorNames.end()},
                                    "Of uniform numbers (default cdc)")};
}

inline void add_program_flags(CLI::App& command, ProgramArguments& program) {
  command.add_option("FILE", program.files, "The program's cards, in one file or several")
      ->required();
  add_encoding(command, program.encoding, "the program and its data cards");
  add_machine_flags(command, program.machine);
  add_choice<bool>(command, "--overflow", program.wraps, {{"stop", false}, {"wrap", true}},
                   "What an INTEGER does past 24 bits (default stop)");
  command.add_flag("--profile", program.profile, "Show the 1972 time by routine");
  command.add_flag("--code", program.code, "Show the instructions and their times, and do not run");
  command.add_option("--cdc-hours", program.cdc_hours, "Stop after this much 1972 time")
      ->capture_default_str();
  command.add_option("--max-seconds", program.max_seconds, "Stop after this much of our time");
}

inline void add_estimator_flags(CLI::App& command, legacy::Options& options) {
  for (CLI::Option* option : add_machine_flags(command, options.machine)) {
    option->group(kLegacyGroup);
  }
  legacy::Choices& choices = options.choices;
  for (CLI::Option* option : {
           add_choice<legacy::Form>(
               command, "--form", choices.form,
               {{"cofactors", legacy::Form::cofactors}, {"entries", legacy::Form::entries}},
               "What R_kj is in the quadratic form (default cofactors)"),
           command.add_option("--cutoff", options.variant.a, "Where the domain is cut off, a")
               ->capture_default_str(),
           command.add_option("--terms", choices.k, "Uniform numbers in one normal one, (2.3)")
               ->capture_default_str(),
           command.add_flag("--cubic-correction", choices.cubic_correction,
                            "Correct that sum by a cubic"),
           command.add_flag("--skip,!--no-skip", choices.skip, "The skip (2.10), on by default"),
           command.add_option("--skip-i1", choices.skip_i1, "I_1 in the skip's test")
               ->capture_default_str(),
           command.add_flag("--running-i1", choices.running_i1, "Renew I_1 from the sum so far"),
       }) {
    option->group(kLegacyGroup);
  }
}

inline void add_model_flags(CLI::App& command, ModelArguments& arguments) {
  command.add_option("MODEL", arguments.file, "A model file in TOML")->required();
  add_encoding(command, arguments.encoding, "the model file");
  command
      .add_option("-p,--probability", arguments.probabilities,
                  "In place of the model's; give several as 0.8,0.9,0.95")
      ->allow_extra_args(false);
  // So that -p 0.8 0.9 works too, and yet the model may come after -p.
  command.add_option("MORE", arguments.more_probabilities)->group("");
  command.add_option("--gap", arguments.modern.gap, "Between objective and bound, relative")
      ->capture_default_str();
  command.add_option("--max-seconds", arguments.max_seconds,
                     "Stop with the best plan so far; for all engines, runs and p together");
  command.add_option("--report", arguments.report, "Also write the answer as a page, FILE.html");

  legacy::Choices& choices = arguments.legacy.choices;
  std::vector<std::pair<std::string, legacy::Estimator>> estimators;
  estimators.reserve(legacy::kEstimatorNames.size());
  for (const legacy::EstimatorName& known : legacy::kEstimatorNames)
    estimators.emplace_back(known.name, known.estimator);
  add_estimator_flags(command, arguments.legacy);
  for (CLI::Option* option : {
           command.add_option("--start", arguments.start,
                              "A feasible point, such as 3,3 (default: the Bonferroni plan)"),
           command
               .add_option("--cdc-hours", arguments.legacy.cdc_hours,
                           "Stop after this much 1972 time")
               ->capture_default_str(),
           command.add_option("--theta", choices.theta, "The weight in (1.4)")
               ->capture_default_str(),
           command.add_flag("--profile", arguments.profile, "Show the 1972 time by routine"),
           command.add_flag("--finite-differences", choices.finite_differences, "For the gradient"),
           // A tuple, since CLI11 2.5 does not compile an option on a std::array.
           command
               .add_option_function<std::tuple<int, int, int>>(
                   "--points",
                   [&choices](const auto& given) {
                     std::tie(choices.points[0], choices.points[1], choices.points[2]) = given;
                   },
                   "For errors of 10, 5 and 2.5 % (default 250,1000,4000)")
               ->delimiter(','),
           command.add_flag("--sample-until-bound", choices.sample_until_bound,
                            "Sample until (2.7) is met instead"),
           command.add_option("--sigmas", choices.x_p, "The x_p of (2.7), in deviations")
               ->capture_default_str()
               ->needs("--sample-until-bound"),
           command
               .add_flag("--absolute-error", choices.absolute_error,
                         "Take 5 % for 0.05, whatever the value")
               ->needs("--sample-until-bound"),
           command.add_flag("--sequential-test,!--no-sequential-test", choices.sequential_test,
                            "On by default; without it every G is found to 5 %"),
           command.add_flag("--shared-sample", choices.shared_sample,
                            "Restart the generator for every value"),
           command.add_option("--margin", choices.margin, "The epsilon of the test at P_m")
               ->capture_default_str(),
           command.add_option("--step-back", choices.step_back, "Points to step back, 1 or 2")
               ->capture_default_str(),
           command.add_flag("--back-within-round", choices.back_within_round,
                            "Never step back past the start of a round"),
           command.add_flag("--keep-fine-steps", choices.keep_fine_steps,
                            "Once epsilon is 0.2, keep it"),
           command.add_flag("--stop-at-recovery", choices.stop_at_recovery,
                            "Test the stopping rule after q_min too"),
           command.add_flag("--fresh-phases", choices.fresh_phases,
                            "A phase needs three points of its own"),
           command.add_flag("--dearest-tie", choices.dearest_tie,
                            "Of several optima of (1.4), take the dearest"),
           command.add_flag("--warm-start", choices.warm_start,
                            "Start each LP from the last basis"),
           add_choice<legacy::Estimator>(command, "--estimator", choices.estimator, estimators,
                                         "In place of the program's own"),
       }) {
    option->group(kLegacyGroup);
  }
}

/// Returns the option for the file, which excludes those for a single case.
inline CLI::Option* add_normal_flags(CLI::App& command, NormalArguments& arguments) {
  CLI::Option* file = command.add_option("FILE", arguments.file,
                                         "JSON Lines, a case on each line; - is standard input");
  add_encoding(command, arguments.encoding, "that file, or of the matrix's");
  command.add_option("--mean", arguments.mean, "The mean (default 0)")->excludes(file);
  command
      .add_option("--correlation", arguments.correlation, "One number, or a CSV file (default 0)")
      ->excludes(file);
  command.add_option("--covariance", arguments.covariance, "A CSV file")
      ->excludes(file)
      ->excludes("--correlation");
  command
      .add_option("--max-work", arguments.max_work,
                  "The budget for a case and its gradient, in points times dimensions")
      ->capture_default_str();
  command.add_option("--max-seconds", arguments.max_seconds,
                     "Stop each case with the estimate so far");
  return file;
}

/// A flag that would do nothing is refused.
inline void refuse_legacy_flags(const CLI::App& command, const std::string& cure) {
  for (const CLI::Option* option : command.get_options()) {
    if (option->get_group() != kLegacyGroup || option->count() == 0) continue;
    throw CLI::ValidationError(option->get_name() + " is for the 1972 programs; add " + cure);
  }
}

}  // namespace deak72::app
