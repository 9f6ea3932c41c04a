// The answers that --method and --points ask for, for each case.
#pragma once

#include "commands.hpp"

namespace deak72::app {

struct CdfMethod {
  std::string name;                            ///< As --method spells it.
  std::optional<legacy::Estimator> estimator;  ///< None for today's two methods.
  int points = 0;                              ///< For an estimator.

  bool operator==(const CdfMethod&) const = default;
};

/// Each estimator with each number of points, and today's methods once, in the order given and
/// without repeats. Flags that do not suit these methods are refused.
std::vector<CdfMethod> methods_asked_for(const CdfArguments& arguments);

/// None for modern and sampled.
std::optional<legacy::Estimator> estimator_named(const std::string& name);

/// Whether any of the methods is an estimator of 1972.
bool asks_for_1972(const CdfArguments& arguments);

/// Such as "counting hits".
std::string method_in_words(const CdfMethod& method);

}  // namespace deak72::app
