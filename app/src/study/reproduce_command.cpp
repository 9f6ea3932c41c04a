#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands.hpp"
#include "output_folder.hpp"
#include "study/claims.hpp"
#include "study/documentation.hpp"
#include "terminal.hpp"

namespace deak72::app {
namespace {

void refuse_ignored_flags(const ReproduceArguments& arguments, const CommonArguments& common) {
  const auto refuse_if = [](bool is_ignored, const char* flag, const char* cause) {
    if (is_ignored)
      throw std::invalid_argument(fmt::format("{} would be ignored: {}", flag, cause));
  };
  refuse_if(arguments.out && arguments.tables, "--out", "--tables writes no file");
  refuse_if(arguments.full && arguments.tables, "--full", "--tables tests no claim");
  refuse_if(arguments.full && arguments.only, "--full", "--only prints its claim in full already");
  refuse_if(arguments.full && common.json, "--full", "--json has every claim in full already");
  if (!arguments.assume.empty() && !arguments.tables && !arguments.only)
    throw std::invalid_argument("--assume needs --tables, or --only and a claim's id");
}

ExitCode print_tables(benchmarks::Settings settings, const CommonArguments& common) {
  const ProgressLine progress;
  settings.workers = progress.workers(common.threads);
  const benchmarks::RegeneratedTables tables = benchmarks::reproduce_tables(settings);
  progress.print(common.json ? tables.json : tables.text);
  return kAnswered;
}

}  // namespace

ExitCode reproduce(const ReproduceArguments& arguments, const CommonArguments& common) {
  refuse_ignored_flags(arguments, common);
  benchmarks::Settings settings;
  settings.runs = arguments.runs.value_or(settings.runs);
  settings.with_spread = arguments.runs.has_value();
  settings.seed = common.seed;
  settings.assume = arguments.assume;
  if (arguments.tables) return print_tables(settings, common);
  std::filesystem::path out = arguments.out.value_or("reproduction");
  if (arguments.only) {
    settings.only = benchmarks::claim_named(*arguments.only).id;
    // One claim must not replace a whole study, which alone has this table.
    std::error_code absent;
    if (exists(out / "ladder.csv", absent)) out /= settings.only;
  }
  const OutputFolder folder(out);
  benchmarks::Reproduction reproduction;
  {
    const ProgressLine progress;
    settings.workers = progress.workers(common.threads);
    if (!common.json) settings.on_part = [&](const std::string& part) { progress.print(part); };
    reproduction = benchmarks::reproduce(settings);
  }
  // Printed first, so that the work is not lost if the disk has filled up meanwhile.
  if (common.json) {
    fmt::print("{}", reproduction.files.at("results.json"));
  } else if (arguments.full) {
    fmt::print("{}", reproduction.text);
  }
  folder.write(reproduction.files);
  if (!common.json)
    fmt::print("Read {}. results.json and the CSV files are beside it.\n{}",
               (out / "report.html").string(),
               arguments.full || arguments.only ? ""
                                                : "For one claim in detail: ./run reproduce --only "
                                                  "solve-fortran. --full prints every claim.\n");
  if (!reproduction.unsupported.empty()) {
    print_error(
        fmt::format("note: the figures of this run do not bear out {} of the essay's sentences, "
                    "which are marked in it. They need: {}",
                    reproduction.unsupported.size(), fmt::join(reproduction.unsupported, "; ")));
  }
  if (arguments.docs.empty()) return kAnswered;
  update_documentation(arguments.docs, reproduction);
  return reproduction.unsupported.empty() ? kAnswered : kNoAnswer;
}

}  // namespace deak72::app
