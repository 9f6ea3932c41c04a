// The paper's tables and claims, regenerated.
#pragma once

#include <map>

#include "deak72/benchmarks/ensemble.hpp"

namespace deak72::benchmarks {

struct Settings {
  int runs = 40;  ///< Of each program for each row of the tables.
  std::uint64_t seed = 1972;
  Workers workers;
  std::string only;  ///< A claim's id; empty for the whole study.
  /// With `only`, or for the tables alone: assumptions to change, each as "assumption=value".
  /// One that would be ignored, or two values for one, is refused with std::invalid_argument.
  std::vector<std::string> assume;
  /// Gets each part of the summary as soon as it is ready.
  std::function<void(const std::string& text)> on_part{};
  /// For the tables alone: make `runs` runs for each row, and add their medians and spread.
  bool with_spread = false;
};

struct Reproduction {
  std::string text;                            ///< Every claim at length, for a terminal.
  std::map<std::string, std::string> files;    ///< By name, with results.json among them.
  std::map<std::string, std::string> blocks;   ///< Markdown for the documentation.
  std::map<std::string, std::string> figures;  ///< SVG files for it.
  std::string summary;                         ///< The costs, the findings and his figures.
  std::string essay;                           ///< The study as Markdown. Empty for one claim.
  std::map<std::string, std::string> pages;    ///< That and its pages for look-up, by file name.
  /// The guards of the essay's sentences that this run's figures do not meet.
  std::vector<std::string> unsupported;
};

/// On one kind of processor the same settings give the same result, byte for byte.
Reproduction reproduce(const Settings& settings);

struct RegeneratedTables {
  std::string text;
  std::string json;
};

/// The paper's two tables alone, from one emulated run of each program for each row, or from
/// more if `with_spread` is set.
RegeneratedTables reproduce_tables(const Settings& given);

}  // namespace deak72::benchmarks
