// The commands, each from its parsed arguments to an exit code. Bad input is thrown as
// std::invalid_argument.
#pragma once

#include <string>
#include <vector>

#include "deak72/benchmarks/reproduce.hpp"
#include "deak72/modern/normal.hpp"

namespace deak72::app {

enum ExitCode { kAnswered = 0, kNoAnswer = 1, kBadInput = 2 };

struct CommonArguments {
  bool json = false;
  std::uint64_t seed = 1972;
  int threads = 0;
};

struct ReproduceArguments {
  std::optional<std::string> out;
  std::optional<int> runs;
  std::optional<std::string> only;
  std::vector<std::string> assume;
  std::string docs;
  bool full = false;
  bool tables = false;
};
ExitCode reproduce(const ReproduceArguments& arguments, const CommonArguments& common);

struct ModelArguments {
  std::string file;
  std::string encoding;
  std::vector<std::string> probabilities;
  std::vector<std::string> more_probabilities;
  std::string start;
  std::string report;
  double max_seconds = modern::kInfinity;  ///< For the whole command.
  bool profile = false;
  modern::Options modern;
  legacy::Options legacy;
};

struct SolveArguments : ModelArguments {
  std::optional<legacy::Program> program;
  bool trace = false;
  std::string punch;
};
ExitCode solve(const SolveArguments& arguments, const CommonArguments& common);

struct CompareArguments : ModelArguments {
  int runs = 9;
  bool full = false;
};
ExitCode compare(const CompareArguments& arguments, const CommonArguments& common);

/// What cdf and quantile share.
struct NormalArguments {
  std::string file;
  std::string encoding;
  std::string mean;
  std::string correlation;
  std::string covariance;
  std::optional<double> abs_error;
  double max_work = modern::CdfOptions().max_work;
  double max_seconds = modern::kInfinity;
};

struct CdfArguments : NormalArguments {
  std::string upper;
  std::string lower;
  std::optional<double> rel_error;
  bool gradient = false;
  bool complement = false;
  std::vector<std::string> methods{"modern"};
  std::vector<int> points{legacy::Sampling().points};
  legacy::Options legacy;
};
ExitCode cdf(const CdfArguments& arguments, const CommonArguments& common);

struct QuantileArguments : NormalArguments {
  std::optional<double> p;
  modern::Tails tails = modern::Tails::upper;
  std::size_t size = 0;  ///< 0 if it is not given.
  bool use_structure = true;
};
ExitCode quantile(const QuantileArguments& arguments, const CommonArguments& common);

/// Of a program for the emulated machine, in any language.
struct ProgramArguments {
  std::vector<std::string> files;
  std::string encoding;
  legacy::Machine machine;
  double cdc_hours = legacy::Options().cdc_hours;
  double max_seconds = modern::kInfinity;
  bool wraps = false;
  bool profile = false;
  bool code = false;
};
ExitCode run_algol(const ProgramArguments& arguments, const CommonArguments& common);
ExitCode run_fortran(const ProgramArguments& arguments, const CommonArguments& common);

enum class PeriodLanguage { fortran, algol };

struct DeckArguments : ModelArguments {
  legacy::Program program = legacy::Program::algol;  ///< It chooses the estimator.
  std::optional<PeriodLanguage> language;
  std::vector<std::string> copies;  ///< Changed files, or folders of them.
};
ExitCode run_deck(const DeckArguments& arguments, const CommonArguments& common);

struct WordArguments {
  std::string expression;
  std::string encoding;
  emulation::Rounding rounding = emulation::Rounding::cdc;
};
ExitCode word(const WordArguments& arguments, const CommonArguments& common);

}  // namespace deak72::app
