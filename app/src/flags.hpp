// Flags that several commands share.
#pragma once

#include <CLI/CLI.hpp>

#include "commands.hpp"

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

inline constexpr const char* kLegacyGroup = "For the 1972 programs";

inline CLI::Option* add_rounding(CLI::App& command, emulation::Rounding& rounding) {
  using emulation::Rounding;
  return add_choice<Rounding>(
      command, "--rounding", rounding,
      {{"cdc", Rounding::cdc}, {"nearest", Rounding::nearest}, {"truncate", Rounding::truncate}},
      "The machine's rounding rule (default cdc)");
}

inline void add_estimator_flags(CLI::App& command, legacy::Options& options) {
  using emulation::GeneratorKind;
  using legacy::Arithmetic;
  legacy::Choices& choices = options.choices;
  for (CLI::Option* option : {
           add_rounding(command, options.machine.rounding),
           add_choice<Arithmetic>(command, "--arithmetic", options.machine.arithmetic,
                                  {{"cdc", Arithmetic::cdc}, {"ieee", Arithmetic::ieee}},
                                  "48-bit words, or IEEE doubles (default cdc)"),
           add_choice<GeneratorKind>(command, "--generator", options.machine.generator,
                                     {{"cdc", GeneratorKind::cdc},
                                      {"one-word", GeneratorKind::one_word},
                                      {"algorithm-266", GeneratorKind::algorithm_266},
                                      {"randu", GeneratorKind::randu},
                                      {"modern", GeneratorKind::modern}},
                                     "Of uniform numbers (default cdc)"),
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

}  // namespace deak72::app
