#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>

#include "cdf_case.hpp"
#include "deak72/benchmarks/bridge.hpp"
#include "deak72/modern/read.hpp"
#include "terminal.hpp"

namespace deak72::app {
namespace {

using modern::InputError;

class Evaluator {
 public:
  Evaluator(const CdfArguments& arguments, const CommonArguments& common)
      : arguments_(arguments), json_(common.json) {
    options_.abs_error = arguments.abs_error.value_or(arguments.rel_error ? 0 : options_.abs_error);
    options_.rel_error = arguments.rel_error.value_or(0);
    options_.gradient = arguments.gradient;
    options_.max_work = arguments.max_work;
    options_.max_seconds = arguments.max_seconds;
    options_.use_structure = arguments.use_structure;
    options_.seed = common.seed;
    options_.threads = common.threads;
    if (arguments.estimator && arguments.gradient) {
      throw InputError("--gradient needs the modern method");
    }
    if (arguments.estimator && (arguments.abs_error || arguments.rel_error)) {
      throw InputError("the 1972 estimators take --points, not a tolerance");
    }
    // Refuses bad options before any line is read, and does the work that is done only once.
    modern::MultivariateNormal(modern::common_correlation(1, 0)).cdf({0}, options_);
    modern::MultivariateNormal(modern::common_correlation(4, 0.5))
        .cdf({2, 2, 2, 2}, {.threads = 1, .use_structure = false});
  }

  /// `place` goes before each note.
  ExitCode answer(const CdfCase& input, const std::string& place = "") const {
    for (const std::string& note : input.notes) print_error(fmt::format("note: {}{}", place, note));
    const Timer timer;
    const modern::MultivariateNormal normal(input.covariance, input.mean);
    const double seconds = std::max(0.0, options_.max_seconds - timer.seconds());
    Json result = arguments_.estimator ? as_in_1972(input, *arguments_.estimator, seconds)
                                       : as_today(normal, input, seconds);
    result["seconds"] = timer.seconds();
    result["notes"] = input.notes;
    json_ ? print_json(result) : print_text(result);
    return result["converged"] == true ? kAnswered : kNoAnswer;
  }

  ExitCode answer_line(std::string_view line, const std::string& source, std::size_t number) const {
    if (line.find_first_not_of(" \t\r") == std::string_view::npos) return kAnswered;
    try {
      return answer(case_from_json(line), fmt::format("{}, line {}: ", source, number));
    } catch (const std::invalid_argument& error) {
      json_ ? print_json({{"refused", error.what()}}) : fmt::print("refused: {}\n", error.what());
      print_error(fmt::format("{}, line {}: {}", source, number, error.what()));
      return kBadInput;
    }
  }

 private:
  Json as_today(const modern::MultivariateNormal& normal, const CdfCase& input,
                double seconds) const {
    modern::CdfOptions options = options_;
    options.max_seconds = seconds;
    const modern::CdfResult result = normal.rectangle(input.lower, input.upper, options);
    Json json{{"probability", result.probability},
              {"error", result.error},
              {"converged", result.converged}};
    if (options_.gradient) {
      json["gradient"] = result.gradient;
      json["lower_gradient"] = result.lower_gradient;
      json["gradient_error"] = result.gradient_error;
    }
    json["points"] = result.points;
    json["method"] = result.method;
    return json;
  }

  Json as_in_1972(const CdfCase& input, legacy::Estimator estimator, double seconds) const {
    legacy::Options options = arguments_.legacy;
    options.machine.seed = options_.seed;
    options.program = legacy::Program::fortran;
    options.max_seconds = seconds;
    const int points = arguments_.points.value_or(legacy::Sampling().points);
    const legacy::Estimate estimate = benchmarks::estimate_in_1972(
        input.lower, input.upper, input.mean, input.covariance, {estimator, points}, options);
    // An empty or a full domain takes no points.
    const bool finished = estimate.counts.points == 0 || estimate.counts.points == points;
    // An unbiased estimate can stray outside [0, 1], so it is shown as it was, too.
    return {{"probability", std::clamp(estimate.value, 0.0, 1.0)},
            {"error", estimate.bound},
            {"converged", finished},
            {"estimate", estimate.value},
            {"points", estimate.counts.points},
            {"cdc_seconds", estimate.cdc_seconds.central}};
  }

  static void print_text(const Json& result) {
    const double probability = result["probability"];
    const double error = result["error"];
    const double digits = error > 0 && probability > 0 ? std::log10(probability / error) + 2.5 : 15;
    fmt::print("probability {:.{}g} +- {:.1e}", probability,
               static_cast<int>(std::clamp(digits, 3.0, 15.0)), error);
    if (result["converged"] == false)
      fmt::print("  (not converged: short of the accuracy asked for)");
    if (result.contains("cdc_seconds")) {
      fmt::print("  in {:.3g} s on the CDC 3300", result["cdc_seconds"].get<double>());
    }
    if (result.contains("gradient")) {
      fmt::print("  gradient {:.6g}", fmt::join(result["gradient"].get<modern::Vector>(), " "));
    }
    fmt::print("\n");
    std::fflush(stdout);
  }

  const CdfArguments& arguments_;
  bool json_;
  modern::CdfOptions options_;
};

ExitCode answer_text(const Evaluator& evaluator, std::string_view text, const std::string& source) {
  if (text.find_first_not_of(" \t\n") == std::string_view::npos)
    throw InputError(source + ": it has no cases");
  // One object that an editor has spread over several lines.
  if (text.starts_with("{\n") && Json::accept(text)) return evaluator.answer_line(text, source, 1);
  ExitCode worst = kAnswered;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    worst = std::max(worst, evaluator.answer_line(line, source, number));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  return worst;
}

/// Line by line, so that another program can converse with this one through a pipe.
ExitCode answer_standard_input(const Evaluator& evaluator) {
  const std::string source = "standard input";
  std::ios::sync_with_stdio(false);
  if (const int first = std::cin.peek(); first == 0xff || first == 0xfe || first == 0xef) {
    const std::string bytes(std::istreambuf_iterator<char>(std::cin), {});
    return answer_text(evaluator, modern::decode_text(bytes, source), source);
  }
  ExitCode worst = kAnswered;
  std::string line;
  for (std::size_t number = 1; std::getline(std::cin, line); ++number) {
    worst = std::max(worst, evaluator.answer_line(line, source, number));
  }
  return worst;
}

}  // namespace

ExitCode cdf(const CdfArguments& arguments, const CommonArguments& common) {
  const Evaluator evaluator(arguments, common);
  if (arguments.file.empty()) return evaluator.answer(case_from_flags(arguments));
  if (arguments.file == "-") return answer_standard_input(evaluator);
  return answer_text(evaluator, modern::read_text(arguments.file), arguments.file);
}

}  // namespace deak72::app
