#include <fmt/format.h>

#include "cdf/case_lines.hpp"
#include "cdf/cdf_case.hpp"
#include "terminal.hpp"

namespace deak72::app {

ExitCode quantile(const QuantileArguments& arguments, const CommonArguments& common) {
  const modern::QuantileOptions options{
      arguments.abs_error.value_or(modern::QuantileOptions().abs_error),
      {.seed = common.seed,
       .threads = common.threads,
       .max_work = arguments.max_work,
       .max_seconds = arguments.max_seconds,
       .use_structure = arguments.use_structure}};
  // Refuses bad options before any line is read.
  modern::MultivariateNormal(modern::common_correlation(1, 0))
      .quantile(arguments.p.value_or(0.5), arguments.tails, options);

  const auto answer = [&](const QuantileCase& input, const std::string& place) {
    for (const std::string& note : input.notes) print_error(fmt::format("note: {}{}", place, note));
    const modern::Stopwatch stopwatch;
    const modern::QuantileResult result = modern::MultivariateNormal(input.covariance, input.mean)
                                              .quantile(input.p, input.tails, options);
    if (common.json) {
      print_json({{"quantile", result.quantile},
                  {"error", result.error},
                  {"converged", result.converged},
                  {"p", input.p},
                  {"tails", input.tails == modern::Tails::both ? "both" : "upper"},
                  {"method", result.method},
                  {"seconds", stopwatch.seconds()},
                  {"notes", input.notes}});
    } else {
      fmt::print("quantile {}{}\n", with_error(result.quantile, result.error),
                 result.converged ? "" : "  (not converged: short of the accuracy asked for)");
      flush_output();
    }
    return result.converged ? kAnswered : kNoAnswer;
  };
  if (arguments.file.empty()) return answer(case_from_flags(arguments), "");
  return answer_lines(arguments, common.json, [&](std::string_view line, const std::string& place) {
    return answer(case_from_json(line, arguments), place);
  });
}

}  // namespace deak72::app
