// Settings of the ALGOL program that might have made the published tables, ranked by the
// likelihood of the whole. All were chosen after seeing the tables, and none is a default.
#pragma once

#include "explain/trial_tables.hpp"

namespace deak72::benchmarks {

struct Explanation {
  std::string id;
  std::string label;
  legacy::Options options;
  int free_parameters = 0;

  /// Of the published table. The range is over the density estimates tried.
  Uncertain log_likelihood;
  Uncertain p_value;
  TrialTables trials;

  /// On fresh tables from full runs: how often its p-value is below 0.05, and how often each
  /// explanation ranks first.
  int fresh_tables = 0;
  double false_alarms = 0;
  std::vector<double> named;
  double recovered_share = 0;
};

/// The likeliest first.
std::vector<Explanation> rank_explanations(const Settings& settings);

}  // namespace deak72::benchmarks
