// The claims of Deak (1972) that can be checked. Each is one experiment and one rule.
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

enum class Group { optima, error, time, search };
const char* name_of(Group group);

/// One of the paper's figures on error or time.
struct StatedFigure {
  std::string title;
  std::string label;  ///< Short enough for a chart.
  double least;
  const char* unit;  ///< For "%" the figure is a share.
  double most = least;
  bool is_limit = false;  ///< Anything less meets it too.

  std::string text() const;
  std::string text_of(double ours, int digits) const;
  /// Ours over his, or over the nearer end of his range.
  double ratio(double ours) const;
};

struct Claim {
  std::string id;
  Group group;
  std::string title;
  std::string stated;
  std::string paper;  ///< In our words, with the section.
  Rule rule;
  std::string caveat{};  ///< What we chose where he is silent, or why the test says little.
  /// Its lines in the table of figures, in the order in which the rule takes ours.
  std::vector<StatedFigure> figures{};
};

const std::vector<Claim>& claims();

/// Throws std::invalid_argument, with the list, for an unknown id.
const Claim& claim_named(const std::string& id);

struct Evidence {
  std::string measured;
  std::vector<Uncertain> figures;  ///< In the order in which the rule takes them.
  std::string found{};             ///< In a few words, to stand beside Claim::stated.
};

/// A claim under one reconstruction.
struct Reading {
  Evidence evidence;
  Verdict verdict;
  bool marginal;  ///< Other figures within their sampling ranges would change the verdict.
};

Reading judge(const Claim& claim, Evidence evidence);

/// What the claim's rule says of one of its figures, if all the others were as stated.
Verdict verdict_on_figure(const Claim& claim, std::size_t figure, double ours);

/// Whether some figures within their sampling ranges give this verdict.
bool could_be(const Claim& claim, const Evidence& evidence, Verdict verdict);

/// What a verdict becomes when one assumption is changed.
struct Dependence {
  std::string assumption;
  std::string alternative;
  Verdict verdict;
};

struct Judgement {
  const Claim* claim;
  std::vector<Reading> readings;        ///< Under `described`, and then under `fitted`.
  std::vector<Dependence> dependences;  ///< Of the first.
};

}  // namespace deak72::benchmarks
