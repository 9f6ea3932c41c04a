#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands.hpp"
#include "deak72/benchmarks/claims.hpp"
#include "documentation.hpp"
#include "output_folder.hpp"
#include "terminal.hpp"

namespace deak72::app {

ExitCode reproduce(const ReproduceArguments& arguments, const CommonArguments& common) {
  benchmarks::Settings settings;
  settings.runs = arguments.runs;
  settings.seed = common.seed;
  settings.assume = arguments.assume;
  std::filesystem::path out = arguments.out;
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
    reproduction = benchmarks::reproduce(settings);
  }
  // Printed first, so that the work is not lost if the disk has filled up meanwhile.
  fmt::print("{}", common.json      ? reproduction.files.at("results.json")
                   : arguments.full ? reproduction.text
                                    : reproduction.summary);
  folder.write(reproduction.files);
  if (!common.json)
    fmt::print("Read {}. results.json and the CSV files are beside it.\n{}",
               (out / "report.html").string(),
               arguments.full || arguments.only
                   ? ""
                   : "--full prints every claim, and --only ID one in detail.\n");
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
