// The 33 claims of Deak (1972) that can be checked, each with the rule that decides it.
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

struct Claim {
  std::string id;
  std::string paper;  ///< In our words, with the section.
  Rule rule;
  std::string caveat;  ///< If the test is circular, or the claim is about something else.
  Group group = Group::optima;
  /// With Evidence::found, these two share one line of a terminal.
  std::string title{};
  std::string stated{};
  bool has_figure = false;  ///< What is stated is a number, and not words.
  std::string left_open{};  ///< What its readings differ in, the meaning of error aside.
  /// If the figure is for several cases: a title for the line of each.
  std::vector<std::string> cases{};
};

const std::vector<Claim>& claims();

/// Throws std::invalid_argument, with the list, for an unknown id.
const Claim& claim_named(const std::string& id);

struct Evidence {
  std::string measured;
  std::vector<Uncertain> figures;  ///< In the order in which the rule takes them.
  /// Our figure for what Claim::stated gives, or else a clause that follows "We find that".
  std::string found{};
  std::vector<std::string> found_in_cases{};  ///< For each of Claim::cases.
};

/// One way to understand a claim.
struct Reading {
  std::string reading;
  std::string measured;
  Verdict verdict;
};

/// What a verdict becomes when one assumption is changed.
struct Dependence {
  std::string assumption;
  std::string alternative;
  Verdict verdict;
};

struct Judgement {
  const Claim* claim;
  Evidence evidence;  ///< Of the kindest reading. But what is `found` is by our own defaults.
  Verdict verdict;    ///< The kindest.
  bool marginal;      ///< Other figures within their sampling ranges would change the verdict.
  std::vector<Reading> readings;  ///< The first is the kindest, and gives the verdict.
  std::vector<Dependence> dependences;
  Verdict strictest = verdict;  ///< The worst among the readings, those for comparison aside.
  std::string turns_on{};       ///< If the two ends differ: what the paper leaves open.

  /// The assumptions of `dependences`, each once.
  std::vector<std::string> rests_on() const;
};

Judgement judge(const Claim& claim, Evidence evidence);

/// Whether some figures within their sampling ranges give this verdict.
bool could_be(const Claim& claim, const Evidence& evidence, Verdict verdict);

}  // namespace deak72::benchmarks
