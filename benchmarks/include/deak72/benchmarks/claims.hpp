// The 30 claims of Deak (1972) that can be checked, each with the rule that decides it.
#pragma once

#include <functional>
#include <string>

#include "deak72/benchmarks/statistics.hpp"

namespace deak72::benchmarks {

enum class Verdict { holds, partly, fails, untestable };
const char* name_of(Verdict verdict);

/// A rule sees only figures, so it can be tried on any.
struct Rule {
  std::string text;
  std::function<Verdict(const std::vector<double>& figures)> decide;
};

struct Claim {
  std::string id;
  std::string paper;  ///< In our words, with the section.
  Rule rule;
};

const std::vector<Claim>& claims();

/// Throws std::invalid_argument, with the list, for an unknown id.
const Claim& claim_named(const std::string& id);

struct Evidence {
  std::string measured;
  std::vector<Uncertain> figures;  ///< In the order in which the rule takes them.
};

struct Judgement {
  const Claim* claim;
  Evidence evidence;
  Verdict verdict;
  bool marginal;  ///< Other figures within their sampling ranges would change the verdict.
};

Judgement judge(const Claim& claim, Evidence evidence);

}  // namespace deak72::benchmarks
